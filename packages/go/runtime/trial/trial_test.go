package trial

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"iter"
	"log/slog"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"genruntime/plan"
	"genruntime/problem"
	"genruntime/server"
)

var api = plan.Read(`{"basePath": "/v1",
"securitySchemes": {
	"header": {"type": "apiKey", "in": "header", "name": "X-Key"}, "query": {"type": "apiKey", "in": "query", "name": "key"},
	"cookie": {"type": "apiKey", "in": "cookie", "name": "key"}, "basic": {"type": "http", "scheme": "basic"},
	"oauth": {"type": "oauth2"}, "tls": {"type": "mutualTLS"}},
"schemas": {"Pet": {"type": "object", "required": ["name", "age"], "properties": {"name": {"type": "string", "minLength": 1}, "age": {"const": 3}}}},
"operations": [
	{"name": "put", "method": "PUT", "path": "/pets/{id}", "security": [{"header": []}],
		"parameters": [{"name": "id", "in": "path", "schema": {"type": "integer", "minimum": 1}}],
		"body": {"required": true, "content": {"application/json": {"schema": {"$ref": "Pet"}}}},
		"responses": {"200": {"content": {"application/json": {"schema": {"$ref": "Pet"}}}}}},
	{"name": "watch", "method": "GET", "path": "/watch",
		"responses": {"200": {"content": {"application/jsonl": {"as": "lines", "schema": {"type": "integer", "minimum": 0}}}}}},
	{"name": "keys", "method": "GET", "path": "/keys", "security": [{"unknown": []}, {"header": [], "query": [], "cookie": [], "basic": []}],
		"parameters": [{"name": "key", "in": "query", "schema": {"const": "k"}}, {"name": "n", "in": "cookie", "schema": {"type": "integer"}}], "responses": {}},
	{"name": "scopes", "method": "GET", "path": "/scopes", "security": [{"oauth": ["read"]}], "serverPaths": [{"path": "/{zone}", "variables": {"zone": {"default": "eu"}}}], "responses": {}},
	{"name": "certificate", "method": "GET", "path": "/certificate", "security": [{"tls": []}], "responses": {}},
	{"name": "form", "method": "POST", "path": "/form", "body": {"required": true, "content": {"application/x-www-form-urlencoded": {"as": "form", "schema": {"$ref": "Pet"}}}}, "responses": {}},
	{"name": "xml", "method": "POST", "path": "/xml", "body": {"required": true, "content": {"application/xml": {"as": "xml", "schema": {"$ref": "Pet"}}}}, "responses": {}},
	{"name": "text", "method": "POST", "path": "/text", "body": {"required": true, "content": {"text/*": {"as": "text"}}}, "responses": {}},
	{"name": "upload", "method": "POST", "path": "/upload", "body": {"required": true, "content": {"multipart/form-data": {"as": "multipart",
		"schema": {"type": "object", "required": ["file"], "properties": {"file": {"type": "string", "format": "binary"}}}}}}, "responses": {}}
]}`)

type pet struct {
	Name string `json:"name"`
	Age  int64  `json:"age"`
}

type putRequest struct {
	ID        int64  `path:"id"`
	Body      pet    `body:"application/json"`
	Principal string `principal:"header"`
}

type putOK struct {
	Body pet `body:"application/json"`
}

type watchOK struct {
	Body iter.Seq2[int64, error] `body:"application/jsonl"`
}

func (putOK) StatusCode() int   { return http.StatusOK }
func (watchOK) StatusCode() int { return http.StatusOK }

func starting(handle func(*server.Server)) App {
	return App{Start: func(mock server.Mock) http.Handler {
		s := server.New(api, server.Options{Mock: mock, ValidateResponses: true, Logger: slog.New(slog.DiscardHandler)})
		refuse := func(context.Context, string) (string, error) { return "", errors.New("no authenticator may be asked") }
		for _, scheme := range []string{"header", "query", "cookie"} {
			server.Secret(s, scheme, refuse)
		}
		server.Login[string](s, "basic", nil)
		server.Grant[string](s, "oauth", nil)
		server.Certificate(s, "tls", (func(context.Context, *tls.ConnectionState) (string, error))(nil))
		handle(s)
		return s
	}}
}

func putting(put func(putRequest) (putOK, error)) App {
	return starting(func(s *server.Server) {
		server.Handle(s, "put", func(_ context.Context, req putRequest) (putOK, error) { return put(req) })
	})
}

func echo(req putRequest) (putOK, error) { return putOK{req.Body}, nil }

func check(t *testing.T, app App, name string, overrides []Override, want ...string) {
	t.Helper()
	r, err := try(t.Context(), app, name, overrides)
	got := fmt.Sprintf("error: %v; unwritten: %v; obstacle: %v; fault: %v; %v", err, r.isUnwritten, r.obstacle, r.fault, r.refusals)
	for _, part := range want {
		if !strings.Contains(got, part) {
			t.Errorf("%s gives %q, want %q in it", name, got, part)
		}
	}
}

const (
	passes   = "error: <nil>; unwritten: false; obstacle: <nil>; fault: <nil>"
	refusals = "[{invalid 400 400} {anonymous 401 401}]"
)

func TestASoundHandlerPasses(t *testing.T) {
	check(t, putting(echo), "put", nil, passes, refusals)
	Operation(t, putting(echo), "put")
}

func TestSamplesReachUnwrittenHandlers(t *testing.T) {
	for name, refused := range map[string]string{
		"put": refusals, "keys": refusals, "scopes": "[{anonymous 401 401}]",
		"certificate": "[]", "watch": "[]", "form": "[]", "xml": "[]", "text": "[]", "upload": "[]",
	} {
		check(t, starting(func(*server.Server) {}), name, nil, "unwritten: true", refused)
	}
}

func TestFaultsAreFound(t *testing.T) {
	for want, put := range map[string]func(putRequest) (putOK, error){
		"/name":                      func(putRequest) (putOK, error) { return putOK{pet{Age: 3}}, nil },
		"fault: no database":         func(putRequest) (putOK, error) { return putOK{}, errors.New("no database") },
		"out of luck":                func(putRequest) (putOK, error) { panic("out of luck") },
		"status 404 is not declared": func(putRequest) (putOK, error) { return putOK{}, problem.New(404, "No such pet.") },
	} {
		check(t, putting(put), "put", nil, want)
	}
}

func TestOverrides(t *testing.T) {
	var got putRequest
	app := putting(func(req putRequest) (putOK, error) { got = req; return echo(req) })
	check(t, app, "put", []Override{Parameter("path", "id", 7), Body(map[string]any{"name": "Rex"}), As("ada")}, passes, refusals)
	if want := (putRequest{7, pet{"Rex", 3}, "ada"}); got != want {
		t.Errorf("the handler got %v, want %v", got, want)
	}
	check(t, app, "put", []Override{Parameter("path", "id", 0)}, "obstacle: the sample was refused with 400", "/id")
}

func TestMistakesInATestAreErrors(t *testing.T) {
	check(t, putting(echo), "patch", nil, "error: the API has no operation called patch")
	check(t, putting(echo), "put", []Override{Parameter("query", "id", 1)}, "error: put has no query parameter")
	check(t, putting(echo), "watch", []Override{Body(1)}, "error: watch takes no body")
	check(t, App{Start: func(server.Mock) http.Handler { return putting(echo).Start(nil) }}, "put", nil, "error: the handler under test")
}

func TestStreams(t *testing.T) {
	for step, want := range map[int64]string{1: passes, -1: "must be >= 0"} {
		synctest.Test(t, func(t *testing.T) {
			endless := func(yield func(int64, error) bool) {
				for n := int64(0); yield(n, nil); n += step {
					time.Sleep(30 * time.Millisecond)
				}
			}
			check(t, starting(func(s *server.Server) {
				server.Handle(s, "watch", func(context.Context, struct{}) (watchOK, error) { return watchOK{endless}, nil })
			}), "watch", nil, want)
			// The stream must end once it is left, or the bubble reports it.
			time.Sleep(time.Second)
		})
	}
}
