package server

import (
	"io"
	"net/http"
	"sync/atomic"
	"time"
)

// A client that is still sending can't read its refusal, so a little more of its body is taken in.
const (
	discardBytes = 16 << 20
	discardTime  = 5 * time.Second
	// smallBody is how much is taken in for the sake of keeping the connection.
	smallBody = 256 << 10
)

// meter counts what has been read of a large body. A handler may read from any goroutine.
type meter struct {
	io.ReadCloser
	count   atomic.Int64
	isEnded atomic.Bool
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.ReadCloser.Read(p)
	m.count.Add(int64(n))
	if err == io.EOF {
		m.isEnded.Store(true)
	}
	return n, err
}

// metered gives the request to read the body from.
func (x *exchange) metered() *http.Request {
	if length := x.r.ContentLength; x.r.ProtoMajor != 1 || 0 <= length && length <= smallBody {
		return x.r
	}
	x.meter = &meter{ReadCloser: x.r.Body}
	r := *x.r
	r.Body = x.meter
	return &r
}

// invite gives leave to a client that waits for it to send its body. After the head it would be too late.
func (x *exchange) invite() {
	if x.r.Header.Get("Expect") != "" && !x.isBodyRead && x.r.Body != nil && (x.meter == nil || x.meter.count.Load() == 0) {
		// Package http answers 100 at the first read. Middleware might take that status for the reply's, if it were written.
		x.r.Body.Read(nil)
	}
}

// beginsEarly reports whether some of the request's body may be unread, and if so, lets the reply go
// out before the rest is in. It is called just before the head is sent.
func (x *exchange) beginsEarly() bool {
	r, read := x.r, int64(0)
	if r.ContentLength == 0 || r.ProtoMajor != 1 || x.isBodyRead {
		return false
	}
	if x.meter != nil {
		if read = x.meter.count.Load(); x.meter.isEnded.Load() {
			return false
		}
	}
	if read == 0 && r.Header.Get("Expect") != "" {
		// The client waits for leave to send, and net/http knows whether it got that.
		return false
	}
	if http.NewResponseController(x.w).EnableFullDuplex() != nil {
		return false
	}
	if r.ContentLength < 0 || r.ContentLength-read > smallBody {
		x.w.Header().Set("Connection", "close")
	}
	return true
}

// discard sends the reply off, and then takes in the rest of the body, within bounds.
func (x *exchange) discard() {
	control := http.NewResponseController(x.w)
	if control.Flush() != nil || control.SetReadDeadline(time.Now().Add(discardTime)) != nil {
		return
	}
	if _, err := io.CopyN(io.Discard, x.r.Body, discardBytes); err == io.EOF || err == http.ErrBodyReadAfterClose {
		control.SetReadDeadline(time.Time{})
		return
	}
	if x.w.Header().Get("Connection") == "close" {
		return
	}
	// What the client sends later must not pass for a request.
	if connection, _, err := control.Hijack(); err == nil {
		connection.Close()
	} else {
		x.cut()
	}
}
