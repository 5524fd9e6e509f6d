package client

import (
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"
)

func events(text string) http.HandlerFunc {
	return then(reply(200, "", "Content-Type", "text/event-stream", "Transfer-Encoding", "chunked"), func(w http.ResponseWriter, _ *http.Request) {
		for at := range len(text) {
			w.Write([]byte{text[at]})
			w.(http.Flusher).Flush()
		}
	})
}

func named(name string) string { return "id: " + name + "\ndata: {\"name\":\"" + name + "\"}\n\n" }

func TestStreams(t *testing.T) {
	type answers = []http.HandlerFunc
	again, over := WithReconnect(Reconnect{Delay: 1, Attempts: 2}), reply(204, "")
	for name, test := range map[string]struct {
		answers answers
		option  Option
		// want has the items, what ended them, and the Last-Event-ID of each request.
		want string
	}{
		"noise":          {answers{then(events(": hi\n\ndata:\n\nevent: ping\ndata: x\n\nevent: ping\ndata: 1\n\n"+named("ü")+"data: [DONE]\n\n"), hang)}, again, "[ü] none []"},
		"an unended one": {answers{events(named("a") + "data: {")}, nil, "[a] none []"},
		"a bad one":      {answers{events(named("a") + "data: x\n\n")}, again, "[a] undecodable []"},
		"a wrong type":   {answers{events("data: 1\n\n" + named("a"))}, nil, "[] undecodable []"},
		"a long one":     {answers{events(named(strings.Repeat("a", 200)))}, again, "[] undecodable []"},
		"a cut":          {answers{then(events(named("a")), cut)}, nil, "[a] network []"},
		"going on": {
			answers{events("retry: 1\n" + named("a")), then(events(named("b")+"id: 9\n"), cut), cut, events("id: 7\n\n"), over},
			WithReconnect(Reconnect{Delay: time.Hour}), "[a b] none [ a b b 7]",
		},
		"giving up":      {answers{events(named("a")), cut}, again, "[a] network [ a a]"},
		"a refusal":      {answers{events(named("a")), reply(500, "")}, again, "[a] undeclared [ a]"},
		"no more stream": {answers{events(named("a")), ark}, again, "[a] undecodable [ a]"},
	} {
		p := serve(t, test.answers...)
		got, err := ask(t.Context(), p.connect(t, Config{MaxBodyBytes: 100}), "follow", withBoats{}, test.option)
		if err != nil {
			t.Fatal(name, err)
		}
		var names, ids []string
		for item, failure := range got.Events {
			if err = failure; err == nil {
				names = append(names, item.Name)
			}
		}
		for _, r := range p.seen() {
			ids = append(ids, r.Get("Last-Event-ID"))
		}
		if got := fmt.Sprintf("%v %s %v", names, kindOf(err), ids); got != test.want {
			t.Errorf("%s: got %s (%v), want %s", name, got, err, test.want)
		}
	}
}

func TestLeavingALoopClosesItsConnection(t *testing.T) {
	left := make(chan struct{})
	p := serve(t, then(then(events(named("a")), hang), func(http.ResponseWriter, *http.Request) { close(left) }))
	got, _ := ask(t.Context(), p.connect(t, Config{}), "follow", withBoats{}, WithReconnect(Reconnect{}))
	for range got.Events {
		break
	}
	<-left
	var last error
	for _, last = range got.Events {
	}
	if kindOf(last) != "other" {
		t.Errorf("a second loop gave %v", last)
	}
}

func TestSendsItems(t *testing.T) {
	for _, failure := range []error{nil, errors.New("no more boats")} {
		p := serve(t, events(""))
		_, err := ask(t.Context(), p.connect(t, Config{}), "follow", withBoats{Lines: func(yield func(boat, error) bool) {
			_ = yield(boat{ID: new(int64(1)), Name: "a"}, nil) && yield(boat{Name: "b"}, failure)
		}})
		if !errors.Is(err, failure) || err == nil && p.seen()[0].body != "{\"name\":\"a\"}\n{\"name\":\"b\"}\n" {
			t.Errorf("sent %v, and gave %v", p.seen(), err)
		}
	}
}
