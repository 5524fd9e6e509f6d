package sample

import (
	"errors"
	"strings"
	"testing"

	"genruntime/plan"
	"genruntime/problem"
	"genruntime/server"
	"genruntime/value"
)

func apiWith(members string) (*Samples, *plan.Operation) {
	api := plan.Read(`{"schemas":{},"operations":[{"name":"op","method":"POST","path":"/",` + members + `}]}`)
	return New(api, false), api.Operations[0]
}

func respond(response, accept string) (server.Reply, error) {
	samples, op := apiWith(`"responses":{"200":` + response + `}`)
	return samples.Response(op, 200, accept)
}

func TestStatus(t *testing.T) {
	for keys, want := range map[string]int{
		"204 201 default": 201, "2XX 202": 202, "2XX 404": 200, "404 default": 200, "404 302": 302, "101 4XX": 400, "101": 200,
	} {
		_, op := apiWith(`"responses":{"` + strings.ReplaceAll(keys, " ", `":{},"`) + `":{}}`)
		if got := Status(op); got != want {
			t.Errorf("%s gives %d, want %d", keys, got, want)
		}
	}
}

func TestResponseBodies(t *testing.T) {
	for _, test := range []struct{ content, accept, contentType, body string }{
		{`"application/json":{}`, "", "application/json", `{}`},
		{`"application/json":{"schema":{"type":"integer","default":1},"examples":{"a":"wrong","b":2}}`, "", "application/json", `2`},
		{`"application/json":{"examples":{"a":"{\"in\": \"text\"}"}}`, "", "application/json", `{"in":"text"}`},
		{`"*/*":{"schema":{"const":1}}`, "image/png", "application/json", `1`},
		{`"application/*+json":{}`, "", "application/json", `{}`},
		{`"application/json":{},"text/*":{"as":"text","examples":{"a":"a,b"}}`, "text/csv", "text/csv", `"a,b"`},
		{`"image/*":{"as":"binary"}`, "", "image/png", `sample`},
		{`"image/*":{"as":"binary","schema":{"type":"string","maxLength":3}}`, "image/gif", "image/gif", `sam`},
		{`"application/xml":{"as":"xml","schema":{"type":"object"},"examples":{"a":"<pet/>"}}`, "", "application/xml", `<pet/>`},
		{`"application/jsonl":{"as":"lines","schema":{"const":1}}`, "", "application/jsonl", `[1,1,1]`},
		{`"application/jsonl":{"as":"lines","schema":{"type":"integer"},"examples":{"a":[4,5]}}`, "", "application/jsonl", `[4,5]`},
	} {
		reply, err := respond(`{"content":{`+test.content+`}}`, test.accept)
		body := string(reply.Bytes)
		if reply.Bytes == nil {
			body = reply.Body.String()
		}
		if err != nil || reply.ContentType != test.contentType || body != test.body {
			t.Errorf("%s gives %s as %s, and %v", test.content, body, reply.ContentType, err)
		}
	}
}

func TestResponseHeaders(t *testing.T) {
	const response = `{"content":{"application/json":{},"text/plain":{"as":"text"}},"headers":{
		"Content-Length":{"schema":{"type":"integer"}},
		"X-Count":{"schema":{"type":"integer"},"examples":{"a":7}},
		"X-Note":{"schema":{"enum":["two\nlines","one line"]}},
		"X-Never":{"schema":{"const":""}}}}`
	reply, _ := respond(response, "")
	if want := `{"X-Count":7,"X-Note":"one line","Vary":"Accept"}`; reply.Headers.String() != want {
		t.Errorf("got %s, want %s", reply.Headers, want)
	}
	_, err := respond(response, "*/*;q=0")
	if refusal, ok := errors.AsType[*problem.Error](err); !ok || refusal.Status != 406 {
		t.Errorf("got %v, want a 406", err)
	}
}

func TestAReceiversRequestsAreTheOwners(t *testing.T) {
	api := plan.Read(`{"operations":[{"name":"op","body":{"content":{"application/json":{"schema":{"properties":{
		"id":{"const":1,"readOnly":true},"secret":{"const":2,"writeOnly":true}}}}}}}]}`)
	for isReceiver, want := range map[bool]string{true: `{"id":1}`, false: `{"secret":2}`} {
		if request, _ := New(api, isReceiver).Request(api.Operations[0]); request.Body.Value.String() != want {
			t.Errorf("got %s, want %s", request.Body.Value, want)
		}
	}
}

func TestRequest(t *testing.T) {
	samples, op := apiWith(`"parameters":[
		{"name":"a","in":"path","schema":{"enum":["..","","x"]}},
		{"name":"b","in":"query","required":true,"schema":{"const":""}},
		{"name":"c","in":"query","schema":{"type":"array","default":[],"items":{"const":1}}},
		{"name":"Host","in":"header","schema":{"type":"string"}}],
	"body":{"content":{"multipart/form-data":{"as":"multipart","encoding":{"photo":{"mediaTypes":["image/*"]}},
		"schema":{"examples":[{"photo":"text"}],"properties":{"photo":{"type":"string","format":"binary"}}}}}}`)
	request, err := samples.Request(op)
	if got, want := value.Array(request.Parameters...).String(), `["x","",[1],null]`; err != nil || got != want {
		t.Errorf("got %s and %v, want %s", got, err, want)
	}
	if file := request.Body.Value.Get("photo").File(); file == nil || file.ContentType != "image/png" || file.Size == 0 {
		t.Errorf("got %+v, want a PNG file", file)
	}
}
