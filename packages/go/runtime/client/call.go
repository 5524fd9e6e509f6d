package client

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"time"

	"genruntime/encode"
	"genruntime/plan"
)

// call is one call of an operation, which may take several requests.
type call struct {
	*Client
	// Config lacks the client's header, which ranks below the request's own.
	Config
	op        *plan.Operation
	responses []any
	head      *encode.Head
	// address is the URL without its query.
	address string
	body    *payload
	// secrets are the credentials that have been sent, which no error may show.
	secrets []string
}

// exchange is a call's connection, from its first attempt until its body is closed.
type exchange struct {
	*call
	// outer is the caller's context, and ctx also ends with the exchange.
	outer, ctx context.Context
	cancel     context.CancelCauseFunc
	timer      *time.Timer
	// deadline is zero where there is none.
	deadline time.Time
	response *http.Response
}

func (c *Client) call(ctx context.Context, name string, request any, options []Option, responses []any) (any, error) {
	k := &call{Client: c, Config: c.config, op: c.api.Operation(name), responses: responses}
	k.Header = nil
	for _, option := range options {
		if option != nil {
			option(&k.Config)
		}
	}
	if err := k.prepare(reflect.ValueOf(request)); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	x, err := k.open(ctx)
	if err != nil {
		return nil, err
	}
	return x.result()
}

// open sends the request, as often as it takes and may, and gives the head of the response.
func (k *call) open(ctx context.Context) (*exchange, error) {
	x := &exchange{call: k, outer: ctx}
	x.ctx, x.cancel = context.WithCancelCause(ctx)
	x.deadline, _ = ctx.Deadline()
	if k.Timeout > 0 {
		x.timer = time.AfterFunc(k.Timeout, func() { x.cancel(context.DeadlineExceeded) })
		if own := time.Now().Add(k.Timeout); x.deadline.IsZero() || own.Before(x.deadline) {
			x.deadline = own
		}
	}
	if !k.body.isRepeatable() {
		// Package http waits for a read of the body, even once the context has ended. Closing wakes that.
		context.AfterFunc(x.ctx, k.body.discard)
	}
	err := x.sendWithRetries()
	if err != nil {
		x.close()
		return nil, err
	}
	if k.response != nil {
		*k.response = x.response
	}
	return x, nil
}

func (x *exchange) send() error {
	x.response = nil
	credentials, err := x.chooseCredentials()
	var request *http.Request
	if err == nil {
		request, err = x.request(credentials)
	}
	if err != nil {
		x.body.discard()
		if x.ctx.Err() != nil {
			return x.explain(err)
		}
		return fmt.Errorf("%s: %w", x.op.Name, err)
	}
	guarded := *cmp.Or(x.HTTPClient, http.DefaultClient)
	guarded.CheckRedirect = x.redirects(credentials, guarded.CheckRedirect)
	if x.response, err = guarded.Do(request); err != nil {
		return x.explain(err)
	}
	return nil
}

func (x *exchange) request(credentials placed) (*http.Request, error) {
	address := x.address
	if query := slices.Concat(x.head.Query, credentials.query); len(query) > 0 {
		address += "?" + strings.Join(query, "&")
	}
	request, err := http.NewRequestWithContext(x.ctx, x.op.Method, address, nil)
	if err != nil {
		return nil, x.masked(err)
	}
	var cookies []string
	for _, layer := range []http.Header{accept(x.op), x.config.Header, x.head.Header, credentials.header, x.Header} {
		for name, texts := range layer {
			if slices.ContainsFunc(texts, hasControl) {
				return nil, fmt.Errorf("the header %s has an invalid character", name)
			}
			if name == "Cookie" {
				cookies = append(cookies, texts...)
			} else {
				request.Header[name] = slices.Clip(texts)
			}
		}
	}
	if cookies = slices.Concat(cookies, x.head.Cookies, credentials.cookies); len(cookies) > 0 {
		request.Header.Set("Cookie", strings.Join(cookies, "; "))
	}
	// Package http ignores this one among the headers.
	request.Host = cmp.Or(request.Header.Get("Host"), request.Host)
	x.body.attach(request)
	return request, nil
}

func hasControl(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r < ' ' && r != '\t' || r == 0x7f })
}

// accept asks for the media types that the operation declares.
func accept(op *plan.Operation) http.Header {
	var mediaTypes []string
	for _, response := range op.Responses {
		for _, content := range response.Content {
			if !slices.Contains(mediaTypes, content.SentAs) {
				mediaTypes = append(mediaTypes, content.SentAs)
			}
		}
	}
	if mediaTypes == nil {
		return nil
	}
	return http.Header{"Accept": {strings.Join(mediaTypes, ", ")}}
}

// stopTimer lets a stream that has begun go on for as long as the caller's context does.
func (x *exchange) stopTimer() {
	if x.timer != nil {
		x.timer.Stop()
	}
}

func (x *exchange) close() {
	x.stopTimer()
	if x.response != nil {
		x.response.Body.Close()
	}
	x.cancel(nil)
}

// download is a response's body, in the hands of the caller.
type download struct{ *exchange }

func (d download) Read(into []byte) (int, error) {
	n, err := d.response.Body.Read(into)
	if err != nil && err != io.EOF {
		err = d.explain(err)
	}
	return n, err
}

func (d download) Close() error {
	d.close()
	return nil
}
