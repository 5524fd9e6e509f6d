package body

import (
	"errors"
	"io"
	"math"
	"net/http"
	"slices"
	"sync"

	"genruntime/problem"
	"genruntime/schema"
)

// A source is the body of a request as it comes.
type source struct {
	reader      io.Reader
	contentType string
	// length is what the request announces, or -1.
	length  int64
	codings []coding
	limits  *problem.Limits
	// held is nil where there can be nothing to release.
	held *resources
}

// A limit is one of those on bytes.
type limit struct {
	name  string
	bytes int64
}

func bodyLimit(limits *problem.Limits) limit { return limit{"bodyBytes", limits.BodyBytes} }

func (l limit) exceeded() error { return problem.LimitExceeded(l.name, l.bytes) }

// open sets up a counter to give the body without its codings. One that announces too much is refused at once.
func (s source) open(into *counter, within limit) error {
	room := within.bytes
	if s.codings != nil {
		// Compressed data can go on for ever and stand for nothing, so it has a limit too, with room for its framing.
		room = 2*min(room, math.MaxInt64/4) + 1024
	}
	if s.length > room {
		return within.exceeded()
	}
	reader := s.reader
	for _, layer := range slices.Backward(s.codings) {
		undone := &inflater{coding: layer, compressed: &counter{source: reader, room: room, limit: within}}
		s.held.add(undone.release)
		reader = undone
	}
	*into = counter{source: reader, room: within.bytes, limit: within}
	return nil
}

func (s source) upload() (io.Reader, error) {
	counted := new(counter)
	return counted, s.open(counted, limit{"uploadBytes", s.limits.UploadBytes})
}

// A counter refuses a stream that passes its room, and makes a refusal of any other failure.
// Its first error is also every later one.
type counter struct {
	source io.Reader
	room   int64
	limit  limit
	err    error
}

func (c *counter) Read(into []byte) (int, error) {
	if c.err != nil {
		return 0, c.err
	}
	count, err := c.source.Read(into)
	if int64(count) > c.room {
		count, err = int(c.room), c.limit.exceeded()
	}
	c.room -= int64(count)
	if err != nil {
		c.err = c.refusalFor(err)
	}
	return count, c.err
}

func (c *counter) refusalFor(err error) error {
	if _, isRefusal := err.(*problem.Error); isRefusal || err == io.EOF {
		return err
	}
	// The app has set a limit of its own, with http.MaxBytesHandler.
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return problem.LimitExceeded(c.limit.name, tooLarge.Limit)
	}
	return problem.CutShort(err)
}

func isBounded(bounds *schema.Outline) bool {
	return bounds.MinLength > 0 || bounds.MaxLength < math.MaxInt
}

// checkLength refuses a binary value that has size bytes so far, or in all.
func checkLength(size int64, isWhole bool, bounds *schema.Outline, pointer string) error {
	if size > int64(bounds.MaxLength) {
		return invalid(pointer, schema.TooManyBytes(bounds.MaxLength))
	}
	if isWhole && size < int64(bounds.MinLength) {
		return invalid(pointer, schema.TooFewBytes(bounds.MinLength))
	}
	return nil
}

// A bounded holds a binary value to the lengths of its schema as it comes.
type bounded struct {
	source  io.Reader
	bounds  *schema.Outline
	pointer string
	size    int64
}

func (b *bounded) Read(into []byte) (int, error) {
	count, err := b.source.Read(into)
	b.size += int64(count)
	if fault := checkLength(b.size, err == io.EOF, b.bounds, b.pointer); fault != nil {
		return 0, fault
	}
	return count, err
}

// binary leaves the bytes for the handler to read.
func (s *setup) binary(from source) (Body, error) {
	stream, err := from.upload()
	if bounds := s.Outline(s.schema); err == nil && isBounded(bounds) {
		stream = &bounded{source: stream, bounds: bounds}
		// A length that is known spares the handler a stream that can only fail.
		if from.length >= 0 && from.codings == nil {
			err = checkLength(from.length, true, bounds, "")
		}
	}
	return Body{Stream: stream}, err
}

// resources are what one request holds until its reply has been sent.
type resources struct {
	releases []func()
	once     sync.Once
}

func (r *resources) add(release func()) {
	r.releases = append(r.releases, release)
}

func (r *resources) release() {
	if r != nil {
		r.once.Do(func() {
			for _, release := range r.releases {
				release()
			}
		})
	}
}
