package client

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"genruntime/plan"
)

func TestRedirectsKeepAllMethodsButPost(t *testing.T) {
	for _, test := range []struct {
		method   string
		statuses []int
		isStream bool
		// want has what ended the call, and the last request.
		want string
	}{
		{"DELETE", []int{301}, false, "none DELETE image/png PNG"},
		{"PUT", []int{302, 307}, false, "none PUT image/png PNG"},
		{"PATCH", []int{308, 301}, false, "none PATCH image/png PNG"},
		{"PUT", []int{301}, true, "undeclared PUT image/png PNG"},
		{"PUT", []int{303, 302}, false, "none GET  "},
		{"POST", []int{302, 307}, false, "none GET  "},
	} {
		var answers []http.HandlerFunc
		var method string
		for _, status := range append(test.statuses, 200) {
			answers = append(answers, then(func(_ http.ResponseWriter, r *http.Request) { method = r.Method }, reply(status, "", "Location", "/next")))
		}
		p := serve(t, answers...)
		c, _ := New(plan.Read(`{"operations":[{"name":"send","method":"`+test.method+`","path":"/",
			"body":{"content":{"image/*":{"as":"binary"}}},"responses":{"200":{}}}]}`), Servers{First: p.URL}, Config{})
		var upload io.Reader = strings.NewReader("PNG")
		if test.isStream {
			upload = iotest.HalfReader(upload)
		}
		_, err := ask(t.Context(), c, "send", withImage{"image/png", upload})
		p.Close()
		last := p.seen()[len(p.seen())-1]
		if got := strings.Join([]string{kindOf(err), method, last.Get("Content-Type"), last.body}, " "); got != test.want {
			t.Errorf("%s after %v: got %q, want %q", test.method, test.statuses, got, test.want)
		}
	}
}

func TestTimeoutEndsAStalledUpload(t *testing.T) {
	reader, writer := io.Pipe()
	rescue := time.AfterFunc(10*time.Second, func() { writer.Close() })
	_, err := ask(t.Context(), serve(t, hang).connect(t, Config{Timeout: 100 * time.Millisecond}), "put", withImage{"image/png", reader})
	if inTime := rescue.Stop(); !inTime || kindOf(err) != "timeout" {
		t.Errorf("got %v, in time: %t", err, inTime)
	}
}

func TestPathValuesStayEscapedBehindAnyBaseURL(t *testing.T) {
	api := plan.Read(`{"operations":[{"name":"get","method":"GET","path":"/boats/{id}",
		"parameters":[{"name":"id","in":"path","required":true,"schema":{"type":"string"}}],"responses":{"200":{}}}]}`)
	type withID struct {
		ID string `path:"id"`
	}
	for base, want := range map[string]string{
		"/café":       "/caf%C3%A9/boats/..%2Fadmin",
		"/a b%2Fc|d":  "/a%20b%2Fc%7Cd/boats/..%2Fadmin",
		"/v1?who=a b": "/v1/boats/..%2Fadmin?who=a%20b",
	} {
		p := serve(t, ark)
		c, _ := New(api, Servers{First: p.URL + base}, Config{})
		if _, err := ask(t.Context(), c, "get", withID{"../admin"}); err != nil || p.seen()[0].target != want {
			t.Errorf("%s: sent %v, and gave %v", base, p.seen(), err)
		}
	}
}

func TestHeadersThatPackageHTTPKeepsElsewhere(t *testing.T) {
	echo := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		fmt.Fprintf(w, "%s %d %s", r.Host, r.ContentLength, body)
	}))
	defer echo.Close()
	c, _ := New(harbour, Servers{First: echo.URL}, Config{})
	upload := withImage{"image/png", iotest.HalfReader(strings.NewReader("PNG"))}
	got, err := ask(t.Context(), c, "put", upload, WithHeader("Host", "harbour.example"), WithHeader("Content-Length", "3"))
	if err != nil {
		t.Fatal(err)
	}
	if text, _ := io.ReadAll(got.Body); string(text) != "harbour.example 3 PNG" {
		t.Errorf("got %s", text)
	}
}

func TestGzipThatTheCallerAskedFor(t *testing.T) {
	zipped := func(status int, text, contentType string) *Client {
		var body bytes.Buffer
		writer := gzip.NewWriter(&body)
		io.WriteString(writer, text)
		if writer.Close(); text == "" {
			body.Reset()
		}
		answer := reply(status, body.String(), "Content-Type", contentType, "Content-Encoding", "gzip")
		return serve(t, answer).connect(t, Config{Header: http.Header{"Accept-Encoding": {"gzip"}}, MaxBodyBytes: 100})
	}
	if got, err := ask(t.Context(), zipped(200, `{"name":"Ark"}`, "application/json"), "get", withBoat{}); err != nil || got.Body.Name != "Ark" {
		t.Errorf("a body gave %v", err)
	}
	if _, err := ask(t.Context(), zipped(200, "", "application/json"), "get", withBoat{}); err != nil {
		t.Errorf("an empty body gave %v", err)
	}
	if _, err := ask(t.Context(), zipped(200, strings.Repeat(" ", 101), "application/json"), "get", withBoat{}); !strings.Contains(fmt.Sprint(err), "MaxBodyBytes") {
		t.Errorf("a large body gave %v", err)
	}
	if _, err := ask(t.Context(), zipped(500, `{"detail":"Down"}`, "application/problem+json"), "get", withBoat{}); !strings.HasSuffix(fmt.Sprint(err), "Down") {
		t.Errorf("a problem gave %v", err)
	}
	var names []string
	stream, _ := ask(t.Context(), zipped(200, named("a"), "text/event-stream"), "follow", withBoats{})
	for item := range stream.Events {
		names = append(names, item.Name)
	}
	if fmt.Sprint(names) != "[a]" {
		t.Errorf("a stream gave %q", names)
	}
	file, _ := ask(t.Context(), zipped(200, "GIF", "image/gif"), "put", withImage{})
	if raw, _ := io.ReadAll(file.Body); !bytes.HasPrefix(raw, []byte("\x1f\x8b")) {
		t.Errorf("a download gave %q", raw)
	}
}

func TestListsInHeaders(t *testing.T) {
	type cookie string
	type withLists struct {
		Cookies []cookie `header:"Set-Cookie"`
		Sizes   []int    `header:"X-Sizes"`
	}
	p := serve(t, then(func(w http.ResponseWriter, _ *http.Request) {
		w.Header()["Set-Cookie"] = []string{"a=1; Expires=Sat, 02 Jan 2027 00:00:00 GMT", "b=2"}
	}, reply(200, "", "X-Sizes", "1, ,2,")))
	c, _ := New(plan.Read(`{"operations":[{"name":"get","method":"GET","path":"/","responses":{"200":{"headers":{
		"Set-Cookie":{"schema":{"type":"array"}},"X-Sizes":{"schema":{"type":"array","items":{"type":"integer"}}}}}}}]}`), Servers{First: p.URL}, Config{})
	got, err := ask(t.Context(), c, "get", withLists{})
	if err != nil || len(got.Cookies) != 2 || fmt.Sprint(got.Sizes) != "[1 2]" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAnEmptyEventIDIsNotSent(t *testing.T) {
	p := serve(t, events(named("a")), events("id\n\n"), reply(204, ""))
	got, _ := ask(t.Context(), p.connect(t, Config{}), "follow", withBoats{}, WithReconnect(Reconnect{Delay: 1}))
	for range got.Events {
	}
	if ids := p.seen()[2].Values("Last-Event-ID"); ids != nil {
		t.Errorf("sent %q", ids)
	}
}
