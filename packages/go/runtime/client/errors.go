package client

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strings"

	"genruntime/media"
	"genruntime/problem"
)

// Problem is a refusal in the form of RFC 9457.
type Problem struct {
	Type     string          `json:"type"`
	Title    string          `json:"title"`
	Status   int             `json:"status"`
	Detail   string          `json:"detail"`
	Instance string          `json:"instance"`
	Errors   []problem.Issue `json:"errors"`
}

// Failure is what each of the four errors tells. Its text shows no credential.
type Failure struct {
	// Operation is the name of what was called.
	Operation string
	// Response is nil unless the head of one had come. Its body is closed, and its request has the credentials.
	Response *http.Response `json:"-"`

	message string
	cause   error
}

func (f *Failure) Error() string { return f.Operation + ": " + f.message }

func (f *Failure) Unwrap() error { return f.cause }

// Answer is a response that gave none of the declared results.
type Answer struct {
	Status int
	// Body is as the server sent it. For a stream it is nil.
	Body []byte
	// Problem is the body, if that is an RFC 9457 problem.
	Problem *Problem
}

// UndeclaredStatusError is an answer with a status that the description does not list.
type UndeclaredStatusError struct {
	Failure
	Answer
}

// UndecodableBodyError is an answer in an undeclared media type, or one that is not what its media type or its schema says.
type UndecodableBodyError struct {
	Failure
	Answer
}

// TimeoutError is a call that outlasted its timeout, its context's deadline or that of the HTTP client.
type TimeoutError struct{ Failure }

// Timeout is true, as it is for the timeouts of package net.
func (*TimeoutError) Timeout() bool { return true }

// NetworkError is a server that could not be reached, or a connection that broke.
type NetworkError struct{ Failure }

func (x *exchange) failure(message string, cause error) Failure {
	if cause != nil {
		cause = x.masked(cause)
		message += ": " + cause.Error()
	}
	return Failure{Operation: x.op.Name, Response: x.response, message: message, cause: cause}
}

// explain gives the error for a request that could not be sent, or a body that could not be received.
func (x *exchange) explain(err error) error {
	if own := x.body.failure(); own != nil {
		return fmt.Errorf("%s: the request's body failed: %w", x.op.Name, own)
	}
	if x.ctx.Err() != nil {
		cause := context.Cause(x.ctx)
		if !errors.Is(cause, x.ctx.Err()) && cause != context.DeadlineExceeded {
			cause = fmt.Errorf("%w: %w", x.ctx.Err(), cause)
		}
		if !errors.Is(cause, context.DeadlineExceeded) {
			return fmt.Errorf("%s: %w", x.op.Name, cause)
		}
		err = cause
	}
	if timeout, ok := errors.AsType[net.Error](err); ok && timeout.Timeout() {
		return &TimeoutError{x.failure("no answer in time", err)}
	}
	return &NetworkError{x.failure("the connection failed", err)}
}

func (x *exchange) undeclared(body []byte) error {
	e := &UndeclaredStatusError{x.failure(fmt.Sprintf("the status %d is not declared", x.response.StatusCode), nil), x.answer(body)}
	e.message += x.detail(e.Problem)
	return e
}

func (x *exchange) undecodable(body []byte, cause error) error {
	e := &UndecodableBodyError{x.failure(fmt.Sprintf("the %d response can't be read", x.response.StatusCode), cause), x.answer(body)}
	e.message += x.detail(e.Problem)
	return e
}

func (x *exchange) answer(body []byte) Answer {
	answer := Answer{Status: x.response.StatusCode, Body: body}
	if contentType := x.response.Header.Get("Content-Type"); isProblem(contentType) {
		var read Problem
		// A member of another type than usual spoils only itself.
		if _, isMalformed := errors.AsType[*json.SyntaxError](json.Unmarshal(media.DecodeLoosely(body, contentType), &read)); !isMalformed {
			answer.Problem = &read
		}
	}
	return answer
}

func isProblem(contentType string) bool {
	return strings.HasSuffix(media.Essence(contentType), "/problem+json")
}

func (k *call) detail(p *Problem) string {
	if p == nil || p.Detail == "" {
		return ""
	}
	return ": " + k.mask(p.Detail)
}

// privateInURL matches the login and the query of a URL, where a key may be.
var privateInURL = regexp.MustCompile(`(//)[^/\s]*@|\?[^\s"]+`)

// masked gives an error whose chain has neither a URL's private parts nor a credential.
func (k *call) masked(err error) error {
	if wrapper, ok := err.(*url.Error); ok {
		err = wrapper.Err
	}
	if text := k.mask(privateInURL.ReplaceAllString(err.Error(), "$1")); text != err.Error() {
		return errors.New(text)
	}
	return err
}

func (k *call) mask(text string) string {
	for _, secret := range k.secrets {
		// Anything shorter is found in every text, and its gaps would spell it out.
		if len(secret) >= 4 {
			text = strings.ReplaceAll(text, secret, "[masked]")
		}
	}
	return text
}
