package server

import (
	"context"
	"net/http"

	"genruntime/plan"
)

type (
	exchangeKey struct{}
	headerKey   struct{}
	scopesKey   struct{}
)

// Value makes the exchange the context of its own handler, which saves allocating another.
func (x *exchange) Value(key any) any {
	switch key.(type) {
	case exchangeKey:
		return x
	case headerKey:
		return x.w.Header()
	case scopesKey:
		return nil
	}
	return x.Context.Value(key)
}

// RequestFrom gives the request that a context belongs to, or nil. Its body is the server's to read.
func RequestFrom(ctx context.Context) *http.Request {
	if x, ok := ctx.Value(exchangeKey{}).(*exchange); ok {
		return x.r
	}
	return nil
}

// ResponseHeader gives the header of the response, for what the description does not declare.
// It may be changed until the handler returns. Outside a request it is one that goes nowhere.
func ResponseHeader(ctx context.Context) http.Header {
	if header, ok := ctx.Value(headerKey{}).(http.Header); ok {
		return header
	}
	return http.Header{}
}

// OperationFrom gives the operation that a context belongs to.
func OperationFrom(ctx context.Context) (Operation, bool) {
	if x, ok := ctx.Value(exchangeKey{}).(*exchange); ok && x.route != nil {
		return x.route.endpoint.operation(), true
	}
	return Operation{}, false
}

// RequiredScopes gives an authenticator the scopes or roles that the operation asks of its scheme.
func RequiredScopes(ctx context.Context) []string {
	scopes, _ := ctx.Value(scopesKey{}).([]string)
	return append([]string(nil), scopes...)
}

// Refuse lets middleware answer an error as a handler's would be answered.
func Refuse(w http.ResponseWriter, r *http.Request, err error) {
	if err == nil {
		err = ProblemOf(nil)
	}
	exchangeLike(w, r).finish(err)
}

// exchangeLike makes a fresh exchange, with the route of the one in the request's context.
func exchangeLike(w http.ResponseWriter, r *http.Request) *exchange {
	x := &exchange{Context: r.Context(), w: w, r: r}
	if outer, ok := x.Context.Value(exchangeKey{}).(*exchange); ok {
		x.server, x.route = outer.server, outer.route
		x.source.PathNames, x.source.PathValues = outer.source.PathNames, outer.source.PathValues
	} else {
		x.server = &Server{api: &plan.API{}}
	}
	return x
}
