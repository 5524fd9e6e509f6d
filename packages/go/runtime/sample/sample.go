// Package sample makes up an API's requests and responses, the same every time. The values satisfy
// their schemas, and are the description's examples where those do. Its Mock answers with them.
package sample

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"genruntime/media"
	"genruntime/plan"
	"genruntime/problem"
	"genruntime/schema"
	"genruntime/server"
	"genruntime/value"
)

// Samples makes the messages of one API. It is safe for concurrent use.
type Samples struct {
	// Requests and Responses make the values that travel each way.
	Requests, Responses *Sampler
}

// New prepares to make the messages of an API. A receiver's requests are webhooks, which come from
// the API's owner and so carry what is readOnly.
func New(api *plan.API, isReceiver bool) *Samples {
	requests, responses := NewSampler(api.Graph, schema.Request), NewSampler(api.Graph, schema.Response)
	if isReceiver {
		return &Samples{responses, requests}
	}
	return &Samples{requests, responses}
}

// Request is what a caller would send.
type Request struct {
	// Parameters has a value for each of the operation's, in their order. An optional one may be absent.
	Parameters []value.Value
	// Body has no Content if the operation takes none.
	Body Body
}

// Body is the body of a request or a response.
type Body struct {
	Content *plan.Content
	// ContentType is never a range.
	ContentType string
	// Value is an array for a stream of lines or events.
	Value value.Value
	// Bytes take the place of Value for binary content, and for an example that is an XML document.
	Bytes []byte
}

// Request makes a request with every parameter that can have a value. Where nothing satisfies a
// schema, it has a near miss, and the error says where.
func (s *Samples) Request(op *plan.Operation) (Request, error) {
	m := maker{Sampler: s.Requests, seed: op.Name}
	request := Request{Parameters: make([]value.Value, len(op.Parameters))}
	for i, parameter := range op.Parameters {
		if parameter.In != plan.InHeader || parameter.Required || !isFraming(parameter.Name) {
			request.Parameters[i] = m.named(parameter, parameter.In)
		}
	}
	if op.Body != nil && len(op.Body.Content) > 0 {
		content := op.Body.Content[usualOf(op.Body.Content)]
		request.Body = m.body(content, content.MediaType, "the body of "+op.Name)
	}
	return request, m.err
}

// Response makes the response of a status, in the media type that accept prefers. Where nothing
// satisfies a schema, it has a near miss. The error is a 406 if accept rules out every media type.
func (s *Samples) Response(op *plan.Operation, status int, accept string) (server.Reply, error) {
	reply := server.Reply{Status: status}
	declared := op.ResponseFor(status)
	if declared == nil {
		return reply, nil
	}
	m := maker{Sampler: s.Responses, seed: op.Name, takesDocuments: true}
	var headers []value.Member
	for _, header := range declared.Headers {
		if isFraming(header.Name) {
			continue
		}
		if v := m.named(header, plan.InHeader); !v.IsAbsent() {
			headers = append(headers, value.Member{Key: header.Name, Value: v})
		}
	}
	if len(declared.Content) > 1 {
		headers = slices.DeleteFunc(headers, func(header value.Member) bool { return strings.EqualFold(header.Key, "Vary") })
		headers = append(headers, value.Member{Key: "Vary", Value: value.String("Accept")})
	}
	reply.Headers = value.Object(headers...)
	if len(declared.Content) == 0 {
		return reply, nil
	}

	keys := mediaTypesOf(declared.Content)
	choice, ok := negotiate(accept, keys, usualOf(declared.Content))
	if !ok {
		return reply, problem.New(http.StatusNotAcceptable, "The answer can only be "+strings.Join(keys, " or ")+".")
	}
	body := m.body(declared.Content[choice.index], choice.mediaType, fmt.Sprintf("the %d response of %s", status, op.Name))
	reply.ContentType, reply.Body, reply.Bytes = body.ContentType, body.Value, body.Bytes
	return reply, nil
}

// Status gives the status that a mock answers with: the lowest 2xx; else 200 for "default"; else
// the lowest that is declared.
func Status(op *plan.Operation) int {
	status, rank, hasDefault := http.StatusOK, 600, false
	for _, response := range op.Responses {
		own, ownRank := response.Code, response.Code
		if response.Hundreds > 0 {
			own, ownRank = response.Hundreds*100, response.Hundreds*100+99
		}
		hasDefault = hasDefault || own == 0
		// A 1xx can't end an exchange.
		if own >= 200 && ownRank < rank {
			status, rank = own, ownRank
		}
	}
	if status >= 300 && hasDefault {
		return http.StatusOK
	}
	return status
}

// isFraming reports whether a header says how a message is framed, so that a made-up value would break it.
func isFraming(name string) bool {
	switch strings.ToLower(name) {
	case "content-length", "content-encoding", "content-range", "content-type", "transfer-encoding",
		"connection", "upgrade", "trailer", "keep-alive", "host", "expect", "te":
		return true
	}
	return false
}

func mediaTypesOf(contents []*plan.Content) []string {
	keys := make([]string, len(contents))
	for i, content := range contents {
		keys[i] = content.MediaType
	}
	return keys
}

func usualOf(contents []*plan.Content) int {
	return media.Default(mediaTypesOf(contents), func(i int) bool { return contents[i].As == plan.KindJSON })
}
