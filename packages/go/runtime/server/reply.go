package server

import (
	"net/http"
	"strconv"
	"strings"
	"sync"

	"genruntime/encode"
	"genruntime/media"
	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
	"genruntime/xmlbody"
)

const (
	jsonType = "application/json"
	// countedByHTTP is the size up to which net/http works out a Content-Length by itself.
	countedByHTTP = 2048
	// largestKept keeps one large reply from pinning its memory in the pool.
	largestKept = 4 << 20
)

var buffers = sync.Pool{New: func() any { return new(make([]byte, 0, 1024)) }}

func putBack(buffer *[]byte) {
	if cap(*buffer) <= largestKept {
		*buffer = (*buffer)[:0]
		buffers.Put(buffer)
	}
}

// reply sends what a handler has returned. If that fails before the head is sent, x.isSent stays false.
func (x *exchange) reply(response any) error {
	e, res := x.route.endpoint, &result{}
	defer res.release()
	mocked, isMocked := response.(Reply)
	if isMocked {
		e.readReply(res, mocked)
	} else if err := e.readResponse(res, response); err != nil {
		return err
	}
	if err := x.server.conceal(res); err != nil {
		return err
	}
	if x.server.options.ValidateResponses && !isMocked {
		if err := (inspection{x.server.outgoing, e.op, res.status}).check(res); err != nil {
			return err
		}
	}
	header, err := res.encodeHeaders()
	if err != nil {
		return err
	}
	if res.content == nil || !takesBody(res.status) {
		x.addHeader(header)
		x.send(res.status, "", nil)
		return nil
	}

	buffer := buffers.Get().(*[]byte)
	defer putBack(buffer)
	contentType, err := x.server.encodeBody(res, buffer)
	if err == nil && contentType != jsonType {
		contentType, err = encode.CheckedHeader("Content-Type", contentType)
	}
	if err != nil {
		return err
	}
	x.addHeader(header)
	switch {
	case res.items != nil:
		return x.sendItems(res, contentType, buffer)
	case res.reader != nil:
		return x.sendBytes(res, contentType, buffer)
	}
	x.send(res.status, contentType, *buffer)
	return nil
}

// namedType gives the media type that the handler or the description names, which may be a range.
func (res *result) namedType() string {
	if res.contentType != "" && res.contentType != res.content.MediaType {
		return res.contentType
	}
	return res.content.SentAs
}

// encodeBody writes a body into buffer, unless it is a stream, and gives its media type.
func (s *Server) encodeBody(res *result, buffer *[]byte) (contentType string, err error) {
	content, named := res.content, res.namedType()
	concrete := func(fallback string) string {
		if strings.Contains(named, "*") {
			return fallback
		}
		return named
	}
	switch {
	case res.items != nil:
		return named, nil
	case res.reader != nil && content.As == plan.KindXML:
		return concrete("application/xml"), nil
	case res.reader != nil:
		return concrete("application/octet-stream"), nil
	case content.As == plan.KindJSON:
		if res.codec != nil {
			*buffer, err = res.codec.Append(*buffer, res.field)
		} else {
			*buffer = value.Append(*buffer, res.value)
		}
		if named == jsonType || !strings.Contains(named, "json") {
			return jsonType, err
		}
		return concrete(jsonType), err
	}

	if err := res.makeTree(); err != nil {
		return "", err
	}
	switch content.As {
	case plan.KindXML:
		described := content.Schema
		if described == nil {
			described = schema.Any
		}
		*buffer = append(*buffer, xmlbody.Write(s.layout, described, res.value)...)
		return concrete("application/xml"), nil
	case plan.KindForm:
		*buffer = append(*buffer, encode.Form(content, res.value)...)
		return named, nil
	case plan.KindMultipart, plan.KindStreamedMultipart:
		body := res.value
		// The files are the encoder's to close from here on.
		res.value = value.Value{}
		parts, err := encode.NewMultipart(content, body)
		if err != nil {
			return "", err
		}
		res.reader = parts
		return parts.ContentType, nil
	}
	if contentType = concrete("text/plain"); media.Charset(contentType) == "" {
		contentType += "; charset=utf-8"
	}
	text, contentType := media.Encode([]byte(encode.Text(res.value)), contentType)
	*buffer = append(*buffer, text...)
	return contentType, nil
}

func (res *result) encodeHeaders() (http.Header, error) {
	if len(res.headers) == 0 {
		return nil, nil
	}
	header := make(http.Header, len(res.headers))
	for _, m := range res.headers {
		var encoding plan.Encoding
		if declared := res.header(m.Key); declared != nil {
			encoding = declared.Encoding
		}
		values := []value.Value{m.Value}
		if isSetCookie(m.Key) {
			values = listOf(m.Value)
		}
		for _, v := range values {
			if v.IsNull() {
				continue
			}
			text, err := encode.CheckedHeader(m.Key, encode.Header(encoding, v))
			if err != nil {
				return nil, err
			}
			header.Add(m.Key, text)
		}
	}
	return header, nil
}

// isSetCookie tells the one header whose values can't be joined.
func isSetCookie(name string) bool { return strings.EqualFold(name, "Set-Cookie") }

func listOf(v value.Value) []value.Value {
	if v.Kind() == value.KindArray {
		return v.Items()
	}
	return []value.Value{v}
}

func takesBody(status int) bool {
	return status != http.StatusNoContent && status != http.StatusResetContent && status != http.StatusNotModified
}

// addHeader lays a reply's header over that of the middleware, whose cookies and Vary stay.
func (x *exchange) addHeader(header http.Header) {
	for name, values := range header {
		if name == "Set-Cookie" || name == "Vary" {
			values = append(x.w.Header()[name], values...)
		}
		x.w.Header()[name] = values
	}
}

// send writes a whole reply. An empty contentType stands for no body.
func (x *exchange) send(status int, contentType string, body []byte) {
	header := x.w.Header()
	x.isEarly = x.beginsEarly()
	_, hasLength := header["Content-Length"]
	isHead := x.r.Method == http.MethodHead
	if contentType != "" {
		x.contentType[0] = contentType
		header["Content-Type"] = x.contentType[:]
	}
	switch {
	case contentType == "" && (isHead || status == http.StatusNotModified):
		// A length here is that of a body which is not sent.
	case hasLength || x.isEarly || isHead || len(body) > countedByHTTP:
		header["Content-Length"] = []string{strconv.Itoa(len(body))}
	}
	x.isSent = true
	x.w.WriteHeader(status)
	if len(body) > 0 && !isHead {
		// A client that has left is no error of the server's.
		x.w.Write(body)
	}
}
