package bind

import (
	"encoding/base64"
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"genruntime/value"
)

type encoder struct {
	depth int
	// The branches that are written already. Those of overlapping unions are shared.
	branches map[any]value.Value
}

// Encode turns a Go value into a JSON value. Its error is an [*Error].
// A nil slice or map is empty, and a nil pointer is null.
func (c *Codec) Encode(from reflect.Value) (value.Value, error) {
	var e encoder
	v, err := e.encode(c, from)
	return v, err.orNil()
}

// enter counts a level. The caller takes it off again.
func (e *encoder) enter() *Error {
	if e.depth++; e.depth > value.MaxNesting {
		return &Error{Message: "holds itself, or is nested too deeply"}
	}
	return nil
}

// within is inside, without the endless pointer of a cycle.
func (e *encoder) within(err *Error, key string) *Error {
	if e.depth > value.MaxNesting {
		return err
	}
	return err.inside(key)
}

// unwrap follows pointers, Nullables and interfaces. It gives no codec for null.
func unwrap(c *Codec, from reflect.Value) (*Codec, reflect.Value) {
	for range value.MaxNesting {
		if c.form == formNullable {
			from = from.Field(0)
		} else if c.form != formPointer && c.form != formAny {
			return c, from
		}
		if from.IsNil() {
			break
		}
		if from = from.Elem(); c.form == formAny {
			c = CodecOf(from.Type())
		} else {
			c = c.elem
		}
	}
	return nil, from
}

func (e *encoder) encode(c *Codec, from reflect.Value) (v value.Value, err *Error) {
	if c, from = unwrap(c, from); c == nil {
		return value.Null(), nil
	}
	if c.form < formSlice {
		return encodeScalar(c, from)
	}
	if err := e.enter(); err != nil {
		return v, err
	}
	var items []value.Value
	var members []value.Member
	switch c.form {
	case formSlice:
		items, err = e.items(make([]value.Value, 0, from.Len()), c, from)
		v = value.Array(items...)
	case formTuple:
		items, err = e.tuple(c, from)
		v = value.Array(items...)
	case formMap:
		members, err = e.entries(nil, c, from, nil)
		v = value.Object(members...)
	default:
		v, err = e.object(c, from)
	}
	if err == nil {
		e.depth--
	}
	return v, err
}

func encodeScalar(c *Codec, from reflect.Value) (v value.Value, err *Error) {
	switch c.form {
	case formBool:
		return value.Bool(from.Bool()), nil
	case formInt:
		return value.Int(from.Int()), nil
	case formUint:
		return value.Number(strconv.FormatUint(from.Uint(), 10)), nil
	case formFloat:
		text, err := appendFloat(nil, c, from.Float())
		return value.Number(string(text)), err
	case formNumber:
		if !value.IsNumber(from.String()) {
			return v, mustBe("a number")
		}
		return value.Number(from.String()), nil
	case formString:
		return value.String(from.String()), nil
	case formBytes:
		return value.String(base64.StdEncoding.EncodeToString(from.Bytes())), nil
	case formTime:
		text, err := appendTime(nil, timeIn(from))
		return value.String(string(text)), err
	case formDate:
		text, _ := from.Interface().(Date).MarshalText()
		return value.String(string(text)), nil
	case formFile:
		file := from.Interface().(value.File)
		if from.IsZero() {
			return value.Value{}, &Error{Message: "is a file that is not set"}
		}
		if file.Content == nil {
			file.Content = strings.NewReader("")
		}
		return value.OfFile(&file), nil
	}
	return encodeForeign(from)
}

func encodeForeign(from reflect.Value) (v value.Value, fault *Error) {
	// Through a pointer, so that methods with either receiver are found.
	holder := reflect.New(from.Type())
	holder.Elem().Set(from)
	data, err := json.Marshal(holder.Interface())
	if err == nil {
		v, err = value.Parse(string(data), value.MaxNesting)
	}
	if err != nil {
		return v, &Error{Message: "has no JSON: " + err.Error()}
	}
	return v, nil
}

func timeIn(from reflect.Value) time.Time {
	t, _ := reflect.TypeAssert[time.Time](from)
	return t
}

func appendFloat(to []byte, c *Codec, f float64) ([]byte, *Error) {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return to, mustBe("a finite number")
	}
	return value.AppendFloat(to, f, c.typ.Bits()), nil
}

func (e *encoder) items(items []value.Value, c *Codec, from reflect.Value) ([]value.Value, *Error) {
	for i := range from.Len() {
		item, err := e.encode(c.elem, from.Index(i))
		if err != nil {
			return nil, e.within(err, strconv.Itoa(len(items)))
		}
		items = append(items, item)
	}
	return items, nil
}

func (e *encoder) tuple(c *Codec, from reflect.Value) (items []value.Value, err *Error) {
	isCut := false
	for i, f := range c.properties {
		field := from.Field(f.index)
		if f.isOptional && field.IsZero() {
			isCut = true
			continue
		}
		item, err := e.encode(f.codec, field)
		if isCut {
			err = &Error{Message: "is set, though an earlier item is not"}
		}
		if err != nil {
			return nil, e.within(err, strconv.Itoa(i))
		}
		items = append(items, item)
	}
	if c.rest == nil {
		return items, nil
	}
	if isCut && from.Field(c.rest.index).Len() > 0 {
		return nil, &Error{Message: "has further items, though an earlier one is not set"}
	}
	return e.items(items, c.rest.codec, from.Field(c.rest.index))
}

// entries adds a map's entries in the order of their keys, without those that are properties.
func (e *encoder) entries(members []value.Member, c *Codec, from reflect.Value, properties map[string]*field) ([]value.Member, *Error) {
	start := len(members)
	for key, entry := range from.Seq2() {
		if properties[key.String()] != nil {
			continue
		}
		v, err := e.encode(c.elem, entry)
		if err != nil {
			return nil, e.within(err, key.String())
		}
		members = append(members, value.Member{Key: key.String(), Value: v})
	}
	slices.SortFunc(members[start:], func(a, b value.Member) int { return strings.Compare(a.Key, b.Key) })
	return members, nil
}

func (e *encoder) object(c *Codec, from reflect.Value) (v value.Value, err *Error) {
	members := make([]value.Member, 0, len(c.properties))
	for _, f := range c.properties {
		field, member := from.Field(f.index), f.constant
		if f.isOptional && field.IsZero() {
			continue
		}
		if member.IsAbsent() || !field.IsZero() {
			if member, err = e.encode(f.codec, field); err != nil {
				return v, e.within(err, f.key)
			}
		}
		members = append(members, value.Member{Key: f.key, Value: member})
	}
	if c.isComposite() {
		return e.composite(c, from, members)
	}
	if c.rest != nil {
		members, err = e.entries(members, c.rest.codec, from.Field(c.rest.index), c.byKey)
	}
	return value.Object(members...), err
}
