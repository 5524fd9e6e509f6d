package xmlbody

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"genruntime/schema"
	"genruntime/value"
)

var asServer = Reading{Strict: true, Nesting: 128}

func prepare(named, root string) (*Layout, *schema.Schema) {
	return NewLayout(schema.NewGraph(value.MustParse(cmp.Or(named, "{}")))), schema.Read(value.MustParse(root))
}

func written(layout *Layout, s *schema.Schema, v value.Value) string {
	_, document, _ := strings.Cut(string(Write(layout, s, v)), "?>")
	return document
}

func TestPairs(t *testing.T) {
	for _, c := range pairs {
		t.Run(c.what, func(t *testing.T) {
			layout, s := prepare(c.named, c.schema)
			want := value.MustParse(c.value)
			// The first use of a layout may come from several requests at once.
			var both sync.WaitGroup
			both.Go(func() {
				if got := written(layout, s, want); got != c.document {
					t.Errorf("written as %s, want %s", got, c.document)
				}
			})
			both.Go(func() {
				if got, err := Read(layout, s, []byte(c.document), asServer); err != nil || !value.Equal(got, want) {
					t.Errorf("read as %s, %v, want %s", got, err, want)
				}
			})
			both.Wait()
			if got, err := Read(layout, s, []byte(c.document), Reading{Nesting: asServer.Nesting}); err != nil || !value.Equal(got, want) {
				t.Errorf("a client reads it as %s, %v, want %s", got, err, want)
			}
		})
	}
}

const box = `{"type":"object","xml":{"name":"box"},"properties":{
	"id":{"type":"integer","xml":{"nodeType":"attribute"}},
	"size":{"type":["number","null"]},
	"code":{"type":["integer","string"]},
	"open":{"type":"boolean"},
	"name":{"type":"string","xml":{"namespace":"urn:a","prefix":"a"}},
	"tags":{"type":"array","xml":{"nodeType":"element"},"items":{"type":"string","xml":{"name":"tag"}}}}}`

func TestDocumentsOfOtherWriters(t *testing.T) {
	layout, s := prepare("", box)
	for document, want := range map[string]string{
		"<?xml version='1.0'?>\r\n<!-- c --><box>\n <size> +01.50 </size>\n <open>1</open>\n</box >\n": `{"size":1.5,"open":true}`,
		`<box xmlns:other="urn:a"><other:name>a<![CDATA[<]]><!-- c -->&#x62;</other:name></box>`:       `{"name":"a<b"}`,
		`<box xmlns:i="` + instanceNamespace + `" i:type="B"><size i:nil="true"/></box>`:               `{"size":null}`,
		"<box><size/><more a='1\r\n\t2'><b>2</b>x<b>3\r</b></more></box>":                              `{"size":null,"more":{"a":"1  2","b":["2","3\n"],"#text":"x"}}`,
		`<box id="0x10"><size>-.5e1</size><code>007</code></box>`:                                      `{"id":"0x10","size":-5,"code":"007"}`,
		`<box id="9007199254740993"><size>1e</size><code>7</code></box>`:                               `{"id":9007199254740993,"size":"1e","code":7}`,
	} {
		if got, err := Read(layout, s, []byte(document), asServer); err != nil || !value.Equal(got, value.MustParse(want)) {
			t.Errorf("%q gives %s, %v", document, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	layout, s := prepare("", box)
	for document, want := range map[string]string{
		`<crate/>`:                                         "body must be the element box",
		`<box><id>1</id></box>`:                            "body/id must be the attribute id",
		`<box><name>x</name></box>`:                        "body/name must be the element name of the namespace urn:a",
		`<box><x xmlns:a="urn:a"/><a:name/></box>`:         "body/name must be the element name of the namespace urn:a",
		`<box><tags><label>x</label></tags></box>`:         "body/tags/0 must be the element tag",
		`<box><size>1</size><size>2</size></box>`:          "body/size must be given only once",
		`<box>words</box>`:                                 "body must not have text of its own",
		"<box>\n<size>SECRET</box>":                        "body is not well-formed XML, at line 2, column 18",
		`<?a <box/> ?><!-- <box/> --><!DOCTYPE box><box/>`: "body must not have a DTD",
		`<box><a><b><c/></b></a></box>`:                    ErrTooDeep.Error(),
		`<box a="" b=""><c/><c/><c/></box>`:                ErrTooMany.Error(),
	} {
		if _, err := Read(layout, s, []byte(document), Reading{Strict: true, Nesting: 3, Elements: 5}); err == nil || err.Error() != want {
			t.Errorf("%q gives %v", document, err)
		}
	}
}

func TestWhatIsNotWellFormed(t *testing.T) {
	for _, document := range []string{
		"", "<a>", "<a/><a/>", "<a/>x", "x<a/>", "<1/>", "<a b/>", "<a b=c/>", `<a b="<"/>`, `<a b="" b=""/>`, `<a b=""c=""/>`,
		"<a>&b;</a>", "<a>&lt</a>", "<a>&#0;</a>", "<a>&#xD800;</a>", "<a>&#+65;</a>", "<a>\x01</a>", "<a>\xff</a>", "<a>]]></a>",
		"<a><![CDATA[</a>", "<a><!-- -- --></a>", "<a><!DOCTYPE a></a>", "<?xml?><a/>", `<a><?xml version="1.0"?></a>`,
	} {
		if _, err := parseDocument(document, asServer); err == nil || !strings.Contains(err.Error(), "is not well-formed") {
			t.Errorf("%q gives %v", document, err)
		}
	}
}

func TestAClientPassesOverWhatIsOutOfPlace(t *testing.T) {
	layout, s := prepare("", box)
	got, err := Read(layout, s, []byte(`<Box>words<id>1</id><name>x</name></Box>`), Reading{})
	if err != nil || !value.Equal(got, value.MustParse(`{"id":1,"name":"x"}`)) {
		t.Errorf("got %s, %v", got, err)
	}
	if _, err := Read(layout, s, []byte(`<html/>`), Reading{}); err == nil {
		t.Error("another root is taken")
	}
}

func TestWhatXMLCannotHoldIsReplaced(t *testing.T) {
	layout, s := prepare("", box)
	got := written(layout, s, value.Object(value.Member{Key: "tags", Value: value.Array(value.String("\x00\xff"))}))
	if got != "<box><tags><tag>\ufffd\ufffd</tag></tags></box>" {
		t.Errorf("got %q", got)
	}
}

func TestDeeperDocumentsAddNoShapes(t *testing.T) {
	const part = `{"properties":{"a":{"$ref":"Tree"}}}`
	layout, s := prepare(`{"Tree":{"allOf":[`+part+`,`+part+`]}}`, `{"$ref":"Tree"}`)
	shapesAfter := func(depth int) (count int) {
		if _, err := Read(layout, s, []byte(strings.Repeat("<a>", depth)+strings.Repeat("</a>", depth)), asServer); err != nil {
			t.Fatal(err)
		}
		for range layout.shapes.known.Range {
			count++
		}
		return count
	}
	if few, more := shapesAfter(3), shapesAfter(30); more != few {
		t.Errorf("%d shapes have become %d", few, more)
	}
}

// rootTextOf gives the root's own text by encoding/xml.
func rootTextOf(document string) (text string, err error) {
	decoder := xml.NewDecoder(strings.NewReader(document))
	for depth := 0; ; {
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		case xml.CharData:
			if depth == 1 {
				text += string(token)
			}
		case nil:
			if errors.Is(err, io.EOF) {
				err = nil
			}
			return text, err
		}
	}
}

// What is well-formed here is so for encoding/xml, with the same text. Any value that is read can
// be written as a well-formed document, and any text survives as a key, a text and an attribute.
func FuzzDocument(f *testing.F) {
	var layouts []*Layout
	var roots []*schema.Schema
	for index, c := range pairs {
		layout, s := prepare(c.named, c.schema)
		layouts, roots = append(layouts, layout), append(roots, s)
		f.Add(uint8(index), c.document)
	}
	f.Add(uint8(0), "<?a b?><box b=']]>'>\r<!-- c -->\n&#13;\n]]&gt;<![CDATA[\r\n]]]></box >")
	// encoding/xml has an earlier edition's names, one colon in each at most, and no other version or charset.
	beyondOracle := regexp.MustCompile(`[^\x00-\x7f]|:[\w.-]*:|<\?xml`)
	plain, texts := prepare("", `{"properties":{"":{"type":"string","xml":{"nodeType":"attribute"}}},"additionalProperties":{"type":"string"}}`)

	f.Fuzz(func(t *testing.T, which uint8, document string) {
		if root, err := parseDocument(document, asServer); err == nil && !beyondOracle.MatchString(document) {
			if text, err := rootTextOf(document); err != nil || text != root.text {
				t.Errorf("the text is %q, and for encoding/xml %q, %v", root.text, text, err)
			}
		}
		layout, s := layouts[int(which)%len(pairs)], roots[int(which)%len(pairs)]
		for _, strict := range []bool{true, false} {
			if v, err := Read(layout, s, []byte(document), Reading{Strict: strict, Nesting: 32}); err == nil {
				if _, err := parseDocument(written(layout, s, v), asServer); err != nil {
					t.Errorf("%s %v", written(layout, s, v), err)
				}
			}
		}
		if text := value.String(strings.Map(writable, document)); utf8.ValidString(document) {
			want := value.Object(value.Member{Key: "", Value: text}, value.Member{Key: document, Value: text})
			if got, err := Read(plain, texts, Write(plain, texts, want), asServer); err != nil || !value.Equal(got, want) {
				t.Errorf("%s comes back as %s, %v", want, got, err)
			}
		}
	})
}
