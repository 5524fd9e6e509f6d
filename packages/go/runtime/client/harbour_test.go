package client

import (
	"context"
	"io"
	"iter"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"

	"genruntime/plan"
)

const boatJSON = `{"content":{"application/json":{"schema":{"$ref":"Boat"}}}}`

var harbour = plan.Read(`{"basePath":"/v1","securitySchemes":{
	"header":{"type":"apiKey","in":"header","name":"X-Key"},"query":{"type":"apiKey","in":"query","name":"key"},
	"cookie":{"type":"apiKey","in":"cookie","name":"session"},"basic":{"type":"http","scheme":"basic"},
	"oauth":{"type":"oauth2"},"tls":{"type":"mutualTLS"}},
"schemas":{"Boat":{"type":"object","required":["name"],"properties":{"id":{"type":"integer","readOnly":true},
	"name":{"type":"string"},"pin":{"type":"string","writeOnly":true}}}},
"operations":[
	{"name":"get","method":"GET","path":"/boats","responses":{"200":` + boatJSON + `}},
	{"name":"secure","method":"GET","path":"/boats","responses":{"200":` + boatJSON + `},
		"security":[{},{"header":[],"query":[],"cookie":[],"tls":[]},{"basic":[]},{"oauth":["read"]}]},
	{"name":"post","method":"POST","path":"/boats","body":` + boatJSON + `,"responses":{"200":` + boatJSON + `}},
	{"name":"put","method":"PUT","path":"/charts","body":{"content":{"image/*":{"as":"binary"}}},"responses":{"200":{"content":{"image/*":{"as":"binary"}}}}},
	{"name":"follow","method":"POST","path":"/events","body":{"content":{"application/jsonl":{"as":"lines","schema":{"$ref":"Boat"}}}},
		"responses":{"200":{"content":{"text/event-stream":{"as":"eventData","schema":{"$ref":"Boat"}}}}}}],
"webhooks":[{"name":"moored","method":"POST","path":"","body":` + boatJSON + `,"responses":{"200":` + boatJSON + `}}]}`)

type boat struct {
	ID   *int64  `json:"id,omitzero"`
	Name string  `json:"name"`
	Pin  *string `json:"pin,omitzero"`
}

// Each of these serves as a request and as a response.
type (
	withBoat struct {
		Body *boat `body:"application/json"`
	}
	withImage struct {
		ContentType string    `contentType:""`
		Body        io.Reader `body:"image/*"`
	}
	withBoats struct {
		Lines  iter.Seq2[boat, error] `body:"application/jsonl"`
		Events iter.Seq2[boat, error] `body:"text/event-stream"`
	}
)

func ask[M any](ctx context.Context, c *Client, name string, request M, options ...Option) (M, error) {
	return Call[M](ctx, c, name, request, options, "200", *new(M))
}

// peer has an answer for each request, of which the last serves for all that follow.
type peer struct {
	*httptest.Server
	lock     sync.Mutex
	requests []seen
}

type seen struct {
	http.Header
	target, body string
}

func serve(t *testing.T, answers ...http.HandlerFunc) *peer {
	p := new(peer)
	p.Server = httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		p.lock.Lock()
		p.requests = append(p.requests, seen{r.Header, r.RequestURI, string(body)})
		answer := answers[min(len(p.requests), len(answers))-1]
		p.lock.Unlock()
		answer(w, r)
	}))
	// Package http repeats a request by itself if a connection that it had kept breaks.
	p.Config.SetKeepAlivesEnabled(false)
	p.Start()
	t.Cleanup(p.Close)
	return p
}

func (p *peer) seen() []seen {
	p.lock.Lock()
	defer p.lock.Unlock()
	return p.requests
}

func (p *peer) connect(t *testing.T, config Config) *Client {
	c, err := New(harbour, Servers{First: p.URL}, config)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// reply takes headers as names and values in turn.
func reply(status int, body string, headers ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		for at := 0; at < len(headers); at += 2 {
			w.Header().Set(headers[at], headers[at+1])
		}
		w.WriteHeader(status)
		io.WriteString(w, body)
		w.(http.Flusher).Flush()
	}
}

var ark = reply(200, `{"name":"Ark"}`)

func hang(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

func cut(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }

func then(first, second http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		first(w, r)
		second(w, r)
	}
}

// kindOf names which of the four errors one is.
func kindOf(err error) string {
	switch err.(type) {
	case nil:
		return "none"
	case *UndeclaredStatusError:
		return "undeclared"
	case *UndecodableBodyError:
		return "undecodable"
	case *TimeoutError:
		return "timeout"
	case *NetworkError:
		return "network"
	}
	return "other"
}
