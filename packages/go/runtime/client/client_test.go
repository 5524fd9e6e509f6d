package client

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"genruntime/plan"
)

func TestOutcomes(t *testing.T) {
	const problemType = "application/problem+json"
	brief := Config{Timeout: 30 * time.Millisecond}
	for name, test := range map[string]struct {
		answer     http.HandlerFunc
		config     Config
		kind, text string
	}{
		"a newer server":        {reply(200, `{"name":"Ark","rank":1,"id":null}`, "Content-Type", "Text/JSON"), Config{}, "none", ""},
		"an empty body":         {reply(200, ""), Config{}, "none", ""},
		"an empty body, judged": {reply(200, ""), Config{ValidateResponses: true}, "undecodable", "body is required"},
		"a breach, judged":      {reply(200, `{}`), Config{ValidateResponses: true}, "undecodable", "body/name"},
		"a wrong type":          {reply(200, `{"name":1}`), Config{}, "undecodable", "body/name must be a string"},
		"a page":                {reply(200, `{}`, "Content-Type", "text/html"), Config{}, "undecodable", "text/html is not declared"},
		"a page as JSON":        {reply(200, `<h1>`), Config{}, "undecodable", ""},
		"a problem":             {reply(200, `{"detail":"No"}`, "Content-Type", problemType), Config{}, "undecodable", ": No"},
		"a problem that fits":   {reply(200, `{"name":"Ark"}`, "Content-Type", problemType), Config{}, "none", ""},
		"another status":        {reply(502, `{"status":"bad","detail":"Down"}`, "Content-Type", problemType), Config{}, "undeclared", "get: the status 502 is not declared: Down"},
		"no head":               {hang, brief, "timeout", ""},
		"half a body":           {then(reply(200, "{"), hang), brief, "timeout", ""},
		"the HTTP client's own": {hang, Config{HTTPClient: &http.Client{Timeout: brief.Timeout}}, "timeout", ""},
		"a cut head":            {cut, Config{}, "network", ""},
		"a cut body":            {then(reply(200, "{", "Content-Length", "9"), cut), Config{}, "network", ""},
		"too much":              {ark, Config{MaxBodyBytes: 5}, "network", "MaxBodyBytes"},
		"a header that splits":  {ark, Config{Header: http.Header{"a": {"b\r\nc: d"}}}, "other", "invalid character"},
		"a cookie that splits":  {ark, Config{Header: http.Header{"cookie": {"b\r\nc: d"}}}, "other", "invalid character"},
		"a control character":   {ark, Config{Header: http.Header{"a": {"\x01"}}}, "other", "invalid character"},
	} {
		_, err := ask(t.Context(), serve(t, test.answer).connect(t, test.config), "get", withBoat{})
		if kindOf(err) != test.kind || !strings.Contains(fmt.Sprint(err), test.text) {
			t.Errorf("%s: got %s: %v", name, kindOf(err), err)
		}
	}
}

func TestContext(t *testing.T) {
	reason := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	c := serve(t, then(func(http.ResponseWriter, *http.Request) { cancel(reason) }, hang)).connect(t, Config{})
	if _, err := ask(ctx, c, "get", withBoat{}); kindOf(err) != "other" || !errors.Is(err, reason) || !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled call gave %v", err)
	}
	late, stop := context.WithTimeoutCause(t.Context(), time.Millisecond, reason)
	defer stop()
	if _, err := ask(late, c, "get", withBoat{}); kindOf(err) != "timeout" || !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a late call gave %v", err)
	}
}

func TestOptionsHoldForOneCall(t *testing.T) {
	p := serve(t, ark)
	c := p.connect(t, Config{Header: http.Header{"x-a": {"1"}, "X-B": {"1"}}})
	var response *http.Response
	ask(t.Context(), c, "get", withBoat{}, WithHeader("x-a", "2"), WithBaseURL(p.URL+"/other/?v=1"), WithResponse(&response), nil)
	ask(t.Context(), c, "get", withBoat{})
	var got string
	for _, r := range p.seen() {
		got += fmt.Sprintln(r.target, r.Get("X-A"), r.Get("X-B"), r.Get("Accept"))
	}
	body, _ := io.ReadAll(response.Body)
	if want := "/other/boats?v=1 2 1 application/json\n/boats 1 1 application/json\n"; got != want || string(body) != `{"name":"Ark"}` {
		t.Errorf("got %q and %s", got, body)
	}
}

func TestEachSideHidesItsOwn(t *testing.T) {
	p, request := serve(t, reply(307, "", "Location", "/elsewhere")), withBoat{&boat{ID: new(int64(1)), Name: "Ark", Pin: new("7")}}
	_, err := ask(t.Context(), NewSender(harbour, Config{}), "moored", request, To(p.URL+"/hook/?a=1#b", nil)...)
	if got := p.seen(); kindOf(err) != "undeclared" || len(got) != 1 || got[0].target+got[0].body != `/hook/?a=1{"id":1,"name":"Ark"}` {
		t.Errorf("the sender sent %v, and gave %v", got, err)
	}
	p = serve(t, reply(307, "", "Location", "/elsewhere"), ark)
	_, err = ask(t.Context(), p.connect(t, Config{}), "post", request)
	if got := p.seen(); err != nil || got[1].target+got[1].body != `/elsewhere{"name":"Ark","pin":"7"}` {
		t.Errorf("the client sent %v, and gave %v", got, err)
	}
}

type closeCounter struct {
	io.Reader
	closed chan struct{}
}

func (c closeCounter) Close() error {
	close(c.closed)
	return nil
}

func TestUploadsAreClosedOnce(t *testing.T) {
	broken := errors.New("the disk is gone")
	c := serve(t, reply(200, "GIF", "Content-Type", "application/x-real")).connect(t, Config{})
	for _, test := range []struct {
		source            io.Reader
		contentType, kind string
	}{
		{strings.NewReader("PNG"), "image/png", "none"},
		{strings.NewReader("PNG"), "image/png\nX: 1", "other"},
		{iotest.ErrReader(broken), "", "other"},
	} {
		upload := closeCounter{test.source, make(chan struct{})}
		got, err := ask(t.Context(), c, "put", withImage{test.contentType, upload})
		<-upload.closed
		if kindOf(err) != test.kind || errors.Is(err, broken) != (test.contentType == "") {
			t.Errorf("%q: got %v", test.contentType, err)
		}
		if err == nil {
			if body, _ := io.ReadAll(got.Body); string(body)+got.ContentType != "GIFapplication/x-real" {
				t.Errorf("got %s as %s", body, got.ContentType)
			}
		}
	}
}

func TestAddresses(t *testing.T) {
	for _, address := range []string{"", "/v1", "ftp://a", "http://me:secret@a b"} {
		if _, err := New(harbour, Servers{First: address}, Config{}); err == nil || strings.Contains(err.Error(), "secret") {
			t.Errorf("%q gave %v", address, err)
		}
	}
	region := []plan.ServerVariable{{Name: "region", Default: "eu", Values: []string{"eu", "us"}}}
	regional := &plan.API{ServerPaths: []plan.ServerPath{{Path: "/{region}/v1", Variables: region}}}
	for _, test := range []struct {
		api          *plan.API
		server, want string
	}{
		{harbour, "http://a/x/v1", "http://a/x/eu/own"},
		{harbour, "http://v1", "http://v1"},
		{harbour, "http://a/v2", "http://a/v2"},
		{&plan.API{}, "http://a/x", "http://a/x/eu/own"},
		{regional, "http://a/us/v1", "http://a/us/own"},
		{regional, "http://a/mars/v1", "http://a/mars/v1"},
	} {
		if got := rebase(test.server, test.api, []plan.ServerPath{{Path: "/{region}/own", Variables: region}}); got != test.want {
			t.Errorf("%s: got %s, want %s", test.server, got, test.want)
		}
	}
}
