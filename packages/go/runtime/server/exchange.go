package server

import (
	"context"
	"errors"
	"io"
	"net/http"
	"sync/atomic"

	"genruntime/body"
	"genruntime/decode"
	"genruntime/problem"
	"genruntime/value"
)

// exchange is one request on its way. It is also the context that the app's code gets.
type exchange struct {
	context.Context
	server *Server
	w      http.ResponseWriter
	r      *http.Request
	// route is nil where the request has found no operation.
	route  *route
	source decode.Source
	meter  *meter

	// What has been read, which is kept to find the secrets in it.
	parameters []value.Value
	body       body.Body
	latestItem atomic.Pointer[value.Value]

	isBodyRead bool
	isCalled   bool
	isSent     bool
	// isEarly says that the reply has begun before the request's body has ended.
	isEarly bool
	logged  error
	// cancel ends the context of a handler that has a Timeout.
	cancel context.CancelCauseFunc

	// Room for what most requests need, so that it takes no allocation.
	captured    [3]string
	values      [4]value.Value
	contentType [1]string
}

// run takes a routed request through all steps.
func (x *exchange) run() {
	x.body.Index = -1
	defer x.cleanUp()
	x.finish(x.answer())
}

func (x *exchange) cleanUp() {
	if x.cancel != nil {
		x.cancel(nil)
	}
	x.body.Cleanup()
	if mock := x.server.options.Mock; mock != nil {
		mock.Visited(x.route.endpoint.op, x.isCalled, x.logged)
	}
}

func (x *exchange) answer() (err error) {
	defer catch(&err)
	e, timeout := x.route.endpoint, x.server.options.Timeout
	x.source.RawQuery, x.source.Header, x.source.Host = x.r.URL.RawQuery, x.r.Header, x.r.Host

	var callers []caller
	if len(e.op.Security) > 0 && timeout > 0 {
		callers, err = inTime(x, x.authenticate, nil)
	} else if len(e.op.Security) > 0 {
		callers, err = x.authenticate(x)
	}
	if err != nil {
		return err
	}
	request, err := x.read(callers)
	if err != nil {
		return err
	}

	x.isCalled = true
	var response any
	// A handler that reads its body as that comes takes as long as its client does.
	if timeout > 0 && !e.streamsBody {
		response, err = inTime(x, func(ctx context.Context) (any, error) { return x.call(ctx, request) }, e.abandon)
	} else {
		response, err = x.call(x, request)
	}
	if err != nil {
		e.abandon(response)
		return err
	}
	return x.reply(response)
}

// finish answers an error, if there is one and it is not too late, and ends the reply.
func (x *exchange) finish(err error) {
	switch err = unwrappable(err); {
	case err == nil:
	case isAbort(err):
		panic(http.ErrAbortHandler)
	case !x.isSent:
		x.refuse(err)
	default:
		if x.problemOf(err).Status == http.StatusInternalServerError {
			x.log(err)
		}
		x.cut()
		return
	}
	if x.isEarly {
		x.discard()
	}
}

func (x *exchange) call(ctx context.Context, request any) (any, error) {
	around := x.server.options.Around
	if around == nil {
		return x.handle(ctx, request)
	}
	call := Call{Operation: x.route.endpoint.operation(), Request: request}
	return around(ctx, call, func(ctx context.Context) (any, error) { return x.handle(ctx, request) })
}

// handle calls the handler, and the mock if that is unwritten.
func (x *exchange) handle(ctx context.Context, request any) (response any, err error) {
	e, mock := x.route.endpoint, x.server.options.Mock
	if err = problem.ErrNotImplemented; e.handler != nil {
		response, err = e.handler(ctx, request)
	}
	if mock == nil || !errors.Is(err, problem.ErrNotImplemented) {
		return response, err
	}
	if err := settle(&x.body); err != nil {
		return nil, err
	}
	accept, _ := x.source.HeaderText("Accept")
	return mock.Respond(e.op, accept)
}

// settle reads a streamed body to its end, which is also what checks it.
func settle(b *body.Body) (err error) {
	switch {
	case b.Stream != nil:
		_, err = io.Copy(io.Discard, b.Stream)
	case b.Items != nil:
		for _, err := range b.Items {
			if err != nil {
				return err
			}
		}
	case b.Files != nil:
		for file, err := range b.Files {
			if err == nil {
				_, err = io.Copy(io.Discard, file.Content)
			}
			if err != nil {
				return err
			}
		}
	}
	return err
}

// abandon closes the body of a response that will not be sent.
func (e *endpoint) abandon(response any) {
	if response != nil {
		var res result
		e.readResponse(&res, response)
		res.release()
	}
}
