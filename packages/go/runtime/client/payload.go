package client

import (
	"bytes"
	"io"
	"iter"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"genruntime/encode"
	"genruntime/plan"
	"genruntime/value"
)

// payload is the body of a request. A nil *payload is none.
type payload struct {
	contentType string
	// length is -1 where it is not known.
	length int64
	// A body is either in memory, and can be sent again, or a stream.
	memory io.ReaderAt
	stream io.ReadCloser
	// fault is the error of the stream's source, which is no fault of the network's.
	fault atomic.Pointer[error]
	// isClosed is set before the stream is closed, since a read then fails through no fault of its own.
	isClosed atomic.Bool
}

func bytesPayload(content []byte, contentType string) *payload {
	return &payload{contentType: contentType, length: int64(len(content)), memory: bytes.NewReader(content)}
}

func readerPayload(reader io.Reader, contentType string) *payload {
	content, length := encode.Measure(reader)
	p := &payload{contentType: contentType, length: length}
	switch reader := reader.(type) {
	case nil:
		return bytesPayload(nil, contentType)
	case *bytes.Buffer:
		return bytesPayload(reader.Bytes(), contentType)
	case *bytes.Reader:
		p.memory = io.NewSectionReader(reader, reader.Size()-p.length, p.length)
	case *strings.Reader:
		p.memory = io.NewSectionReader(reader, reader.Size()-p.length, p.length)
	case io.Closer:
		p.stream = struct {
			io.Reader
			io.Closer
		}{content, reader}
	default:
		p.stream = io.NopCloser(content)
	}
	return p
}

func multipartPayload(content *plan.Content, v value.Value) (*payload, error) {
	parts, err := encode.NewMultipart(content, v)
	if err != nil {
		return nil, err
	}
	if parts.HasFiles {
		return &payload{contentType: parts.ContentType, length: parts.Length, stream: parts}, nil
	}
	all, err := io.ReadAll(parts)
	return bytesPayload(all, parts.ContentType), err
}

// itemsPayload sends each item as it comes. It asks for none before the request is on its way.
func (c *Client) itemsPayload(content *plan.Content, items iter.Seq2[value.Value, error], contentType string) *payload {
	reader, writer := io.Pipe()
	writeAll := func() error {
		var text []byte
		for item, err := range items {
			if err == nil {
				item, err = c.shaper.Shape(schemaOf(content), item)
			}
			if err == nil {
				text, err = encode.AppendItem(text[:0], content, item)
			}
			if err == nil {
				_, err = writer.Write(text)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	start := sync.OnceFunc(func() { go func() { writer.CloseWithError(writeAll()) }() })
	return &payload{contentType: contentType, length: -1, stream: lazyPipe{reader, start}}
}

type lazyPipe struct {
	*io.PipeReader
	start func()
}

func (p lazyPipe) Read(into []byte) (int, error) {
	p.start()
	return p.PipeReader.Read(into)
}

func (p *payload) Read(into []byte) (int, error) {
	n, err := p.stream.Read(into)
	if err != nil && err != io.EOF && !p.isClosed.Load() {
		p.fault.Store(new(err))
	}
	return n, err
}

func (p *payload) Close() error {
	if p.isClosed.Swap(true) {
		return nil
	}
	return p.stream.Close()
}

// attach hands the body to a request. Sending that closes it.
func (p *payload) attach(request *http.Request) {
	if p == nil {
		return
	}
	// No other header has the boundary.
	if strings.HasPrefix(p.contentType, "multipart/") {
		request.Header.Set("Content-Type", p.contentType)
	}
	request.ContentLength = p.length
	// A server that asks for a stream's length takes no chunks, and package http ignores the header.
	if told, err := strconv.ParseUint(request.Header.Get("Content-Length"), 10, 63); err == nil && p.length < 0 {
		request.ContentLength = int64(told)
	}
	switch {
	case p.stream != nil:
		request.Body = p
	case p.length > 0:
		request.GetBody = func() (io.ReadCloser, error) {
			return io.NopCloser(io.NewSectionReader(p.memory, 0, p.length)), nil
		}
		request.Body, _ = request.GetBody()
	}
}

func (p *payload) isRepeatable() bool { return p == nil || p.stream == nil }

// discard closes a body that will not be sent.
func (p *payload) discard() {
	if !p.isRepeatable() {
		p.Close()
	}
}

func (p *payload) failure() error {
	if p == nil || p.fault.Load() == nil {
		return nil
	}
	return *p.fault.Load()
}
