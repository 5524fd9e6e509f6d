package server

import (
	"context"
	"io"
	"log/slog"
	"net/http"
	"time"

	"genruntime/plan"
	"genruntime/problem"
	"genruntime/value"
)

// Options set up a Server. The zero value is ready for production.
type Options struct {
	// Prefix takes the place of the path of the description's first server. "/" stands for no prefix.
	Prefix string
	// NotFound serves the paths that are not the API's. Without it, they get a 404 problem.
	NotFound http.Handler
	// Limits bound a request. A limit that is zero has its default.
	Limits problem.Limits
	// ValidateResponses checks what handlers return against the description, and makes a breach a logged 500.
	ValidateResponses bool
	// RefuseUnknownQuery answers a query key that is no parameter or API key with a 400.
	RefuseUnknownQuery bool
	// Timeout is how long the authenticators, and then the handler, may take before the answer is a 503.
	Timeout time.Duration
	// Middleware wraps an operation, once. What it returns runs after routing and before authentication.
	Middleware func(op Operation, next http.Handler) http.Handler
	// Around runs around every handler, once the request is authenticated and checked.
	Around func(ctx context.Context, call Call, next func(context.Context) (any, error)) (any, error)
	// MapError gets every error before it is answered. It returns a *problem.Error, an *ErrorReply, or err.
	MapError func(ctx context.Context, err error) error
	// Logger gets each error that ends as a 500 or cuts a stream short. The default is slog.Default().
	Logger *slog.Logger
	// Decompressors add content codings, such as "br", to gzip and deflate.
	Decompressors map[string]func(io.Reader) (io.Reader, error)
	// Mock stands in for what is unwritten. It lets in any caller whose authenticator is.
	Mock Mock
}

// Operation names an operation of the API.
type Operation struct {
	Name   string
	Group  string
	Method string
	// Path is the route, such as "/pets/{petId}", without the prefix.
	Path string
}

// Call is a call of a handler.
type Call struct {
	Operation Operation
	// Request points to the operation's request struct. It is nil if the group has no handler.
	Request any
}

// ErrorReply is an error that is answered in the API's own shape, in the place of a problem.
type ErrorReply struct {
	// Status is that of the error that it replaces, if it is zero.
	Status int
	Header http.Header
	// Body is sent as JSON.
	Body any
}

// Error implements error.
func (r *ErrorReply) Error() string {
	return "the request is refused: " + http.StatusText(r.Status)
}

// Mock stands in for the handlers and authenticators that are unwritten.
type Mock interface {
	// Attach is called once, before any request.
	Attach(api *plan.API)
	// Respond answers a valid request, whose body has been read to its end.
	Respond(op *plan.Operation, accept string) (Reply, error)
	// Principal gives the caller for a scheme. For nil or a value of another type, the server makes one.
	Principal(scheme string) any
	// ReplacesAuthenticators reports whether the mock stands in for written authenticators too.
	ReplacesAuthenticators() bool
	// Visited is called as an exchange ends, with whether it reached the handler and the error that was logged.
	Visited(op *plan.Operation, called bool, err error)
}

// Reply is a response as data.
type Reply struct {
	Status int
	// ContentType is a declared media type, or one of a declared range. Empty, it is the usual one.
	ContentType string
	// Headers is an object with a member for each header, or absent.
	Headers value.Value
	// Body is an array for a stream of lines or events.
	Body value.Value
	// Bytes, unless nil, are sent as they are in the place of Body.
	Bytes []byte
}
