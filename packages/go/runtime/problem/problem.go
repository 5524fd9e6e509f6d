// Package problem has the refusals of RFC 9457, and the limits that lead to some of them.
package problem

import (
	"errors"
	"net/http"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Issue is one fault of a request.
type Issue struct {
	// In is path, query, querystring, header, cookie or body.
	In string `json:"in"`
	// Pointer is a JSON pointer to the fault.
	Pointer string `json:"pointer"`
	Message string `json:"message"`
}

// Error refuses a request with a problem reply.
type Error struct {
	Status int
	// Detail is sent to the client.
	Detail string
	Issues []Issue
	// Header goes with the reply.
	Header http.Header
	// Cause is never sent.
	Cause error
}

// New makes a refusal, whose detail is sent to the client.
func New(status int, detail string) *Error { return &Error{Status: status, Detail: detail} }

// Title names the status as RFC 9110 does.
func (e *Error) Title() string {
	switch title := http.StatusText(e.Status); {
	case e.Status == http.StatusRequestEntityTooLarge:
		return "Content Too Large"
	case e.Status == http.StatusUnprocessableEntity:
		return "Unprocessable Content"
	case title != "":
		return title
	}
	return "Request Failed"
}

func (e *Error) Error() string {
	if e.Detail == "" {
		return e.Title()
	}
	return e.Detail
}

func (e *Error) Unwrap() error { return e.Cause }

// ErrNotImplemented marks a handler or an authenticator as unwritten. A handler then answers 501
// and an authenticator refuses; in the mock, the one gives sample data and the other accepts.
var ErrNotImplemented = errors.New("not implemented")

// NotImplemented is the refusal of an unwritten handler.
func NotImplemented() *Error {
	const detail = "This operation is not implemented yet."
	return &Error{Status: http.StatusNotImplemented, Detail: detail, Cause: ErrNotImplemented}
}

// Invalid is the 400 for these faults.
func Invalid(issues ...Issue) *Error {
	e := &Error{Status: http.StatusBadRequest}
	for _, issue := range issues {
		e.Issues = append(e.Issues, Issue{issue.In, shortened(issue.Pointer), shortened(issue.Message)})
	}
	if len(issues) > 0 {
		first, more := e.Issues[0], ""
		if len(issues) > 1 {
			more = ", and " + strconv.Itoa(len(issues)-1) + " more"
		}
		e.Detail = first.In + first.Pointer + " " + first.Message + more + "."
	}
	return e
}

// shortened keeps a request's own text, such as a key, from making the reply long.
func shortened(text string) string {
	const half = 200
	if utf8.RuneCountInString(text) <= 2*half {
		return text
	}
	return strings.ToValidUTF8(text[:half]+"…"+text[len(text)-half:], "")
}

// CutShort refuses a request whose client has left, which is no fault of the server's.
func CutShort(cause error) *Error {
	const detail = "The request ended before its body did."
	return &Error{Status: http.StatusBadRequest, Detail: detail, Cause: cause}
}
