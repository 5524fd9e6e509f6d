package split

import (
	"bufio"
	"bytes"
	"io"
	"strconv"
	"strings"
)

// An Event is a server-sent event, with its data still as text. A field that it lacks is nil.
type Event struct {
	Data  string
	Event *string
	ID    *string
	// Retry is in milliseconds.
	Retry *int64
}

// Events reads a text/event-stream.
type Events struct {
	// LastID and Retry are the latest that the stream has given, also in a block without data.
	LastID *string
	Retry  *int64

	lines       lines
	limit       int64
	hasBegun    bool
	afterReturn bool
}

// NewEvents reads events of up to limit bytes, or of any length if that is negative.
func NewEvents(source io.Reader, limit int64) *Events {
	return &Events{lines: lines{source: bufio.NewReader(source), ends: "\r\n"}, limit: orEndless(limit)}
}

// Next gives the next event that has data, or [io.EOF].
// An event that the stream leaves unfinished is dropped, as the HTML standard says.
func (e *Events) Next() (Event, error) {
	var event Event
	var data []byte
	for room := e.limit; ; {
		line, err := e.line(room)
		if err != nil {
			return Event{}, err
		}
		if len(line) == 0 {
			if event.ID != nil {
				e.LastID = event.ID
			}
			if data != nil {
				event.Data = textOf(data[:len(data)-1])
				return event, nil
			}
			event, room = Event{}, e.limit
			continue
		}
		name, value, _ := bytes.Cut(line, []byte(":"))
		// Comments keep an idle connection open, and are not kept, so they may go on for ever.
		if len(name) > 0 {
			room -= int64(len(line))
		}
		value = bytes.TrimPrefix(value, []byte(" "))
		switch string(name) {
		case "data":
			data = append(append(data, value...), '\n')
		case "event":
			event.Event = new(textOf(value))
		case "id":
			if bytes.IndexByte(value, 0) < 0 {
				event.ID = new(textOf(value))
			}
		case "retry":
			if delay, err := strconv.ParseUint(string(value), 10, 63); err == nil {
				event.Retry = new(int64(delay))
				e.Retry = event.Retry
			}
		}
	}
}

// line ends at a carriage return without waiting to see whether a line feed follows.
func (e *Events) line(limit int64) ([]byte, error) {
	for {
		line, end, err := e.lines.next(limit)
		isSecondHalf := e.afterReturn && end == '\n' && len(line) == 0
		e.afterReturn = end == '\r'
		if !e.hasBegun {
			line, e.hasBegun = bytes.TrimPrefix(line, []byte("\ufeff")), true
		}
		if !isSecondHalf {
			return line, err
		}
	}
}

func textOf(text []byte) string {
	return strings.ToValidUTF8(string(text), "\ufffd")
}
