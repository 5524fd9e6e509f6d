package body

import (
	"bytes"
	"errors"
	"net/http"
	"sync"

	"genruntime/decode"
	"genruntime/media"
	"genruntime/problem"
	"genruntime/value"
	"genruntime/xmlbody"
)

// A parser gives the value of a whole body, which is not checked yet. It must not keep the bytes.
type parser func(text []byte, charset string) (value.Value, error)

// A scratch is all that reading a small body needs, so that it takes no memory but that of its value.
type scratch struct {
	buffer  bytes.Buffer
	counter counter
}

// A buffer that has grown past this is not used again.
const pooledBytes = 256 << 10

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func (s *scratch) recycle() {
	if s.buffer.Cap() <= pooledBytes {
		s.buffer.Reset()
		s.counter = counter{}
		scratches.Put(s)
	}
}

// whole makes the format of a body that is read to its end before the handler is called.
func (s *setup) whole(parse parser) format {
	return func(from source) (body Body, err error) {
		held := scratches.Get().(*scratch)
		defer held.recycle()
		if err := from.open(&held.counter, bodyLimit(from.limits)); err != nil {
			return body, err
		}
		// A request that only announces a large body gets no memory for it.
		held.buffer.Grow(int(min(from.length, pooledBytes/2)) + bytes.MinRead)
		if _, err := held.buffer.ReadFrom(&held.counter); err != nil {
			return body, err
		}
		body.Value, err = parse(held.buffer.Bytes(), media.Charset(from.contentType))
		if err == nil && !body.Value.IsAbsent() {
			body.Value, err = s.accept(body.Value, "")
		}
		return body, err
	}
}

func unsupportedCharset() error {
	return problem.New(http.StatusUnsupportedMediaType, "The character set is not supported.")
}

func toUTF8(text []byte, charset string) ([]byte, error) {
	decoded, err := media.Decode(text, charset)
	switch {
	case err == nil:
		return decoded, nil
	case errors.Is(err, media.ErrUnsupported):
		return nil, unsupportedCharset()
	}
	return nil, &decode.Malformed{Message: err.Error()}
}

func (s *setup) json(text []byte, charset string) (value.Value, error) {
	text, err := toUTF8(text, charset)
	if len(text) == 0 {
		return value.Value{}, err
	}
	return s.JSON(string(text))
}

func (s *setup) text(text []byte, charset string) (value.Value, error) {
	text, err := toUTF8(text, charset)
	if err != nil || len(text) == 0 && !s.isRequired {
		return value.Value{}, err
	}
	return s.Text(string(text), s.schema)
}

func (s *setup) xml(layout *xmlbody.Layout) parser {
	if layout == nil {
		layout = xmlbody.NewLayout(s.Graph)
	}
	reading := xmlbody.Reading{Strict: true, Nesting: s.Limits.Nesting, Elements: s.Limits.Elements}
	return func(text []byte, charset string) (value.Value, error) {
		text, err := toUTF8(text, media.XMLCharset(text, charset))
		if len(text) == 0 {
			return value.Value{}, err
		}
		v, err := xmlbody.Read(layout, s.schema, text, reading)
		if fault, ok := errors.AsType[*xmlbody.Fault](err); ok {
			err = invalid(fault.Pointer, fault.Message)
		} else if errors.Is(err, xmlbody.ErrTooDeep) {
			err = problem.LimitExceeded("nesting", reading.Nesting)
		} else if errors.Is(err, xmlbody.ErrTooMany) {
			err = problem.LimitExceeded("elements", reading.Elements)
		}
		return v, err
	}
}
