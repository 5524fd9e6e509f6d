package bind

import (
	"reflect"
	"strconv"

	"genruntime/value"
)

// Append writes the JSON of what [Codec.Encode] would give, mostly without making that.
func (c *Codec) Append(to []byte, from reflect.Value) ([]byte, error) {
	var e encoder
	to, err := e.append(to, c, from)
	return to, err.orNil()
}

func (e *encoder) append(to []byte, c *Codec, from reflect.Value) (_ []byte, err *Error) {
	if c, from = unwrap(c, from); c == nil {
		return append(to, "null"...), nil
	}
	switch c.form {
	case formString:
		return value.AppendString(to, from.String()), nil
	case formInt:
		return strconv.AppendInt(to, from.Int(), 10), nil
	case formBool:
		return strconv.AppendBool(to, from.Bool()), nil
	case formFloat:
		return appendFloat(to, c, from.Float())
	case formTime:
		to, err = appendTime(append(to, '"'), timeIn(from))
		return append(to, '"'), err
	case formSlice:
		return e.appendItems(to, c, from)
	case formStruct:
		if c.rest == nil && !c.isComposite() {
			return e.appendProperties(to, c, from)
		}
	}
	v, err := e.encode(c, from)
	if err == nil {
		v, err = withFilesRead(v)
	}
	return value.Append(to, v), err
}

func (e *encoder) appendItems(to []byte, c *Codec, from reflect.Value) (_ []byte, err *Error) {
	if err := e.enter(); err != nil {
		return to, err
	}
	to = append(to, '[')
	for i := range from.Len() {
		if i > 0 {
			to = append(to, ',')
		}
		if to, err = e.append(to, c.elem, from.Index(i)); err != nil {
			return to, e.within(err, strconv.Itoa(i))
		}
	}
	e.depth--
	return append(to, ']'), nil
}

func (e *encoder) appendProperties(to []byte, c *Codec, from reflect.Value) (_ []byte, err *Error) {
	if err := e.enter(); err != nil {
		return to, err
	}
	to = append(to, '{')
	start := len(to)
	for _, f := range c.properties {
		field := from.Field(f.index)
		if f.isOptional && field.IsZero() {
			continue
		}
		if len(to) > start {
			to = append(to, ',')
		}
		to = append(to, f.label...)
		if !f.constant.IsAbsent() && field.IsZero() {
			to = value.Append(to, f.constant)
		} else if to, err = e.append(to, f.codec, field); err != nil {
			return to, e.within(err, f.key)
		}
	}
	e.depth--
	return append(to, '}'), nil
}

// EncodeJSON is [Codec.Encode] for a body that can't carry a file: the content of one is a string.
func (c *Codec) EncodeJSON(from reflect.Value) (value.Value, error) {
	var e encoder
	v, err := e.encode(c, from)
	if err == nil {
		v, err = withFilesRead(v)
	}
	return v, err.orNil()
}

// withFilesRead changes v itself, which an encoder has just made.
func withFilesRead(v value.Value) (_ value.Value, err *Error) {
	if v.Kind() == value.KindFile {
		text, err := readFile(v.File())
		return value.String(text), err
	}
	items, members := v.Items(), v.Members()
	for i := 0; i < len(items) && err == nil; i++ {
		items[i], err = withFilesRead(items[i])
	}
	for i := 0; i < len(members) && err == nil; i++ {
		members[i].Value, err = withFilesRead(members[i].Value)
	}
	return v, err
}
