package bind

import (
	"iter"
	"reflect"
	"sync"

	"genruntime/value"
)

// Message is the layout of a request or a response struct.
type Message struct {
	Type   reflect.Type
	Fields []*Field
}

// Field is a field of a message. Its tag is In:"Name", such as query:"limit" or body:"text/plain".
type Field struct {
	In    string
	Name  string
	Index int
	Type  reflect.Type
	// Codec is for the field's own type. It is nil for a stream, a reader and a principal.
	Codec *Codec
	// Item is for the items of an iter.Seq2, and otherwise nil.
	Item *Codec
}

var places = []string{
	"path", "query", "querystring", "header", "cookie", "server", "body", "files",
	"contentType", "status", "principal", "principals",
}

var messages sync.Map

// MessageOf gives the layout of a struct, which is made once.
func MessageOf(t reflect.Type) *Message {
	if known, ok := messages.Load(t); ok {
		return known.(*Message)
	}
	m := &Message{Type: t}
	for index := range t.NumField() {
		for _, in := range places {
			if name, ok := t.Field(index).Tag.Lookup(in); ok {
				m.Fields = append(m.Fields, newField(in, name, index, t.Field(index).Type))
			}
		}
	}
	messages.Store(t, m)
	return m
}

func newField(in, name string, index int, t reflect.Type) *Field {
	f := &Field{In: in, Name: name, Index: index, Type: t}
	switch {
	case in == "principal" || in == "principals" || (t.Kind() == reflect.Interface && t.NumMethod() > 0):
	case t.Kind() == reflect.Func:
		f.Item = CodecOf(t.In(0).In(0))
	default:
		f.Codec = CodecOf(t)
	}
	return f
}

// Field finds a field by its tag, or gives nil.
func (m *Message) Field(in, name string) *Field {
	for _, f := range m.Fields {
		if f.In == in && f.Name == name {
			return f
		}
	}
	return nil
}

// SetItems makes into, which is the stream field itself, give these items. The first error ends the stream.
// An item that does not fit gives an [*Error], or what mapError makes of that if it is not nil.
func (f *Field) SetItems(into reflect.Value, items iter.Seq2[value.Value, error], options *Options, mapError func(*Error) error) {
	into.Set(reflect.MakeFunc(f.Type, func(arguments []reflect.Value) []reflect.Value {
		for v, err := range items {
			item := reflect.New(f.Item.typ).Elem()
			if err == nil {
				if err = f.Item.Decode(v, item, options); err != nil && mapError != nil {
					err = mapError(err.(*Error))
				}
			}
			wantsMore := arguments[0].Call([]reflect.Value{item, reflect.ValueOf(&err).Elem()})[0].Bool()
			if !wantsMore || err != nil {
				break
			}
		}
		return nil
	}))
}

// Items gives the items of from, which is the stream field itself. The first error ends the stream.
func (f *Field) Items(from reflect.Value) iter.Seq2[value.Value, error] {
	return func(yield func(value.Value, error) bool) {
		if from.IsNil() {
			return
		}
		for item, failure := range from.Seq2() {
			var v value.Value
			err, _ := failure.Interface().(error)
			if err == nil && f.In == "files" {
				v, err = f.Item.Encode(item)
			} else if err == nil {
				v, err = f.Item.EncodeJSON(item)
			}
			if !yield(v, err) || err != nil {
				return
			}
		}
	}
}
