// Package split cuts a stream into the records of JSON Lines and JSON text sequences,
// or into server-sent events. Each is given as soon as its last byte has come.
package split

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
	"strings"
)

// ErrTooLong is the error for a record or an event that passes its limit.
var ErrTooLong = errors.New("an item of the stream is too long")

// Records reads JSON Lines or a JSON text sequence.
type Records struct {
	// next gives a record that may be blank, or an error and what came before that.
	next func() ([]byte, error)
}

// NewRecords reads records of up to limit bytes, or of any length if that is negative.
// The media type tells how they are separated.
func NewRecords(source io.Reader, contentType string, limit int64) *Records {
	all, limit := lines{source: bufio.NewReader(source), ends: "\n"}, orEndless(limit)
	if strings.Contains(strings.ToLower(contentType), "json-seq") {
		all.ends += string(recordSeparator)
		records := &sequence{lines: all, limit: limit}
		return &Records{records.next}
	}
	return &Records{func() ([]byte, error) {
		line, _, err := all.next(limit)
		return line, err
	}}
}

// Next gives the next record that is not blank, or [io.EOF]. Its bytes are valid until the next call.
func (r *Records) Next() ([]byte, error) {
	for {
		record, err := r.next()
		if (err == nil || err == io.EOF) && len(bytes.TrimSpace(record)) > 0 {
			return record, nil
		}
		if err != nil {
			return nil, err
		}
	}
}

func orEndless(limit int64) int64 {
	if limit < 0 {
		return math.MaxInt64
	}
	return limit
}

// lines cuts at any of the bytes in ends. Its first error is also every later one.
type lines struct {
	source *bufio.Reader
	ends   string
	line   []byte
	err    error
}

// next gives a line and the byte that ended it, or an error and what came before that.
func (l *lines) next(limit int64) (line []byte, end byte, err error) {
	l.line = l.line[:0]
	for l.err == nil {
		if _, l.err = l.source.Peek(1); l.err != nil {
			break
		}
		held, _ := l.source.Peek(l.source.Buffered())
		found := bytes.IndexAny(held, l.ends)
		piece := held
		if found >= 0 {
			piece = held[:found]
		}
		if int64(len(l.line)+len(piece)) > limit {
			l.err = ErrTooLong
			break
		}
		l.line = append(l.line, piece...)
		if found >= 0 {
			end = held[found]
			_, _ = l.source.Discard(found + 1)
			return l.line, end, nil
		}
		_, _ = l.source.Discard(len(held))
	}
	return l.line, 0, l.err
}
