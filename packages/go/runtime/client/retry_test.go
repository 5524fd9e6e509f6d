package client

import (
	"io"
	"net/http"
	"strings"
	"testing"
	"time"
)

func TestRetriesOnlyWhatIsSafe(t *testing.T) {
	busy, named := reply(503, ""), withBoat{&boat{Name: "Ark"}}
	for name, test := range map[string]struct {
		operation string
		request   any
		answer    http.HandlerFunc
		option    Option
		requests  int
	}{
		"a passing refusal":     {"get", withBoat{}, busy, nil, 3},
		"a broken connection":   {"get", withBoat{}, cut, nil, 3},
		"a lasting refusal":     {"get", withBoat{}, reply(500, ""), nil, 1},
		"too long a wait":       {"get", withBoat{}, reply(429, "", "Retry-After", "31"), nil, 1},
		"a wait past a timeout": {"get", withBoat{}, reply(429, "", "Retry-After", "29"), WithTimeout(20 * time.Second), 1},
		"no policy":             {"get", withBoat{}, busy, WithRetry(nil), 1},
		"a POST":                {"post", named, busy, nil, 1},
		"a POST with a key":     {"post", named, busy, WithHeader("idempotency-key", "1"), 3},
		"a listed POST":         {"post", named, busy, WithRetry(&Retry{Attempts: 2, Delay: 1, Operations: []string{"post"}}), 2},
		"bytes in memory":       {"put", withImage{Body: strings.NewReader("PNG")}, busy, nil, 3},
		"a stream":              {"put", withImage{Body: io.MultiReader(strings.NewReader("PNG"))}, busy, nil, 1},
	} {
		p := serve(t, test.answer)
		_, err := Call[any](t.Context(), p.connect(t, Config{Retry: &Retry{Delay: 1}}), test.operation, test.request, []Option{test.option})
		if got := p.seen(); len(got) != test.requests || got[0].body != got[len(got)-1].body || kindOf(err) == "timeout" {
			t.Errorf("%s: sent %v, and gave %v", name, got, err)
		}
	}
}

func TestWaits(t *testing.T) {
	now := time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	for _, test := range []struct {
		attempt     int
		header      string
		least, most time.Duration
	}{
		{1, "soon", 125 * time.Millisecond, 250 * time.Millisecond},
		{3, "", 500 * time.Millisecond, time.Second},
		{2000, "-1", 15 * time.Second, 30 * time.Second},
		{1, "7", 7 * time.Second, 7 * time.Second},
		{1, "Tue, 01 Jan 2030 00:00:09 GMT", 9 * time.Second, 9 * time.Second},
		{1, "Mon, 01 Jan 2001 00:00:00 GMT", 0, 0},
		{1, "99999999999999999999", -1, -1},
	} {
		response := &http.Response{StatusCode: 429, Header: http.Header{"Retry-After": {test.header}}}
		wait, ok := (&Retry{Attempts: 9999}).waitAfter(test.attempt, response, now)
		if !ok {
			wait = -1
		}
		if wait < test.least || wait > test.most {
			t.Errorf("attempt %d with %q waits %v", test.attempt, test.header, wait)
		}
	}
}
