package encode

import (
	"io"
	"mime"
	"mime/multipart"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"genruntime/plan"
	"genruntime/value"
)

func operation(fields string) *plan.Operation {
	return plan.ReadOperation(value.MustParse("{" + fields + "}"))
}

func content(mediaType, fields string) *plan.Content {
	return operation(`"body":{"content":{"` + mediaType + `":{` + fields + `}}}`).Body.Content[0]
}

func TestParameter(t *testing.T) {
	const list, object, refused = `["a",null,"b.c"]`, `{"R":1,"N":null,"G":2}`, "refused"
	for _, test := range []struct{ parameter, value, want string }{
		{`"in":"path"`, `"a/b?é!"`, "a%2Fb%3F%C3%A9%21"},
		{`"in":"path"`, object, "R,1,G,2"},
		{`"in":"path","explode":true`, object, "R=1,G=2"},
		{`"in":"path","style":"label"`, list, ".a,b.c"},
		{`"in":"path","style":"label","explode":true`, list, ".a.b%2Ec"},
		{`"in":"path","style":"matrix"`, `""`, ";p"},
		{`"in":"path","style":"matrix","explode":true`, list, ";p=a;p=b.c"},
		{`"in":"path","allowReserved":true`, `"a:b,c@d+%20/?#\\%"`, "a:b,c@d+%20%2F%3F%23%5C%25"},
		{`"in":"path","style":"matrix","allowReserved":true`, `["a:;","b,c"]`, ";p=a:%3B,b%2Cc"},
		{`"in":"path","as":"json"`, `"a"`, "%22a%22"},
		{`"in":"query"`, list, "p=a&p=b.c"},
		{`"in":"query"`, object, "R=1&G=2"},
		{`"in":"query"`, `null`, "p="},
		{`"in":"query","as":"json"`, `null`, "p=null"},
		{`"in":"query","explode":false`, `["a,b","c"]`, "p=a%2Cb,c"},
		{`"in":"query","style":"pipeDelimited"`, object, "p=R%7C1%7CG%7C2"},
		{`"in":"query","style":"tabDelimited"`, list, "p=a%09b.c"},
		{`"in":"query","style":"deepObject"`, `{"k":[null,{"a":3}],"t":[1,2]}`, "p%5Bk%5D%5B0%5D%5Ba%5D=3&p%5Bt%5D=1&p%5Bt%5D=2"},
		{`"in":"query","allowReserved":true`, `"x://a?b=c&d#e+%41%"`, "p=x://a?b=c%26d%23e%2B%41%25"},
		{`"in":"querystring","as":"form"`, `{"a":[1,2],"b":{"c":1}}`, "a=1&a=2&b=%7B%22c%22%3A1%7D"},
		{`"in":"header"`, `["a b","ü"]`, "a b,\xfc"},
		{`"in":"header","as":"json"`, `"😀"`, `"\ud83d\ude00"`},
		{`"in":"header"`, `"a\r\nX: 1"`, refused},
		{`"in":"header"`, `"€"`, refused},
		{`"in":"cookie"`, `["a;","b"]`, "p=a%3B; p=b"},
		{`"in":"cookie","style":"cookie"`, `{"a[b]":"c d%"}`, "a[b]=c d%"},
		{`"in":"cookie","style":"cookie"`, `"a; admin=1"`, refused},
	} {
		p := operation(`"parameters":[{"name":"p",` + test.parameter + `}]`).Parameters[0]
		got, err := Parameter(p, value.MustParse(test.value))
		if err != nil {
			got = refused
		}
		if got != test.want {
			t.Errorf("%s with %s: got %q, want %q", test.parameter, test.value, got, test.want)
		}
	}
}

func TestHead(t *testing.T) {
	op := operation(`"path":"/café *[/{id}","parameters":[{"name":"id","in":"path","allowReserved":true},
		{"name":"must","in":"query","required":true},{"name":"may","in":"query"}]`)
	for values, want := range map[string]string{
		`{"id":7,"must":null,"may":null}`: "/caf%C3%A9%20*%5B/7?must=",
		`{"id":"...","may":[]}`:           "/caf%C3%A9%20*%5B/...",
		`{"id":null}`:                     "the path needs a value for {id}",
		`{"id":"%2E."}`:                   `the path can't have a value of "." or ".."`,
	} {
		head, err := NewHead(op, func(p *plan.Parameter) value.Value { return value.MustParse(values).Get(p.Name) })
		if err != nil && err.Error() != want || err == nil && head.Target() != want {
			t.Errorf("%s: got %v and %v, want %s", values, head, err, want)
		}
	}
}

func TestForm(t *testing.T) {
	form := content("application/x-www-form-urlencoded", `"encoding":{"codes":{"style":"pipeDelimited"}}`)
	got := Form(form, value.MustParse(`{"name":"a b","none":null,"codes":[1,2],"tags":["x","y"]}`))
	if want := "name=a%20b&codes=1%7C2&tags=x&tags=y"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestMultipart(t *testing.T) {
	path := filepath.Join(t.TempDir(), "scan")
	if err := os.WriteFile(path, []byte("PNG"), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	described := content("multipart/form-data", `"encoding":{"scan":{"mediaTypes":["image/*","image/png"]},
		"rows":{"as":"text","mediaTypes":["text/csv"]},"ids":{"explode":false}}`)
	scan := value.Member{Key: "scan", Value: value.OfFile(&value.File{Name: "a\"\n", Content: file})}
	fields := value.MustParse(`{"meta":{"a":1},"rows":"ü","ids":[1,2],"none":null}`).Members()
	body, err := NewMultipart(described, value.Object(append([]value.Member{scan}, fields...)...))
	if err != nil {
		t.Fatal(err)
	}
	all, _ := io.ReadAll(body)
	_, parameters, _ := mime.ParseMediaType(body.ContentType)
	reader := multipart.NewReader(strings.NewReader(string(all)), parameters["boundary"])
	var got []string
	for p, err := reader.NextPart(); err == nil; p, err = reader.NextPart() {
		text, _ := io.ReadAll(p)
		got = append(got, p.FormName()+"|"+p.FileName()+"|"+p.Header.Get("Content-Type")+"|"+string(text))
	}
	want := []string{`meta||application/json|{"a":1}`, "rows||text/csv; charset=utf-8|ü", "ids|||1,2", "scan|a%22%0A|image/png|PNG"}
	if !slices.Equal(got, want) || body.Length != int64(len(all)) {
		t.Errorf("got %q in %d bytes, announced as %d", got, len(all), body.Length)
	}
	if body.Close() != nil || file.Close() == nil {
		t.Error("the file was left open")
	}
}

func TestMultipartRefusesALineBreakInAMediaType(t *testing.T) {
	file := value.OfFile(&value.File{ContentType: "a/b\r\nX: 1"})
	if _, err := NewMultipart(&plan.Content{}, value.Object(value.Member{Key: "f", Value: file})); err == nil {
		t.Error("it was taken")
	}
}

func TestAppendItem(t *testing.T) {
	for _, test := range []struct{ mediaType, kind, item, want string }{
		{"application/jsonl", "lines", `"a\nb"`, `"a\nb"` + "\n"},
		{"application/json-seq", "lines", `1`, "\x1e1\n"},
		{"text/event-stream", "eventData", `{"event":1}`, "data: {\"event\":1}\n\n"},
		{"text/event-stream", "events", `{"data":"a\r\nb\rc","retry":5,"id":null,"event":"e"}`, "event: e\nretry: 5\ndata: a\ndata: b\ndata: c\n\n"},
		{"text/event-stream", "events", `{"id":"1\ndata: x"}`, ""},
	} {
		got, err := AppendItem(nil, content(test.mediaType, `"as":"`+test.kind+`"`), value.MustParse(test.item))
		if string(got) != test.want || (err != nil) != (test.want == "") {
			t.Errorf("%s: got %q and %v", test.item, got, err)
		}
	}
}

func TestComponentAgreesWithPackageURL(t *testing.T) {
	for r := range rune(0x200) {
		if want := strings.ReplaceAll(url.QueryEscape(string(r)), "+", "%20"); Component(string(r)) != want {
			t.Errorf("%q: got %s, want %s", r, Component(string(r)), want)
		}
	}
}
