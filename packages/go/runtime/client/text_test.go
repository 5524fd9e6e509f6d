package client

import (
	"mime"
	"net/http"
	"net/url"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"genruntime/encode"
	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

func TestReadText(t *testing.T) {
	const counts = `{"type":"object","additionalProperties":{"type":"integer"}}`
	c := NewSender(harbour, Config{})
	for _, test := range []struct {
		schema, text string
		encoding     plan.Encoding
		want         string
	}{
		{`{}`, "1", plan.Encoding{}, `"1"`},
		{`{"type":"integer"}`, "+007", plan.Encoding{}, `7`},
		{`{"type":"integer"}`, "1x", plan.Encoding{}, "is not of its type"},
		{`{"type":"boolean"}`, "True", plan.Encoding{}, `true`},
		{`{"type":["string","array"]}`, "[1]", plan.Encoding{}, `[1]`},
		{`{"type":"array","items":{"type":"number"}}`, "1.5| 2", plan.Encoding{Style: plan.PipeDelimited}, `[1.5,2]`},
		{counts, "a,1,b", plan.Encoding{}, `{"a":1}`},
		{counts, "a=1, b=2", plan.Encoding{Explode: true}, `{"a":1,"b":2}`},
		{counts, `{"a":1}`, plan.Encoding{As: plan.KindJSON}, `{"a":1}`},
	} {
		v, err := c.readText(schema.Read(value.MustParse(test.schema)), test.text, test.encoding)
		if err == nil && v.String() != test.want || err != nil && err.Error() != test.want {
			t.Errorf("%s: got %s and %v, want %s", test.text, v, err, test.want)
		}
	}
}

// FuzzFields reads any text as a header and as a form, and a form of that text as package url does.
func FuzzFields(f *testing.F) {
	f.Add("a=1&b=%zz,+&a=ü")
	c := NewSender(harbour, Config{})
	s := schema.Read(value.MustParse(`{"type":"object","properties":{"a":{"type":"array","items":{"type":"integer"}}}}`))
	f.Fuzz(func(t *testing.T, text string) {
		c.readText(s, headerText(text), plan.Encoding{Explode: len(text)%2 == 0})
		c.readFields(&plan.Content{Schema: s}, formFields(text, ""))
		if !utf8.ValidString(text) || strings.HasPrefix(text, "\ufeff") {
			return
		}
		for _, form := range []string{url.Values{"k": {text}}.Encode(), "k=" + encode.Component(text)} {
			if fields := formFields(form, ""); len(fields) != 1 || fields[0].Value.Text() != text {
				t.Errorf("%s gave %v", form, fields)
			}
		}
	})
}

// FuzzFileName holds each name to be safe, and a safe one to survive the way that package mime writes it.
func FuzzFileName(f *testing.F) {
	for _, seed := range []string{`a; filename="..\\nul"`, "a; filename*=UTF-8''..%2F.a%0A", "grün; 1.pdf", "filename=" + strings.Repeat("é", 200)} {
		f.Add(seed)
	}
	nameIn := func(header string) string {
		return FileName(&http.Response{Header: http.Header{"Content-Disposition": {header}}})
	}
	f.Fuzz(func(t *testing.T, text string) {
		name := nameIn(text)
		if name != "" && (!filepath.IsLocal(name) || strings.ContainsAny(name, "/\\\x00\n:") || name[0] == '.' || len(name) > 255 || !utf8.ValidString(name)) {
			t.Errorf("%q is not safe", name)
		}
		if safeName(text) == text && !strings.ContainsAny(text, "%\ufeff") {
			if got := nameIn(mime.FormatMediaType("attachment", map[string]string{"filename": text})); got != text {
				t.Errorf("%q came back as %q", text, got)
			}
		}
	})
}
