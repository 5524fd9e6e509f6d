package body

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"genruntime/decode"
	"genruntime/plan"
	"genruntime/problem"
	"genruntime/schema"
	"genruntime/value"
)

var small = problem.Limits{BodyBytes: 200, UploadBytes: 20_000, MemoryBytes: 10, Parts: 8, Elements: 4, Nesting: 3}

func readerOf(operation string, options Options) *Reader {
	validator := schema.NewValidator(schema.NewGraph(value.Object()), schema.Request)
	return NewReader(plan.ReadOperation(value.MustParse(operation)), decode.NewInspector(validator, small), options)
}

func requestOf(contentType, text string) *http.Request {
	request := httptest.NewRequest(http.MethodPost, "/", strings.NewReader(text))
	if contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	return request
}

// trickled makes a request one whose bytes come one by one, with no length.
func trickled(request *http.Request) *http.Request {
	if request.ContentLength != 0 {
		request.ContentLength, request.Body = -1, io.NopCloser(iotest.OneByteReader(request.Body))
	}
	return request
}

// outcome reads a body to its end as a handler would, and tells all that it meets.
func outcome(reader *Reader, request *http.Request) string {
	body, err := reader.Read(request)
	defer body.Cleanup()
	if err != nil {
		return shownError(err)
	}
	var told []string
	if !body.Value.IsAbsent() {
		told = append(told, shown(body.Value).String())
	}
	if body.Stream != nil {
		told = append(told, shownStream(body.Stream))
	}
	if body.Items != nil {
		for item, err := range body.Items {
			told = append(told, shownOr(err, item.String))
		}
	}
	if body.Files != nil {
		for file, err := range body.Files {
			told = append(told, shownOr(err, func() string { return file.Field + "=" + shownFile(file) }))
		}
	}
	return strings.Join(told, " ")
}

func shownError(err error) string {
	if refusal, ok := errors.AsType[*problem.Error](err); ok {
		return fmt.Sprint(refusal.Status, " ", refusal.Detail)
	}
	return "no refusal: " + err.Error()
}

func shownOr(err error, show func() string) string {
	if err != nil {
		return shownError(err)
	}
	return show()
}

func shownStream(stream io.Reader) string {
	text, err := io.ReadAll(stream)
	return shownOr(err, func() string { return string(text) })
}

func shownFile(file *value.File) string {
	return file.Name + "(" + shownStream(file.Content) + ")"
}

func shown(v value.Value) value.Value {
	switch v.Kind() {
	case value.KindFile:
		return value.String(shownFile(v.File()))
	case value.KindArray:
		var items []value.Value
		for _, item := range v.Items() {
			items = append(items, shown(item))
		}
		return value.Array(items...)
	case value.KindObject:
		var members []value.Member
		for _, m := range v.Members() {
			members = append(members, value.Member{Key: m.Key, Value: shown(m.Value)})
		}
		return value.Object(members...)
	}
	return v
}

type exchange struct{ contentType, text, want string }

// check sends each body whole and trickled, all at once.
func check(t *testing.T, reader *Reader, exchanges []exchange) {
	t.Helper()
	var all sync.WaitGroup
	for _, c := range exchanges {
		for _, request := range []*http.Request{requestOf(c.contentType, c.text), trickled(requestOf(c.contentType, c.text))} {
			all.Go(func() {
				if got := outcome(reader, request); got != c.want {
					t.Errorf("%s %.200q (length %d)\n got %s\nwant %s", c.contentType, c.text, request.ContentLength, got, c.want)
				}
			})
		}
	}
	all.Wait()
}

const (
	jsonType = "application/json"
	formType = "application/x-www-form-urlencoded"
	rawType  = "application/octet-stream"
	pet      = `{"type":"object","properties":{"name":{"type":"string"},"age":{"type":"integer","default":1}}}`
	contents = `{
		"application/json":{"schema":` + pet + `},
		"application/merge-patch+json":{"schema":` + pet + `},
		"application/x-www-form-urlencoded":{"as":"form","schema":` + pet + `},
		"application/xml":{"as":"xml","schema":` + pet + `},
		"application/jsonl":{"as":"lines","schema":` + pet + `},
		"text/event-stream":{"as":"events","schema":{"properties":{"data":` + pet + `}}},
		"text/event-stream; bare=1":{"as":"eventData","schema":{"type":"integer"}},
		"text/plain":{"as":"text","schema":{"type":"string","maxLength":4}},
		"image/*":{"as":"binary","schema":{"format":"binary","minLength":2,"maxLength":3}},
		"application/octet-stream":{"as":"binary"}}`
	optionalBody   = `{"method":"POST","body":{"content":` + contents + `}}`
	pastBodyBytes  = "413 The request passes the limit bodyBytes, which is 200."
	pastUploadSize = "413 The request passes the limit uploadBytes, which is 20000."
	cutShort       = "400 The request ended before its body did."
)

func TestWholeBodies(t *testing.T) {
	check(t, readerOf(optionalBody, Options{}), []exchange{
		{"", "", ""},
		{"unknown/type", "", ""},
		{"Application/Vnd.Pet+JSON; charset=utf-8", "\ufeff{}", `{"age":1}`},
		{"application/merge-patch+json", "{}", `{}`},
		{jsonType, `{"age":2}` + strings.Repeat(" ", 191), `{"age":2}`},
		{jsonType, `{"age":2}` + strings.Repeat(" ", 192), pastBodyBytes},
		{jsonType, `{"age":"2"}`, "400 body/age must be an integer."},
		{jsonType, `{"age":`, "400 body is not valid JSON."},
		{jsonType, "\"\xff\"", "400 body is not valid UTF-8."},
		{jsonType, "[[[[]]]]", "400 The request passes the limit nesting, which is 3."},
		{jsonType + "; charset=ebcdic", "{}", "415 The character set is not supported."},
		{"text/plain; charset=latin1", "gr\xfcn", `"grün"`},
		{"text/plain", "green", "400 body must not have more than 4 characters."},
		{formType, "name=a+%2B&age=3", `{"name":"a +","age":3}`},
		{formType + "; charset=windows-1252", "name=caf%E9+%80%26", `{"name":"café €&","age":1}`},
		{formType, "name=%E9&_charset_=latin1", `{"name":"é","age":1}`},
		{formType + "; charset=latin1", "name=%E", "400 body has a percent sign that starts no escape."},
		{formType, strings.Repeat("a&", 9), "400 The request passes the limit parts, which is 8."},
		{"application/xml", "<?xml version='1.0' encoding='latin1'?><a><name>\xe9</name></a>", `{"name":"é","age":1}`},
		{"application/xml", "<a><age/><age/></a>", "400 body/age must be given only once."},
		{"application/xml", "<a><b><c><d/></c></b></a>", "400 The request passes the limit nesting, which is 3."},
		{"application/xml", "<a><b/><b/><b/><b/></a>", "400 The request passes the limit elements, which is 4."},
	})
}

func TestARequiredBody(t *testing.T) {
	const operation = `{"method":"PATCH","body":{"required":true,"content":{"application/json":{"schema":` + pet + `},"text/plain":{"as":"text"}}}}`
	check(t, readerOf(operation, Options{}), []exchange{
		{"", "", "400 body is required."},
		{jsonType, "", "400 body is required."},
		{"text/plain", "", `""`},
		{jsonType, "{}", "{}"},
		{"", "{}", "415 The body must be sent as application/json or text/plain."},
	})
}

func TestStreams(t *testing.T) {
	check(t, readerOf(optionalBody, Options{}), []exchange{
		{"", "bytes", "bytes"},
		{rawType, strings.Repeat("x", 20_001), pastUploadSize},
		{"image/png", "PNG", "PNG"},
		{"image/png", "P", "400 body must not have fewer than 2 bytes."},
		{"image/png", "PNG!", "400 body must not have more than 3 bytes."},
		{"application/jsonl", "{}\r\n\n{\"age\":2}", `{"age":1} {"age":2}`},
		{"application/jsonl", "{}\n\n{\"age\":true}\n{}", `{"age":1} 400 body/1/age must be an integer.`},
		{"application/jsonl", "{}\n{\n", `{"age":1} 400 body/1 is not valid JSON.`},
		{"application/jsonl", "{}\n" + strings.Repeat("1", 201), `{"age":1} ` + pastBodyBytes},
		{"text/event-stream", "event: e\nid: 7\nretry: 5\ndata: {}\n\n", `{"event":"e","id":"7","retry":5,"data":{"age":1}}`},
		{"text/event-stream; bare=1", "data: 1\n\ndata: true\n\n", `1 400 body/1 must be an integer.`},
	})
}

func TestTheChosenMediaTypeIsTold(t *testing.T) {
	reader := readerOf(optionalBody, Options{})
	if body, err := reader.Read(requestOf("Image/GIF; a=b", "GIF")); err != nil || body.Index != 8 || body.ContentType != "Image/GIF; a=b" {
		t.Errorf("got %+v, %v", body, err)
	}
	if body, err := reader.Read(requestOf(jsonType, "")); err != nil || body.Index != -1 {
		t.Errorf("an absent body gives %+v, %v", body, err)
	}
}

func TestALaterLoopGoesOnOrFailsAgain(t *testing.T) {
	body, _ := readerOf(optionalBody, Options{}).Read(requestOf("application/jsonl", "{\"age\":5}\n{\"age\":6}\n{\n{}"))
	for _, want := range []string{`{"age":5}`, `{"age":6}`, "400 body/2 is not valid JSON.", "400 body/2 is not valid JSON."} {
		got := ""
		for item, err := range body.Items {
			got = shownOr(err, item.String)
			break
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAFailingConnection(t *testing.T) {
	reader := readerOf(optionalBody, Options{})
	for _, coding := range []string{"identity", "gzip"} {
		request := requestOf(jsonType, "{}")
		request.Header.Set("Content-Encoding", coding)
		request.Body = io.NopCloser(io.MultiReader(strings.NewReader("\x1f\x8b"), iotest.ErrReader(io.ErrUnexpectedEOF)))
		if got := outcome(reader, request); got != cutShort {
			t.Errorf("%s: %s", coding, got)
		}
	}
	request := requestOf(jsonType, "{}")
	request.Body = http.MaxBytesReader(nil, request.Body, 1)
	if got := outcome(reader, request); got != "413 The request passes the limit bodyBytes, which is 1." {
		t.Errorf("the app's own limit: %s", got)
	}
}

func compressed(coding, text string) string {
	var into bytes.Buffer
	var writer io.WriteCloser = gzip.NewWriter(&into)
	switch coding {
	case "zlib":
		writer = zlib.NewWriter(&into)
	case "raw":
		writer, _ = flate.NewWriter(&into, flate.BestSpeed)
	}
	_, _ = io.WriteString(writer, text)
	_ = writer.Close()
	return into.String()
}

type closing struct {
	io.Reader
	closed *int
}

func (c closing) Close() { *c.closed++ }

func TestCompression(t *testing.T) {
	closed := 0
	reader := readerOf(optionalBody, Options{Decompressors: map[string]func(io.Reader) (io.Reader, error){
		"hex": func(source io.Reader) (io.Reader, error) { return closing{hex.NewDecoder(source), &closed}, nil },
	}})
	const read, unknown = `{"age":1}`, "415 The body may be compressed with gzip or deflate or hex."
	gzipped := compressed("gzip", "{}")
	for _, c := range []struct{ coding, contentType, text, want string }{
		{"X-Gzip", jsonType, gzipped, read},
		{"deflate", jsonType, compressed("zlib", "{}"), read},
		{"deflate", jsonType, compressed("raw", "{}"), read},
		{"gzip, identity, hex", jsonType, hex.EncodeToString([]byte(gzipped)), read},
		{"gzip", "image/png", compressed("gzip", "PNG"), "PNG"},
		{"hex", jsonType, "xx", "400 body is not valid hex data."},
		{"gzip", rawType, "plain", "400 body is not valid gzip data."},
		{"gzip", jsonType, gzipped[:len(gzipped)-3], "400 body is not valid gzip data."},
		{"deflate", jsonType, compressed("zlib", "{}") + "x", "400 body is not valid deflate data."},
		{"gzip", jsonType, compressed("gzip", strings.Repeat(" ", 201)), pastBodyBytes},
		{"gzip", jsonType, strings.Repeat(compressed("gzip", ""), 100), pastBodyBytes},
		{"gzip", rawType, compressed("gzip", strings.Repeat(" ", 20_001)), pastUploadSize},
		{"br", jsonType, "{}", unknown},
		{"gzip, gzip, gzip", jsonType, "{}", unknown},
	} {
		for _, request := range []*http.Request{requestOf(c.contentType, c.text), trickled(requestOf(c.contentType, c.text))} {
			request.Header.Set("Content-Encoding", c.coding)
			if got := outcome(reader, request); got != c.want {
				t.Errorf("%s %.40q gives %s, want %s", c.coding, c.text, got, c.want)
			}
		}
	}
	if closed != 4 {
		t.Errorf("%d of 4 decompressors are closed", closed)
	}
}

func TestAnOperationThatAsksForTheCodingGetsTheBytesAsTheyCame(t *testing.T) {
	reader := readerOf(`{"parameters":[{"name":"content-encoding","in":"header"}],"body":{"content":`+contents+`}}`, Options{})
	request := requestOf(rawType, "as it came")
	request.Header.Set("Content-Encoding", "br")
	if got := outcome(reader, request); got != "as it came" {
		t.Error(got)
	}
}

func BenchmarkJSON(b *testing.B) {
	const text = `{"name":"Rex","age":3}`
	reader, request, source := readerOf(optionalBody, Options{}), requestOf(jsonType, text), strings.NewReader(text)
	request.Body = io.NopCloser(source)
	b.ReportAllocs()
	for b.Loop() {
		source.Reset(text)
		if _, err := reader.Read(request); err != nil {
			b.Fatal(err)
		}
	}
}
