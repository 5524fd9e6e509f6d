package body

import (
	"errors"
	"io"
	"iter"
	"strconv"

	"genruntime/decode"
	"genruntime/media"
	"genruntime/plan"
	"genruntime/split"
	"genruntime/value"
)

// sequence gives what next does, up to io.EOF. A later loop goes on where the last one
// stopped, or meets its error again, so that a failed stream can't pass for a whole one.
func sequence[Item any](next func() (Item, error)) iter.Seq2[Item, error] {
	var err error
	return func(yield func(Item, error) bool) {
		for err == nil {
			var item Item
			if item, err = next(); err == nil && !yield(item, nil) {
				return
			}
		}
		if err != io.EOF {
			var none Item
			yield(none, err)
		}
	}
}

// items checks each item as the handler takes it.
func (s *setup) items(next func() (value.Value, error)) Body {
	index := 0
	return Body{Items: sequence(func() (value.Value, error) {
		pointer := "/" + strconv.Itoa(index)
		index++
		item, err := next()
		switch {
		case err == nil:
			return s.accept(item, pointer)
		case errors.Is(err, split.ErrTooLong):
			return item, bodyLimit(&s.Limits).exceeded()
		}
		return item, decode.AsBodyError(err, pointer)
	})}
}

// lines reads JSON Lines and JSON text sequences.
func (s *setup) lines(from source) (Body, error) {
	charset := media.Charset(from.contentType)
	if media.Encoding(charset) == "" {
		return Body{}, unsupportedCharset()
	}
	stream, err := from.upload()
	records := split.NewRecords(stream, from.contentType, s.Limits.BodyBytes)
	return s.items(func() (item value.Value, err error) {
		// A record may hold nothing but a byte order mark.
		for err == nil && item.IsAbsent() {
			var record []byte
			if record, err = records.Next(); err == nil {
				item, err = s.json(record, charset)
			}
		}
		return item, err
	}), err
}

// events reads server-sent events, as their envelopes or as their data alone.
func (s *setup) events(from source) (Body, error) {
	stream, err := from.upload()
	events := split.NewEvents(stream, s.Limits.BodyBytes)
	return s.items(func() (value.Value, error) {
		event, err := events.Next()
		if err != nil {
			return value.Value{}, err
		}
		if s.content.As == plan.KindEventData {
			return s.EventData(event.Data, s.schema)
		}
		data, err := s.EventData(event.Data, s.PropertyOf(s.schema, "data"))
		return envelopeOf(event, data), err
	}), err
}

func envelopeOf(event split.Event, data value.Value) value.Value {
	members := make([]value.Member, 0, 4)
	if event.Event != nil {
		members = append(members, value.Member{Key: "event", Value: value.String(*event.Event)})
	}
	if event.ID != nil {
		members = append(members, value.Member{Key: "id", Value: value.String(*event.ID)})
	}
	if event.Retry != nil {
		members = append(members, value.Member{Key: "retry", Value: value.Int(*event.Retry)})
	}
	return value.Object(append(members, value.Member{Key: "data", Value: data})...)
}
