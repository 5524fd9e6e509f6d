package body

import (
	"bufio"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"

	"genruntime/problem"
)

// Each layer costs memory, and multiplies what a few bytes can stand for.
const mostLayers = 2

// A coding is one layer of a Content-Encoding.
type coding struct {
	name string
	// own is the app's decompressor, or nil for gzip and deflate.
	own func(io.Reader) (io.Reader, error)
}

func codingsOf(header []string, own map[string]func(io.Reader) (io.Reader, error)) ([]coding, error) {
	var codings []coding
	for name := range strings.SplitSeq(strings.ToLower(strings.Join(header, ",")), ",") {
		switch name = strings.TrimSpace(name); name {
		case "", "identity":
			continue
		case "x-gzip":
			name = "gzip"
		}
		if len(codings) == mostLayers || own[name] == nil && !isBuiltIn(name) {
			accepted := append([]string{"gzip", "deflate"}, slices.DeleteFunc(slices.Sorted(maps.Keys(own)), isBuiltIn)...)
			refusal := problem.New(http.StatusUnsupportedMediaType, "The body may be compressed with "+strings.Join(accepted, " or ")+".")
			refusal.Header = http.Header{"Accept-Encoding": {strings.Join(accepted, ", ")}}
			return nil, refusal
		}
		codings = append(codings, coding{name, own[name]})
	}
	return codings, nil
}

func isBuiltIn(name string) bool {
	return name == "gzip" || name == "deflate"
}

// An inflater undoes one coding. It reads nothing before it is read from.
type inflater struct {
	coding
	compressed *counter
	// A handler that has timed out may still be reading when the request is cleaned up.
	mutex    sync.Mutex
	buffered *bufio.Reader
	plain    io.Reader
	err      error
}

func (f *inflater) Read(into []byte) (count int, err error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.err != nil {
		return 0, f.err
	}
	if f.plain == nil {
		f.buffered = bufio.NewReader(f.compressed)
		if _, f.err = f.buffered.Peek(1); f.err != nil {
			return 0, f.err
		}
		if f.plain, err = f.begin(); err != nil {
			f.plain, f.err = nil, f.fault()
			return 0, f.err
		}
	}
	if count, err = f.plain.Read(into); err == io.EOF {
		// A decompressor passes over whatever follows the end of its data.
		if _, after := f.buffered.Peek(1); after == io.EOF {
			f.err = io.EOF
			return count, f.err
		}
	}
	if err != nil {
		f.err = f.fault()
	}
	return count, f.err
}

func (f *inflater) begin() (io.Reader, error) {
	if f.own != nil {
		return f.own(f.buffered)
	}
	if f.name == "gzip" {
		return gzip.NewReader(f.buffered)
	}
	// HTTP's deflate has zlib's frame (RFC 1950), but some clients leave that out.
	if start, _ := f.buffered.Peek(2); len(start) == 2 && start[0]&0x8f == 8 && (int(start[0])<<8|int(start[1]))%31 == 0 {
		return zlib.NewReader(f.buffered)
	}
	return flate.NewReader(f.buffered), nil
}

// fault blames the data only if that has come in full and within its limit.
func (f *inflater) fault() error {
	if err := f.compressed.err; err != nil && err != io.EOF {
		return err
	}
	return invalid("", "is not valid "+f.name+" data")
}

// release closes the app's decompressor, which may have goroutines or buffers of its own.
func (f *inflater) release() {
	if f.own == nil {
		return
	}
	closeAndUnlock := func() {
		defer f.mutex.Unlock()
		f.err = problem.CutShort(http.ErrBodyReadAfterClose)
		switch plain := f.plain.(type) {
		case io.Closer:
			_ = plain.Close()
		case interface{ Close() }:
			plain.Close()
		}
	}
	if f.mutex.TryLock() {
		closeAndUnlock()
		return
	}
	// A read that waits for the client ends only when the reply does.
	go func() {
		f.mutex.Lock()
		closeAndUnlock()
	}()
}
