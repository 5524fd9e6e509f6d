package server

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"slices"
	"strconv"
	"sync"
	"time"

	"genruntime/encode"
	"genruntime/plan"
	"genruntime/value"
)

const chunkSize = 32 << 10

// stream is a body that is sent as it comes.
type stream struct {
	w       http.ResponseWriter
	control *http.ResponseController
	// fault is why a write has failed, unless that is a client that has left.
	fault error
}

// open sends the head at once, so that a client knows of a stream that is still silent.
// It reports whether a body is to follow.
func (x *exchange) open(status int, contentType string) (stream, bool) {
	s := stream{w: x.w, control: http.NewResponseController(x.w)}
	x.w.Header().Set("Content-Type", contentType)
	// The reply may be made from the request as that comes in.
	if x.route.endpoint.streamsBody {
		if status < http.StatusMultipleChoices {
			x.invite()
		}
		x.isEarly = x.beginsEarly()
	}
	x.isSent = true
	x.w.WriteHeader(status)
	return s, s.flush() && x.r.Method != http.MethodHead
}

// write reports whether the client is still there.
func (s *stream) write(chunk []byte) bool {
	_, err := s.w.Write(chunk)
	if errors.Is(err, http.ErrContentLength) {
		s.fault = err
	}
	return err == nil && s.flush()
}

func (s *stream) flush() bool {
	err := s.control.Flush()
	return err == nil || errors.Is(err, http.ErrNotSupported)
}

func (x *exchange) sendItems(res *result, contentType string, buffer *[]byte) error {
	if header := x.w.Header(); res.content.As != plan.KindLines && header.Get("Cache-Control") == "" {
		header.Set("Cache-Control", "no-cache")
	}
	s, isOpen := x.open(res.status, contentType)
	if !isOpen {
		return nil
	}
	content := res.content
	var failure error
	res.items(func(item value.Value, err error) bool {
		if failure = err; err == nil {
			*buffer, failure = encode.AppendItem((*buffer)[:0], content, item)
		}
		if failure == nil {
			failure = x.Err()
		}
		return failure == nil && s.write(*buffer)
	})
	return cmp.Or(failure, s.fault)
}

func (x *exchange) sendBytes(res *result, contentType string, buffer *[]byte) error {
	reader, length := encode.Measure(res.reader)
	if parts, ok := reader.(*encode.Multipart); ok {
		length = parts.Length
	}
	if length >= 0 {
		x.w.Header().Set("Content-Length", strconv.FormatInt(length, 10))
	}
	if closer, ok := res.reader.(io.Closer); ok {
		// Closing is what wakes a reader that waits, such as a pipe, when the client leaves.
		closeOnce := sync.OnceValue(closer.Close)
		res.reader = nil
		defer closeOnce()
		defer context.AfterFunc(x.Context, func() { closeOnce() })()
	}
	s, isOpen := x.open(res.status, contentType)
	*buffer = slices.Grow(*buffer, chunkSize)
	for chunk := (*buffer)[:chunkSize]; isOpen; {
		n, err := reader.Read(chunk)
		isOpen = n == 0 || s.write(chunk[:n])
		switch {
		case s.fault != nil:
			return s.fault
		case err == io.EOF:
			return nil
		case x.Err() != nil:
			return x.Err()
		case err != nil:
			return err
		}
	}
	return nil
}

// cut breaks off a reply whose head is sent, so that a part never passes for the whole.
func (x *exchange) cut() {
	// Middleware that recovers from every panic would otherwise let the body end well.
	http.NewResponseController(x.w).SetWriteDeadline(time.Unix(1, 0))
	if x.Context.Value(http.ServerContextKey) != nil {
		panic(http.ErrAbortHandler)
	}
}
