// Package bind carries JSON values into the generated types and back.
//
// It does what encoding/json can't: keys match exactly, 1.0 is an integer, a nil slice is empty,
// and a struct's tags can make it a union or a tuple.
package bind

import (
	"encoding"
	"encoding/json"
	"reflect"
	"sync"
	"time"

	"genruntime/value"
)

type form uint8

const (
	formForeign form = iota
	formAny
	formBool
	formInt
	formUint
	formFloat
	formString
	formNumber
	formBytes
	formTime
	formDate
	formFile
	formPointer
	formNullable
	formSlice
	formMap
	formTuple
	formStruct
)

// Codec reads and writes the values of one type.
type Codec struct {
	typ  reflect.Type
	form form
	// elem is what a pointer, a Nullable, a slice or a map holds.
	elem   *Codec
	isEnum bool
	layout
}

// Error says which part of a value does not fit its Go type, or has no JSON.
type Error struct {
	// Pointer is a JSON pointer into the value.
	Pointer string
	Message string
}

func (e *Error) Error() string { return "value" + e.Pointer + " " + e.Message }

func (e *Error) inside(key string) *Error {
	e.Pointer = value.PointerTo("", key) + e.Pointer
	return e
}

// orNil keeps a nil *Error from becoming an error that is not nil.
func (e *Error) orNil() error {
	if e == nil {
		return nil
	}
	return e
}

type enum interface{ Valid() bool }

var codecs sync.Map

// CodecOf gives the codec of a type, which is made once.
func CodecOf(t reflect.Type) *Codec {
	if known, ok := codecs.Load(t); ok {
		return known.(*Codec)
	}
	// Types may form cycles, so none is shared until all are complete.
	made := compiler{}
	c := made.compile(t)
	for t, codec := range made {
		codecs.LoadOrStore(t, codec)
	}
	return c
}

type compiler map[reflect.Type]*Codec

func (made compiler) compile(t reflect.Type) *Codec {
	if known, ok := codecs.Load(t); ok {
		return known.(*Codec)
	}
	if c, ok := made[t]; ok {
		return c
	}
	c := &Codec{typ: t, form: formOf(t), isEnum: t.Implements(reflect.TypeFor[enum]())}
	made[t] = c
	switch c.form {
	case formPointer, formSlice, formMap:
		c.elem = made.compile(t.Elem())
	case formNullable:
		c.elem = made.compile(t.Field(0).Type.Elem())
	case formStruct, formTuple:
		c.layout = made.layoutOf(t)
	}
	return c
}

var knownForms = map[reflect.Type]form{
	reflect.TypeFor[time.Time]():   formTime,
	reflect.TypeFor[Date]():        formDate,
	reflect.TypeFor[value.File]():  formFile,
	reflect.TypeFor[json.Number](): formNumber,
	reflect.TypeFor[any]():         formAny,
}

func formOf(t reflect.Type) form {
	if known, ok := knownForms[t]; ok {
		return known
	}
	kind := t.Kind()
	switch {
	case kind == reflect.Pointer:
		return formPointer
	case kind == reflect.Struct && t.Implements(reflect.TypeFor[nullable]()) && !t.Field(0).Anonymous:
		return formNullable
	case kind == reflect.Struct && hasOwnTags(t):
		if _, isTuple := t.Field(0).Tag.Lookup("item"); isTuple {
			return formTuple
		}
		return formStruct
	case writesItself(t):
		return formForeign
	case kind == reflect.Struct && isPlain(t):
		return formStruct
	case kind == reflect.Bool:
		return formBool
	case kind >= reflect.Int && kind <= reflect.Int64:
		return formInt
	case kind >= reflect.Uint && kind <= reflect.Uint64:
		return formUint
	case kind == reflect.Float32 || kind == reflect.Float64:
		return formFloat
	case kind == reflect.String:
		return formString
	case kind == reflect.Slice && t.Elem() == reflect.TypeFor[byte]():
		return formBytes
	case kind == reflect.Slice:
		return formSlice
	case kind == reflect.Map && t.Key().Kind() == reflect.String:
		return formMap
	}
	return formForeign
}

func writesItself(t reflect.Type) bool {
	p := reflect.PointerTo(t)
	return p.Implements(reflect.TypeFor[json.Marshaler]()) ||
		p.Implements(reflect.TypeFor[json.Unmarshaler]()) ||
		p.Implements(reflect.TypeFor[encoding.TextMarshaler]())
}

// Marshal gives the JSON of a Go value.
func Marshal(from any) ([]byte, error) {
	return CodecOf(reflect.TypeFor[any]()).Append(nil, reflect.ValueOf(&from).Elem())
}

// ValueOf turns a Go value into a JSON value.
func ValueOf(from any) (value.Value, error) {
	return CodecOf(reflect.TypeFor[any]()).Encode(reflect.ValueOf(&from).Elem())
}

// Unmarshal replaces what into points to with the value of some JSON. It reads as a client does.
func Unmarshal(data []byte, into any) error {
	v, err := value.Parse(string(data), value.MaxNesting)
	if err != nil {
		return err
	}
	target := reflect.ValueOf(into).Elem()
	target.SetZero()
	return CodecOf(target.Type()).Decode(v, target, &Options{Lenient: true})
}
