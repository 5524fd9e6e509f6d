package client

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	"genruntime/media"
	"genruntime/plan"
	"genruntime/split"
	"genruntime/value"
)

// Reconnect asks for an event stream again when it ends or breaks, with Last-Event-ID and
// fresh credentials. A 204 or [DONE] ends it. A field that is zero has its default.
type Reconnect struct {
	// Delay is the wait before each connection, until the server sends a retry. The default is 1 s.
	Delay time.Duration
	// Attempts is how many connections in a row may fail. The default is 10.
	Attempts int
}

// errOver ends a stream for good: the server has said so, or the caller's loop has.
var errOver = errors.New("the stream is over")

// stream reads the items of a response, and those of later connections.
type stream struct {
	*exchange
	content *plan.Content
	yield   func(value.Value, error) bool
	// lastID and retry are the latest that the server has sent.
	lastID *string
	retry  *int64
}

// items gives each item as it comes. The end of the loop closes the connection.
func (x *exchange) items(content *plan.Content) iter.Seq2[value.Value, error] {
	var isTaken atomic.Bool
	return func(yield func(value.Value, error) bool) {
		if isTaken.Swap(true) {
			yield(value.Value{}, fmt.Errorf("%s: a stream can be read only once", x.op.Name))
			return
		}
		s := &stream{exchange: x, content: content, yield: yield}
		err := s.read()
		for s.goesOn(err) {
			if err = s.connect(); err != nil {
				break
			}
			err = s.read()
		}
		if err != io.EOF && err != errOver {
			yield(value.Value{}, err)
		}
	}
}

// read goes to the end of one connection, and tells what ended it.
func (s *stream) read() error {
	defer s.close()
	unzip(s.response)
	source := media.NewLooseReader(download{s.exchange}, s.response.Header.Get("Content-Type"))
	read := s.readEvents
	if s.content.As == plan.KindLines {
		read = s.readLines
	}
	err := read(source)
	if errors.Is(err, split.ErrTooLong) {
		return s.undecodable(nil, fmt.Errorf("an item passes MaxBodyBytes, which is %d", s.MaxBodyBytes))
	}
	return err
}

func (s *stream) readLines(source io.Reader) error {
	records := split.NewRecords(source, s.content.MediaType, s.MaxBodyBytes)
	for {
		record, err := records.Next()
		if err == nil {
			err = s.give(value.Parse(strings.ToValidUTF8(string(record), "\ufffd"), nesting))
		}
		if err != nil {
			return err
		}
	}
}

func (s *stream) readEvents(source io.Reader) error {
	events, schemas := split.NewEvents(source, s.MaxBodyBytes), s.eventSchemas(s.content)
	for {
		event, err := events.Next()
		s.lastID, s.retry = cmp.Or(events.LastID, s.lastID), cmp.Or(events.Retry, s.retry)
		if err == nil {
			err = s.give(s.readEvent(s.content, schemas, event))
		}
		if err != nil {
			return err
		}
	}
}

// give hands an item to the caller, unless it is absent.
func (s *stream) give(item value.Value, err error) error {
	if err == errOver || err == nil && item.IsAbsent() {
		return err
	}
	if err == nil {
		err = s.check(schemaOf(s.content), item, "item")
	}
	if err != nil {
		return s.undecodable(nil, err)
	}
	if !s.yield(item, nil) {
		return errOver
	}
	return nil
}

func (s *stream) goesOn(err error) bool {
	return s.reconnect != nil && s.content.As != plan.KindLines && s.body.isRepeatable() &&
		isOpen(s.response) && (err == io.EOF || s.isPassing(err))
}

func isOpen(response *http.Response) bool {
	return response.StatusCode < 300 && response.StatusCode != http.StatusNoContent
}

func (s *stream) isPassing(err error) bool {
	switch err.(type) {
	case *NetworkError, *TimeoutError:
		return s.outer.Err() == nil
	}
	return false
}

// connect replaces the exchange with that of the next connection.
func (s *stream) connect() error {
	wait := cmp.Or(s.reconnect.Delay, time.Second)
	if s.retry != nil {
		wait = time.Duration(min(*s.retry, math.MaxInt32)) * time.Millisecond
	}
	if s.lastID != nil {
		// An empty ID takes back the one before, and is not sent.
		var ids []string
		if *s.lastID != "" {
			ids = []string{*s.lastID}
		}
		s.Header = withHeader(s.Header, http.Header{"Last-Event-ID": ids})
	}
	for failures := 1; ; failures++ {
		// If the context ends meanwhile, the request says so.
		_ = pause(s.outer, wait)
		next, err := s.open(s.outer)
		if err == nil {
			return s.resume(next)
		}
		if !s.isPassing(err) || failures >= cmp.Or(s.reconnect.Attempts, 10) {
			return err
		}
	}
}

func (s *stream) resume(next *exchange) error {
	status := next.response.StatusCode
	declared := s.op.ResponseFor(status)
	switch {
	case status == http.StatusNoContent:
		next.close()
		return errOver
	case declared == nil:
		return next.refuse(nil)
	case matchResponse(declared.Content, next.response.Header.Get("Content-Type")) != s.content:
		return next.refuse(errors.New("it does not go on with the stream"))
	}
	next.stopTimer()
	s.exchange = next
	return nil
}
