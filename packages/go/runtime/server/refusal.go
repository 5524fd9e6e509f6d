package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"
	"strconv"

	"genruntime/bind"
	"genruntime/encode"
	"genruntime/problem"
)

// statusClientLeft is by custom what access logs show for a request whose client did not wait.
const statusClientLeft = 499

// ErrUnauthenticated is what an authenticator returns to refuse a credential.
var ErrUnauthenticated = errors.New("the credentials are not valid")

// ProblemOf gives the problem that an error is answered with. Of an unknown error it tells nothing.
func ProblemOf(err error) *problem.Error {
	if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		detail := "The body is larger than " + strconv.FormatInt(large.Limit, 10) + " bytes."
		return &problem.Error{Status: http.StatusRequestEntityTooLarge, Detail: detail, Cause: err}
	}
	if refusal, ok := errors.AsType[*problem.Error](err); ok && refusal != nil {
		return refusal
	}
	switch {
	case errors.Is(err, problem.ErrNotImplemented):
		return problem.NotImplemented()
	case errors.Is(err, ErrUnauthenticated):
		return &problem.Error{Status: http.StatusUnauthorized, Detail: invalidCredentials, Cause: err}
	}
	return &problem.Error{Status: http.StatusInternalServerError, Cause: err}
}

// panicError is a panic of the app's code. It unwraps to nothing, so it is always a 500.
type panicError struct {
	value any
	stack []byte
}

func (p *panicError) Error() string { return fmt.Sprint("panic: ", p.value) }

// catch turns a panic into an error. It must be deferred itself.
func catch(err *error) {
	if value := recover(); value != nil {
		*err = &panicError{value, debug.Stack()}
	}
}

// unwrappable replaces an error whose chain can't be followed, as that of a nil pointer mostly can't.
func unwrappable(err error) (sound error) {
	if err == nil {
		return nil
	}
	defer func() {
		if recover() != nil {
			sound = fmt.Errorf("an error of the type %T can't be unwrapped: %v", err, err)
		}
	}()
	_ = errors.Is(err, errNowhere)
	return err
}

// errNowhere is in no chain, so a search for it goes through all of one.
var errNowhere = errors.New("no such error")

func isAbort(err error) bool {
	p, ok := err.(*panicError)
	return ok && p.value == http.ErrAbortHandler
}

// refusal is the reply to an error, ready to be sent.
type refusal struct {
	status      int
	header      http.Header
	contentType string
	body        []byte
}

// refuse answers an error of any kind. No hook of the app's can make it fail.
func (x *exchange) refuse(err error) {
	known := x.problemOf(err)
	reply, fault := x.mapped(err, known)
	if fault != nil {
		x.log(fault)
		reply, _ = problemReply(&problem.Error{Status: http.StatusInternalServerError})
	}
	if known.Status == http.StatusInternalServerError && reply.status >= http.StatusInternalServerError {
		x.log(err)
	}
	x.addHeader(reply.header)
	if !takesBody(reply.status) {
		reply.contentType, reply.body = "", nil
	}
	x.send(reply.status, reply.contentType, reply.body)
}

func (x *exchange) problemOf(err error) *problem.Error {
	if x.Err() != nil && errors.Is(err, context.Canceled) {
		return &problem.Error{Status: statusClientLeft, Cause: err}
	}
	if own, ok := errors.AsType[*ErrorReply](err); ok && own != nil {
		return &problem.Error{Status: cmp.Or(own.Status, http.StatusInternalServerError), Cause: err}
	}
	return ProblemOf(err)
}

// mapped gives the reply to err, as MapError would have it.
func (x *exchange) mapped(err error, known *problem.Error) (_ refusal, fault error) {
	defer catch(&fault)
	if mapError := x.server.options.MapError; mapError != nil && known.Status != statusClientLeft {
		if other := mapError(x, err); other != nil {
			err = other
		}
	}
	own, ok := errors.AsType[*ErrorReply](err)
	if !ok {
		return problemReply(x.problemOf(err))
	}
	reply := refusal{status: cmp.Or(own.Status, known.Status), contentType: cmp.Or(own.Header.Get("Content-Type"), jsonType)}
	if reply.body, fault = bind.Marshal(own.Body); fault != nil {
		return reply, fault
	}
	return reply.checked(known.Header, own.Header)
}

func problemReply(p *problem.Error) (refusal, error) {
	body, err := bind.Marshal(struct {
		Type   string          `json:"type"`
		Title  string          `json:"title"`
		Status int             `json:"status"`
		Detail *string         `json:"detail,omitzero"`
		Errors []problem.Issue `json:"errors"`
	}{"about:blank", p.Title(), p.Status, nonEmpty(p.Detail), p.Issues})
	if err != nil {
		return refusal{}, err
	}
	return refusal{status: p.Status, contentType: "application/problem+json", body: body}.checked(p.Header)
}

func nonEmpty(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}

// checked adds headers to a reply, each over those before it, and makes sure that it can be sent.
func (r refusal) checked(headers ...http.Header) (refusal, error) {
	if r.status < 200 || r.status > 599 {
		return r, fmt.Errorf("%d is no status to answer with", r.status)
	}
	r.header = http.Header{}
	for _, header := range headers {
		for name, values := range header {
			r.header.Del(name)
			for _, text := range values {
				text, err := encode.CheckedHeader(name, text)
				if err != nil {
					return r, err
				}
				r.header.Add(name, text)
			}
		}
	}
	return r, nil
}

// log writes an error without the request's secrets.
func (x *exchange) log(err error) {
	x.logged = err
	eraser := x.eraser()
	// Sprint survives an Error method that panics.
	attrs := []slog.Attr{slog.String("error", eraser.erase(fmt.Sprint(err)))}
	// The text of a refusal is only what its client may know.
	if refusal, _ := errors.AsType[*problem.Error](err); refusal != nil && refusal.Cause != nil {
		attrs = append(attrs, slog.String("cause", eraser.erase(fmt.Sprint(refusal.Cause))))
	}
	if x.route != nil {
		attrs = append([]slog.Attr{slog.String("operation", x.route.endpoint.op.Name)}, attrs...)
	}
	if p, ok := err.(*panicError); ok {
		attrs = append(attrs, slog.String("stack", string(p.stack)))
	}
	cmp.Or(x.server.options.Logger, slog.Default()).LogAttrs(x, slog.LevelError, "request failed", attrs...)
}
