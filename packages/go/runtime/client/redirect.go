package client

import (
	"errors"
	"net/http"
	"slices"
	"strings"

	"genruntime/plan"
)

// redirects gives the CheckRedirect of one request. own is that of the caller's HTTP client, or nil.
func (k *call) redirects(credentials placed, own func(*http.Request, []*http.Request) error) func(*http.Request, []*http.Request) error {
	return func(next *http.Request, via []*http.Request) error {
		if k.isSender || slices.ContainsFunc(k.op.Responses, isRedirect) {
			return http.ErrUseLastResponse
		}
		if err := keepMethod(next, via); err != nil {
			return err
		}
		credentials.withhold(next, via)
		if own != nil {
			return own(next, via)
		}
		if len(via) >= 10 {
			return errors.New("stopped after 10 redirects")
		}
		return nil
	}
}

func isRedirect(r *plan.Response) bool {
	return r.Key[0] == '3' && r.Code != http.StatusNotModified
}

// keepMethod gives a redirect its method and body back. After a 301 or a 302, RFC 9110 lets only a POST
// become a GET. Package http does that to a PUT or a DELETE too, which then seems to succeed and does nothing.
func keepMethod(next *http.Request, via []*http.Request) (err error) {
	first, method := via[0], via[len(via)-1].Method
	if method == http.MethodGet || method == http.MethodPost || next.Response.StatusCode == http.StatusSeeOther {
		return nil
	}
	next.Method = method
	for name, texts := range first.Header {
		if strings.HasPrefix(name, "Content-") {
			next.Header[name] = texts
		}
	}
	switch {
	case first.Body == nil || next.Body != nil:
	case first.GetBody == nil:
		return http.ErrUseLastResponse
	default:
		next.GetBody, next.ContentLength = first.GetBody, first.ContentLength
		next.Body, err = first.GetBody()
	}
	return err
}
