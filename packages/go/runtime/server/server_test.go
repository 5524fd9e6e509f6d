package server

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"genruntime/plan"
	"genruntime/problem"
	"genruntime/value"
)

const testPlan = `{
	"basePath": "/v1",
	"securitySchemes": {
		"key": {"type": "apiKey", "in": "header", "name": "X-Key"},
		"login": {"type": "http", "scheme": "basic"},
		"oauth": {"type": "oauth2"}
	},
	"operations": [
		{"name": "put", "group": "notes", "method": "PUT", "path": "/notes/{id}",
			"parameters": [{"name": "id", "in": "path", "schema": {"type": "integer"}}],
			"body": {"required": true, "content": {"application/json": {"schema": {"type": "object",
				"properties": {"text": {"type": "string"}, "pin": {"type": "string", "writeOnly": true}}}}}},
			"responses": {
				"200": {"headers": {"X-Note": {"schema": {"type": "string"}}}, "content": {"application/json": {"schema": {
					"properties": {"text": {"maxLength": 5}, "pin": {"writeOnly": true}}}}}},
				"202": {"content": {"application/json": {}}},
				"default": {"content": {"application/json": {"schema": {"properties": {"pin": {"writeOnly": true}}}}}}}},
		{"name": "who", "group": "notes", "method": "GET", "path": "/who",
			"security": [{"key": [], "login": []}, {"oauth": ["read"]}],
			"responses": {"200": {"content": {"text/plain": {"as": "text"}}}}},
		{"name": "watch", "group": "notes", "method": "GET", "path": "/watch",
			"responses": {"200": {"content": {"application/jsonl": {"as": "lines"}, "image/*": {"as": "binary"}}}}}
	]
}`

type (
	note struct {
		Text string  `json:"text"`
		Pin  *string `json:"pin,omitzero"`
	}
	putRequest struct {
		ID   int64 `path:"id"`
		Body note  `body:"application/json"`
	}
	putOK struct {
		XNote *string `header:"X-Note"`
		Body  note    `body:"application/json"`
	}
	putDefault struct {
		Status int  `status:""`
		Body   note `body:"application/json"`
	}
	whoRequest struct {
		Principals struct {
			Key   *string `principal:"key"`
			Login *string `principal:"login"`
			OAuth *string `principal:"oauth"`
		} `principals:""`
	}
	whoOK struct {
		Body string `body:"text/plain"`
	}
	watchOK struct {
		Lines iter.Seq2[int, error] `body:"application/jsonl"`
		Image io.Reader             `body:"image/*"`
	}
)

func (putOK) StatusCode() int        { return 200 }
func (r putDefault) StatusCode() int { return r.Status }
func (whoOK) StatusCode() int        { return 200 }
func (watchOK) StatusCode() int      { return 200 }

type putHandler = func(context.Context, putRequest) (any, error)

func echo(_ context.Context, req putRequest) (any, error) { return &putOK{Body: req.Body}, nil }

func failing(err error) putHandler {
	return func(context.Context, putRequest) (any, error) { return nil, err }
}

func returning(response any) putHandler {
	return func(context.Context, putRequest) (any, error) { return response, nil }
}

func testServer(options Options, put putHandler) (*Server, *bytes.Buffer) {
	log := &bytes.Buffer{}
	options.Logger = slog.New(slog.NewTextHandler(log, nil))
	s := New(plan.Read(testPlan), options)
	if put != nil {
		Handle(s, "put", put)
	}
	return s, log
}

func putNote() *http.Request {
	r := httptest.NewRequest("PUT", "/v1/notes/7", strings.NewReader(`{"text":"hi","pin":"p1n/c0de"}`))
	r.Header.Set("Content-Type", "application/json")
	r.Header.Set("X-Key", "open sesame")
	return r
}

func serve(h http.Handler, r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	h.ServeHTTP(w, r)
	return w
}

type sampleMock struct{ Mock }

func (sampleMock) Attach(*plan.API)                     {}
func (sampleMock) Visited(*plan.Operation, bool, error) {}
func (sampleMock) Respond(*plan.Operation, string) (Reply, error) {
	return Reply{Status: 200, Body: value.MustParse(`{"text":"sample","pin":"1"}`)}, nil
}

func TestReplies(t *testing.T) {
	errGone := errors.New("gone")
	mapError := func(_ context.Context, err error) error {
		if errors.Is(err, errGone) {
			return problem.New(410, "Gone.")
		}
		return &ErrorReply{Body: map[string]string{"own": ProblemOf(err).Title()}}
	}
	for _, c := range []struct {
		name         string
		options      Options
		handler      putHandler
		status       int
		body, logged string
	}{
		{name: "writeOnly is concealed", handler: echo, status: 200, body: `{"text":"hi"}`},
		{name: "also under another status", handler: returning(putDefault{202, note{"a", new("b")}}), status: 202, body: `{"text":"a"}`},
		{name: "no handler", status: 501, body: "not implemented yet"},
		{name: "the mock", options: Options{Mock: sampleMock{}}, status: 200, body: `{"text":"sample"}`},
		{name: "a refusal", handler: failing(fmt.Errorf("wrapped: %w", problem.New(409, "Taken."))), status: 409,
			body: `{"type":"about:blank","title":"Conflict","status":409,"detail":"Taken.","errors":[]}`},
		{name: "a refusal with no status", handler: failing(&problem.Error{}), status: 500, logged: "0 is no status"},
		{name: "the cause of a 500", handler: failing(&problem.Error{Status: 500, Detail: "Sorry.", Cause: io.ErrClosedPipe}), status: 500,
			body: `"detail":"Sorry."`, logged: `cause="io: read/write on closed pipe"`},
		{name: "a nil refusal", handler: failing((*problem.Error)(nil)), status: 500, logged: "nil"},
		{name: "a nil error of another type", handler: failing((*url.Error)(nil)), status: 500, logged: "nil"},
		{name: "secrets", handler: failing(fmt.Errorf("%q and %s", "open sesame", url.QueryEscape("p1n/c0de"))), status: 500,
			logged: `error="\"[masked]\" and [masked]"`},
		{name: "a panic", handler: func(context.Context, putRequest) (any, error) { panic("oh") }, status: 500, logged: "server_test.go"},
		{name: "no response", handler: returning((*putOK)(nil)), status: 500, logged: "returned no response"},
		{name: "no status", handler: returning(putDefault{}), status: 500, logged: "the status 0"},
		{name: "a line break", handler: returning(putOK{XNote: new("a\r\nb")}), status: 500, logged: "X-Note"},
		{name: "a breach", options: Options{ValidateResponses: true}, handler: returning(putOK{Body: note{Text: "too long"}}),
			status: 500, logged: "body/text must"},
		{name: "a mapped error", options: Options{MapError: mapError}, handler: failing(errGone), status: 410, body: "Gone."},
		{name: "an own shape", options: Options{MapError: mapError}, handler: failing(io.EOF), status: 500,
			body: `{"own":"Internal Server Error"}`, logged: "EOF"},
		{name: "a hook that panics", options: Options{MapError: func(context.Context, error) error { panic("hook") }},
			handler: failing(errGone), status: 500, logged: "hook"},
		{name: "around", handler: echo, status: 200, body: `"text":"put"`, options: Options{
			Around: func(ctx context.Context, call Call, next func(context.Context) (any, error)) (any, error) {
				call.Request.(*putRequest).Body.Text = call.Operation.Name
				return next(ctx)
			}}},
	} {
		t.Run(c.name, func(t *testing.T) {
			s, log := testServer(c.options, c.handler)
			w := serve(s, putNote())
			if w.Code != c.status || !strings.Contains(w.Body.String(), c.body) {
				t.Errorf("got %d %s", w.Code, w.Body)
			}
			if !strings.Contains(log.String(), c.logged) || (c.logged == "") != (log.Len() == 0) {
				t.Errorf("logged %q", log)
			}
		})
	}
}

func TestSecurity(t *testing.T) {
	s, _ := testServer(Options{}, nil)
	judge := func(secret string) error {
		return map[string]error{"bad": ErrUnauthenticated, "boom": io.ErrClosedPipe}[secret]
	}
	Secret(s, "key", func(_ context.Context, key string) (*string, error) {
		if key == "nobody" {
			return nil, nil
		}
		return &key, judge(key)
	})
	Login(s, "login", func(_ context.Context, name, password string) (string, error) { return name, judge(password) })
	Grant(s, "oauth", func(ctx context.Context, token string) (string, []string, error) {
		return fmt.Sprint(RequiredScopes(ctx)), []string{token}, judge(token)
	})
	Handle(s, "who", func(_ context.Context, req whoRequest) (whoOK, error) {
		if p := req.Principals; p.OAuth == nil {
			return whoOK{*p.Key + " " + *p.Login}, nil
		}
		return whoOK{fmt.Sprint(*req.Principals.OAuth, req.Principals.Key)}, nil
	})
	for _, c := range []struct {
		key, authorization string
		status             int
		body               string
	}{
		{"k", "basic em/rOnB3", 200, "k zoë"},
		{"k", "Bearer read", 200, "[read]<nil>"},
		{"bad", "Bearer read", 200, "[read]"},
		{"", "Bearer write", 403, "lacks a scope"},
		{"k", "", 401, "needs credentials"},
		{"k", "Basic !!", 401, "not valid"},
		{"nobody", "Basic YTpi", 401, "not valid"},
		{"boom", "Bearer read", 500, ""},
	} {
		r := httptest.NewRequest("GET", "/v1/who", nil)
		r.Header = http.Header{"X-Key": {c.key}, "Authorization": {c.authorization}}
		w := serve(s, r)
		if w.Code != c.status || !strings.Contains(w.Body.String(), c.body) {
			t.Errorf("%q and %q: got %d %s", c.key, c.authorization, w.Code, w.Body)
		}
		if got := w.Header().Get("WWW-Authenticate"); c.status == 401 && got != `Basic realm="api", charset="UTF-8", Bearer` {
			t.Errorf("got the challenge %q", got)
		}
	}
}

func TestMiddleware(t *testing.T) {
	type key struct{}
	s, _ := testServer(Options{Middleware: func(op Operation, next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.Header.Get("X-Key") == "" {
				Refuse(w, r, problem.New(403, "No."))
				return
			}
			next.ServeHTTP(w, r.WithContext(context.WithValue(r.Context(), key{}, op.Path+" "+r.PathValue("id"))))
		})
	}}, func(ctx context.Context, req putRequest) (any, error) {
		op, _ := OperationFrom(ctx)
		ResponseHeader(ctx).Set("X-Seen", fmt.Sprint(ctx.Value(key{}), " ", op.Name, " ", RequestFrom(ctx).Method))
		return echo(ctx, req)
	})
	r := putNote()
	if got := serve(s, r).Header().Get("X-Seen"); got != "/notes/{id} 7 put PUT" || r.Pattern != "PUT /v1/notes/{id}" {
		t.Errorf("got %q, and the pattern %q", got, r.Pattern)
	}
	if w := serve(s, httptest.NewRequest("PUT", "/v1/notes/x", nil)); w.Code != 403 {
		t.Errorf("got %d %s", w.Code, w.Body)
	}
}

type closeSignal struct {
	io.Reader
	closed chan struct{}
}

func (c closeSignal) Close() error { close(c.closed); return nil }

func TestTimeoutClosesWhatComesLate(t *testing.T) {
	s, log := testServer(Options{Timeout: time.Millisecond}, nil)
	late := closeSignal{closed: make(chan struct{})}
	Handle(s, "watch", func(ctx context.Context, _ struct{}) (watchOK, error) {
		<-ctx.Done()
		ResponseHeader(ctx).Set("X-Late", "yes")
		return watchOK{Image: late}, nil
	})
	w := serve(s, httptest.NewRequest("GET", "/v1/watch", nil))
	<-late.closed
	if w.Code != 503 || w.Header().Get("X-Late") != "" || log.Len() > 0 {
		t.Errorf("got %d %v, and logged %q", w.Code, w.Header(), log)
	}
}

func BenchmarkPut(b *testing.B) {
	s, _ := testServer(Options{}, returning(putDefault{202, note{Text: "hi"}}))
	r, text, w := putNote(), strings.NewReader(""), httptest.NewRecorder()
	r.Body, w.Body = io.NopCloser(text), nil
	b.ReportAllocs()
	for b.Loop() {
		text.Reset(`{"text":"hi","pin":"p1n/c0de"}`)
		s.ServeHTTP(w, r)
	}
}
