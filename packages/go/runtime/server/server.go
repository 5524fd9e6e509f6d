// Package server serves an API as one http.Handler. It routes a request, authenticates its caller,
// decodes and checks it, calls its typed handler, and writes the response or the refusal.
package server

import (
	"context"
	"net/http"
	"reflect"

	"genruntime/bind"
	"genruntime/decode"
	"genruntime/plan"
	"genruntime/problem"
	"genruntime/schema"
	"genruntime/value"
	"genruntime/xmlbody"
)

// Server is the http.Handler of an API. It is safe for concurrent use.
type Server struct {
	options        Options
	api            *plan.API
	prefix         string
	root           node
	endpoints      map[string]*endpoint
	authenticators map[string]authenticator

	inspector *decode.Inspector
	outgoing  *schema.Validator
	concealer *schema.Shaper
	layout    *xmlbody.Layout
	binding   bind.Options
}

// New makes a server for the operations of an API. Each answers 501 until it is given a handler.
func New(api *plan.API, options Options) *Server {
	return newServer(api, options, schema.Request, schema.Response)
}

// NewReceiver is New for webhooks, whose requests come from the API's owner and so carry readOnly values.
func NewReceiver(api *plan.API, options Options) *Server {
	return newServer(api, options, schema.Response, schema.Request)
}

func newServer(api *plan.API, options Options, in, out schema.Direction) *Server {
	incoming, places := schema.NewValidator(api.Graph, in), placesIn(api, options.Prefix)
	s := &Server{
		options:        options,
		api:            api,
		prefix:         places.prefix,
		endpoints:      make(map[string]*endpoint, len(api.Operations)),
		authenticators: map[string]authenticator{},
		inspector:      decode.NewInspector(incoming, options.Limits),
		outgoing:       schema.NewValidator(api.Graph, out),
		layout:         xmlbody.NewLayout(api.Graph),
	}
	s.concealer = schema.NewShaper(s.outgoing, false)
	s.binding.Fits = func(name string, v value.Value) bool {
		named := api.Graph.Named(name)
		return named == schema.Never || incoming.Fits(named, v)
	}
	for _, op := range api.Operations {
		e := &endpoint{server: s, op: op}
		s.endpoints[op.Name] = e
		for _, place := range places.of(op) {
			s.root.add(e, place)
		}
	}
	if options.Mock != nil {
		options.Mock.Attach(api)
	}
	return s
}

// Handle gives an operation its handler. It must be called before the server serves.
func Handle[Request, Response any](s *Server, name string, handler func(context.Context, Request) (Response, error)) {
	// This is compiled once for each operation, so it does no more than needs the types.
	s.handle(name, (*Request)(nil), func(ctx context.Context, request any) (any, error) {
		return handler(ctx, *request.(*Request))
	})
}

//go:noinline
func (s *Server) handle(name string, request any, handler func(context.Context, any) (any, error)) {
	e := s.endpoints[name]
	e.request, e.handler = reflect.TypeOf(request).Elem(), handler
}

// Prefix gives what comes before the API's paths: nothing, or such as "/v1".
func (s *Server) Prefix() string { return s.prefix }

// Match gives the operation that would serve a request.
func (s *Server) Match(r *http.Request) (Operation, bool) {
	if found := s.root.descend(&search{method: r.Method, path: rawPath(r.URL)}, 0); found != nil {
		return found.endpoint.operation(), true
	}
	return Operation{}, false
}

// ServeHTTP implements http.Handler. Like http.ServeMux, it sets the request's Pattern.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	x := &exchange{Context: r.Context(), server: s, w: w, r: r}
	search := search{method: r.Method, path: rawPath(r.URL), values: x.captured[:0]}
	x.route = s.root.descend(&search, 0)
	switch {
	case x.route != nil:
		r.Pattern = x.route.pattern
		x.source.PathNames, x.source.PathValues = x.route.names, search.values
		x.route.endpoint.serve(x)
	case len(search.allowed) > 0:
		refusal := problem.New(http.StatusMethodNotAllowed, "This path does not take "+r.Method+".")
		refusal.Header = http.Header{"Allow": {search.allow()}}
		x.finish(refusal)
	case s.options.NotFound != nil:
		s.options.NotFound.ServeHTTP(w, r)
	default:
		x.finish(problem.New(http.StatusNotFound, "There is no operation at this path."))
	}
}
