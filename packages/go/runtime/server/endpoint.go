package server

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"sync"

	"genruntime/bind"
	"genruntime/body"
	"genruntime/decode"
	"genruntime/plan"
	"genruntime/schema"
)

// endpoint is an operation with its handler.
type endpoint struct {
	server *Server
	op     *plan.Operation
	// request and handler are nil for an operation that was given no handler.
	request reflect.Type
	handler func(context.Context, any) (any, error)

	// The rest is prepared at the first request, so that a large API starts at once.
	once        sync.Once
	middleware  http.Handler
	parameters  *decode.Parameters
	body        *body.Reader
	streamsBody bool
	// streamsSecrets says that the items of a streamed body may hold secrets.
	streamsSecrets bool
	// anyBody has the marks of every response's body.
	anyBody            *schema.Schema
	repliesWithSecrets bool
	fields             requestFields
}

// requestFields says where in the request struct each part goes. A part that it lacks is nil.
type requestFields struct {
	message *bind.Message
	// parameters and bodies are in the order of the operation's parameters and contents.
	parameters []*bind.Field
	bodies     []*bind.Field
}

func (e *endpoint) operation() Operation {
	return Operation{Name: e.op.Name, Group: e.op.Group, Method: e.op.Method, Path: e.op.Path}
}

func (e *endpoint) prepare() {
	s, op := e.server, e.op
	setup := decode.Setup{RefusesUnknownQuery: s.options.RefuseUnknownQuery}
	if op.RefusesUnknownQuery != nil {
		setup.RefusesUnknownQuery = *op.RefusesUnknownQuery
	}
	for _, scheme := range s.api.Schemes {
		setup.Schemes = append(setup.Schemes, scheme)
	}
	if len(op.Parameters) > 0 || setup.RefusesUnknownQuery {
		e.parameters = decode.NewParameters(op.Parameters, s.inspector, setup)
	}
	if op.Body != nil {
		e.body = body.NewReader(op, s.inspector, body.Options{Decompressors: s.options.Decompressors, Layout: s.layout})
		e.streamsBody = body.Streams(op)
		for _, content := range op.Body.Content {
			e.streamsSecrets = e.streamsSecrets || content.IsItemStream() && holdsSecret(s.api.Graph, content.Schema)
		}
	}
	e.anyBody = &schema.Schema{}
	for _, response := range op.Responses {
		for _, content := range response.Content {
			if content.Schema != nil {
				e.anyBody.AllOf = append(e.anyBody.AllOf, content.Schema)
			}
		}
	}
	e.repliesWithSecrets = slices.ContainsFunc(e.anyBody.AllOf, s.concealer.Changes)
	if e.request != nil {
		e.fields = fieldsOf(op, bind.MessageOf(e.request))
	}
	if wrap := s.options.Middleware; wrap != nil {
		// If wrap panics, the operation must not go on without its guards.
		e.middleware = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			Refuse(w, r, errors.New("the operation's middleware could not be made"))
		})
		e.middleware = wrap(e.operation(), http.HandlerFunc(resume))
	}
}

func fieldsOf(op *plan.Operation, message *bind.Message) requestFields {
	fields := requestFields{message: message}
	for _, p := range op.Parameters {
		fields.parameters = append(fields.parameters, message.Field(p.In, p.Name))
	}
	if op.Body != nil {
		for _, content := range op.Body.Content {
			fields.bodies = append(fields.bodies, message.Field("body", content.MediaType))
		}
	}
	return fields
}

func (e *endpoint) serve(x *exchange) {
	e.once.Do(e.prepare)
	if e.middleware == nil {
		x.run()
		return
	}
	x.r = x.r.WithContext(x)
	// A guard then judges the values that the handler gets. A bad escape can't come through net/http.
	for i, name := range x.source.PathNames {
		text, _ := url.PathUnescape(x.source.PathValues[i])
		x.r.SetPathValue(strings.TrimPrefix(name, "/"), text)
	}
	e.middleware.ServeHTTP(x.w, x.r)
}

// resume carries on after the middleware, which may have wrapped the writer and the request, and may
// call it twice or from another goroutine. So it shares no state with the exchange so far.
func resume(w http.ResponseWriter, r *http.Request) {
	x := exchangeLike(w, r)
	if x.route == nil {
		x.finish(errors.New("a middleware has replaced the request's context, instead of deriving from it"))
		return
	}
	x.run()
}
