// Package client calls the operations of a plan. It is strict in what it sends,
// and generous in what it takes, since servers are looser than their descriptions.
package client

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"time"

	"genruntime/plan"
	"genruntime/schema"
	"genruntime/xmlbody"
)

// Config is what all the calls of a client start from.
type Config struct {
	BaseURL           string
	HTTPClient        *http.Client
	Credentials       Credentials
	Header            http.Header
	Timeout           time.Duration
	Retry             *Retry
	MaxBodyBytes      int64
	ValidateResponses bool

	response  **http.Response
	reconnect *Reconnect
}

// Servers has the URLs of a description, with their variables at their defaults.
type Servers struct {
	First string
	// Own has the server of each operation that is not on the first, by the operation's name.
	Own map[string]string
}

// Client makes calls. It is safe for concurrent use.
type Client struct {
	api     *plan.API
	config  Config
	servers Servers
	// isSender is set where the requests are webhooks.
	isSender bool
	shaper   *schema.Shaper
	// validator judges what is received.
	validator *schema.Validator
	layout    *xmlbody.Layout
}

// New makes a client of an API. It fails if there is no absolute URL to call.
func New(api *plan.API, servers Servers, config Config) (*Client, error) {
	if err := checkURL(cmp.Or(config.BaseURL, servers.First)); err != nil {
		return nil, fmt.Errorf("set BaseURL: %w", err)
	}
	config.MaxBodyBytes = cmp.Or(config.MaxBodyBytes, 128<<20)
	c := newClient(api, config, schema.Request, schema.Response)
	c.servers = servers
	return c, nil
}

// NewSender makes the client with which an API sends its webhooks. They hide what its responses hide.
// A receiver is somebody else's server, so it gets little time and memory, and its redirects are not followed.
func NewSender(api *plan.API, config Config) *Client {
	config.Timeout = cmp.Or(config.Timeout, 10*time.Second)
	config.MaxBodyBytes = cmp.Or(config.MaxBodyBytes, 8<<20)
	c := newClient(api, config, schema.Response, schema.Request)
	c.isSender = true
	return c
}

func newClient(api *plan.API, config Config, sent, received schema.Direction) *Client {
	config.Header = withHeader(nil, config.Header)
	return &Client{
		api:       api,
		config:    config,
		shaper:    schema.NewShaper(schema.NewValidator(api.Graph, sent), false),
		validator: schema.NewValidator(api.Graph, received),
		layout:    xmlbody.NewLayout(api.Graph),
	}
}

// Call calls an operation with a request struct. In responses, the key
// of each declared status is followed by the zero value of its struct.
func Call[R any](ctx context.Context, c *Client, name string, request any, options []Option, responses ...any) (R, error) {
	result, err := c.call(ctx, name, request, options, responses)
	response, _ := result.(R)
	return response, err
}

// To adds the address of a webhook's receiver to the options of a call.
func To(url string, options []Option) []Option {
	return append(slices.Clip(options), WithBaseURL(url))
}

// Option changes one call.
type Option func(*Config)

// WithBaseURL sends the call to another server.
func WithBaseURL(url string) Option { return func(c *Config) { c.BaseURL = url } }

// WithHeader sets a header, over the client's and the request's own.
func WithHeader(name, text string) Option {
	return func(c *Config) { c.Header = withHeader(c.Header, http.Header{name: {text}}) }
}

// WithTimeout replaces the client's timeout. Zero is none.
func WithTimeout(timeout time.Duration) Option { return func(c *Config) { c.Timeout = timeout } }

// WithRetry replaces the client's policy. Nil is none.
func WithRetry(retry *Retry) Option { return func(c *Config) { c.Retry = retry } }

// WithReconnect makes an event stream go on after its connection has ended.
func WithReconnect(reconnect Reconnect) Option { return func(c *Config) { c.reconnect = &reconnect } }

// WithResponse stores the HTTP response, if there is one.
func WithResponse(into **http.Response) Option { return func(c *Config) { c.response = into } }

// WithCredentials replaces all of the client's credentials.
func WithCredentials(credentials Credentials) Option {
	return func(c *Config) { c.Credentials = credentials }
}

// withHeader gives a new header, in which those of over replace those of under.
func withHeader(under, over http.Header) http.Header {
	merged := make(http.Header, len(under)+len(over))
	maps.Copy(merged, under)
	for name, texts := range over {
		merged[http.CanonicalHeaderKey(name)] = slices.Clone(texts)
	}
	return merged
}
