// Package plan holds an API as data: all that is needed to read and write its requests and responses.
package plan

import (
	"strconv"

	"genruntime/schema"
	"genruntime/value"
)

// API is a description, without what only people read.
type API struct {
	// BasePath is the path of the first server: empty, or such as /v1.
	BasePath string
	// ServerPaths is set where a variable bears on that path.
	ServerPaths []ServerPath
	Operations  []*Operation
	// Webhooks are requests that the API sends. Their Path is empty.
	Webhooks []*Operation
	// Schemes lacks those that are asked for but not declared.
	Schemes map[string]Scheme
	Graph   *schema.Graph

	byName map[string]*Operation
}

// Operation finds an operation or a webhook by its name, or gives nil.
func (a *API) Operation(name string) *Operation { return a.byName[name] }

// ServerPath is a path under which a server of the description has its operations.
type ServerPath struct {
	// Path is empty, or such as /v1 or /{region}/v1.
	Path string
	// A variable that Path does not name is always its default.
	Variables []ServerVariable
}

// ServerVariable is a part of a server's address that varies.
type ServerVariable struct {
	Name    string
	Default string
	// Without Values, any will do.
	Values []string
}

// Scheme is a way to authenticate.
type Scheme struct {
	// Type is apiKey, http, oauth2 or mutualTLS.
	Type string
	// In and Name tell where an API key is.
	In   Location
	Name string
	// Scheme is the word in Authorization, in lower case.
	Scheme string
}

// Demand is a scheme that must be satisfied, with the scopes that it must grant.
type Demand struct {
	Scheme string
	Scopes []string
}

// Operation is a method at a path.
type Operation struct {
	Name   string
	Group  string
	Method string
	// Path is such as /pets/{petId}, without the API's base path.
	Path string
	// ServerPaths is where its own server has it, in the place of the API's base path.
	ServerPaths []ServerPath
	// Any one entry of Security is enough, if all of its demands are met.
	Security   [][]Demand
	Parameters []*Parameter
	// RefusesUnknownQuery is nil where the server's option decides.
	RefusesUnknownQuery *bool
	// Body is nil where there is none.
	Body      *Body
	Responses []*Response
}

// ResponseFor gives the most specific of the responses that covers a status, or nil.
func (o *Operation) ResponseFor(status int) *Response {
	var found *Response
	for _, r := range o.Responses {
		switch {
		case r.Code == status && r.Code != 0:
			return r
		case r.Hundreds == status/100 && r.Hundreds != 0, r.Key == "default" && found == nil:
			found = r
		}
	}
	return found
}

// Location is where a parameter travels.
type Location = string

// The locations of parameters.
const (
	InPath        Location = "path"
	InQuery       Location = "query"
	InQuerystring Location = "querystring"
	InHeader      Location = "header"
	InCookie      Location = "cookie"
)

// Style is a way to write a value as text.
type Style = string

// The styles of OpenAPI 3, and Swagger's tsv.
const (
	Simple         Style = "simple"
	Label          Style = "label"
	Matrix         Style = "matrix"
	Form           Style = "form"
	Cookie         Style = "cookie"
	SpaceDelimited Style = "spaceDelimited"
	PipeDelimited  Style = "pipeDelimited"
	TabDelimited   Style = "tabDelimited"
	DeepObject     Style = "deepObject"
)

// Encoding is how a value becomes text. Style and Explode have their defaults filled in.
type Encoding struct {
	Style         Style
	Explode       bool
	AllowReserved bool
	// As takes the place of a style: json, form or text. Otherwise it is empty.
	As Kind
}

// Parameter is a parameter of a request, or a header of a response.
type Parameter struct {
	Encoding
	Name string
	In   Location
	// Required is always true in a path.
	Required        bool
	AllowEmptyValue bool
	Schema          *schema.Schema
	// Examples are there for sample data alone.
	Examples []value.Member
}

// Body is what a request may carry.
type Body struct {
	Required bool
	Content  []*Content
}

// Response is what is declared for a status, for a range, or for all others.
type Response struct {
	// Key is such as 200, 4XX or default.
	Key string
	// Code is an exact status, and otherwise zero.
	Code int
	// Hundreds is the first digit of a range, and otherwise zero.
	Hundreds int
	Headers  []*Parameter
	Content  []*Content
}

func newResponse(key string) *Response {
	r := &Response{Key: key}
	if code, err := strconv.Atoi(key); err == nil {
		r.Code = code
	} else if key != "default" {
		r.Hundreds = int(key[0] - '0')
	}
	return r
}

// Kind is how a body is read and written.
type Kind = string

// The kinds of body.
const (
	KindJSON              Kind = "json"
	KindText              Kind = "text"
	KindBinary            Kind = "binary"
	KindXML               Kind = "xml"
	KindForm              Kind = "form"
	KindMultipart         Kind = "multipart"
	KindStreamedMultipart Kind = "streamedMultipart"
	KindLines             Kind = "lines"
	KindEvents            Kind = "events"
	KindEventData         Kind = "eventData"
)

// Content is a body in one media type.
type Content struct {
	// MediaType is in lower case, with the parameters that select it. It may be a range.
	MediaType string
	// SentAs is the media type on the wire, which is mostly the same.
	SentAs string
	As     Kind
	// Schema is nil where any value will do. For a stream it describes one item.
	Schema *schema.Schema
	// Examples are there for sample data alone.
	Examples []value.Member
	// Encoding has the fields of a form for which the description gives one.
	Encoding map[string]FieldEncoding
}

// IsItemStream reports whether the body is a stream of values, each with the schema.
func (c *Content) IsItemStream() bool {
	return c.As == KindLines || c.As == KindEvents || c.As == KindEventData
}

// EncodingOf tells how a field of a form travels.
func (c *Content) EncodingOf(field string) FieldEncoding {
	if encoding, ok := c.Encoding[field]; ok {
		return encoding
	}
	return FieldEncoding{Encoding: Encoding{Style: Form, Explode: true}}
}

// FieldEncoding is how one field of a form travels.
type FieldEncoding struct {
	Encoding
	// MediaTypes are what its part may be sent as. Each may be a range.
	MediaTypes []string
}
