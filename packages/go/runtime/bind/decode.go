package bind

import (
	"reflect"
	"strconv"
	"strings"

	"genruntime/value"
)

// Options steer a decoding. A nil *Options has the defaults.
type Options struct {
	// Lenient reads as a client should: null is taken for any type, times may be loose,
	// and an object that fits no branch of its union is kept as its other keys.
	Lenient bool
	// Fits reports whether a value is valid for a named schema, and is true for a name that it does not know.
	// It tells branches apart that their Go types can't.
	Fits func(schema string, v value.Value) bool
}

type decoder struct {
	Options
	// What was learnt inside unions, so that their nesting does not multiply the work.
	fits     map[visit]fit
	branches map[visit]reflect.Value
}

type visit struct {
	codec *Codec
	value value.Identity
}

// Decode stores v in into, which is settable and zero. Its error is an [*Error].
// It checks no more than the Go type needs: what is absent stays zero.
func (c *Codec) Decode(v value.Value, into reflect.Value, options *Options) error {
	var d decoder
	if options != nil {
		d.Options = *options
	}
	return d.decode(c, v, into).orNil()
}

func (d *decoder) decode(c *Codec, v value.Value, into reflect.Value) *Error {
	switch {
	case v.IsAbsent():
		return nil
	case v.IsNull() && c.form != formForeign:
		// A type is nullable wherever its schema takes null, so only a loose server gets here with another.
		if c.form == formNullable {
			into.Field(1).SetBool(true)
		}
		return nil
	}
	switch c.form {
	case formNullable:
		into = into.Field(0)
		fallthrough
	case formPointer:
		into.Set(reflect.New(c.elem.typ))
		return d.decode(c.elem, v, into.Elem())
	case formSlice:
		if v.Kind() != value.KindArray {
			return mustBe("an array")
		}
		return d.items(c, v.Items(), 0, into)
	case formTuple:
		return d.tuple(c, v, into)
	case formMap:
		if v.Kind() != value.KindObject {
			return mustBe("an object")
		}
		into.Set(reflect.MakeMapWithSize(c.typ, len(v.Members())))
		return d.entries(c, v, into, nil)
	case formStruct:
		return d.object(c, v, into)
	}
	return d.scalar(c, v, into)
}

func mustBe(what string) *Error { return &Error{Message: "must be " + what} }

// items reads the items from an offset on into a slice.
func (d *decoder) items(c *Codec, items []value.Value, offset int, into reflect.Value) *Error {
	count := len(items) - offset
	if count == 0 {
		into.Set(reflect.MakeSlice(c.typ, 0, 0))
		return nil
	}
	into.Grow(count)
	into.SetLen(count)
	for i := range count {
		if err := d.decode(c.elem, items[offset+i], into.Index(i)); err != nil {
			return err.inside(strconv.Itoa(offset + i))
		}
	}
	return nil
}

func (d *decoder) tuple(c *Codec, v value.Value, into reflect.Value) *Error {
	if v.Kind() != value.KindArray {
		return mustBe("an array")
	}
	items := v.Items()
	for i, f := range c.properties[:min(len(c.properties), len(items))] {
		if err := d.decode(f.codec, items[i], into.Field(f.index)); err != nil {
			return err.inside(strconv.Itoa(i))
		}
	}
	if c.rest == nil || len(items) <= len(c.properties) {
		return nil
	}
	return d.items(c.rest.codec, items, len(c.properties), into.Field(c.rest.index))
}

// entries reads the members that are not taken into a map, which it makes if there are any.
func (d *decoder) entries(c *Codec, v value.Value, into reflect.Value, isTaken func(key string) bool) *Error {
	var key, entry reflect.Value
	for _, m := range v.Members() {
		if isTaken != nil && isTaken(m.Key) {
			continue
		}
		if !key.IsValid() {
			key, entry = reflect.New(c.typ.Key()).Elem(), reflect.New(c.elem.typ).Elem()
		}
		if into.IsNil() {
			into.Set(reflect.MakeMap(c.typ))
		}
		entry.SetZero()
		if err := d.decode(c.elem, m.Value, entry); err != nil {
			return err.inside(m.Key)
		}
		// A key is a slice of the whole body, which the map would keep alive.
		key.SetString(strings.Clone(m.Key))
		into.SetMapIndex(key, entry)
	}
	return nil
}

func (d *decoder) object(c *Codec, v value.Value, into reflect.Value) *Error {
	if v.Kind() != value.KindObject && (len(c.properties) > 0 || !c.isComposite()) {
		return mustBe("an object")
	}
	for at, m := range v.Members() {
		if f := c.property(m.Key, at); f != nil {
			if err := d.decode(f.codec, m.Value, into.Field(f.index)); err != nil {
				return err.inside(m.Key)
			}
		}
	}
	for _, f := range c.parts {
		if err := d.decode(f.codec, v, into.Field(f.index)); err != nil {
			return err
		}
	}
	if len(c.branches) > 0 {
		if err := d.union(c, v, into); err != nil {
			return err
		}
	}
	if c.rest == nil {
		return nil
	}
	isTaken := func(key string) bool { return d.isNamed(c, v, key) }
	return d.entries(c.rest.codec, v, into.Field(c.rest.index), isTaken)
}

// property finds a key's field. Most senders write keys in the description's order, so it tries that first.
func (l *layout) property(key string, position int) *field {
	if position < len(l.properties) && l.properties[position].key == key {
		return l.properties[position]
	}
	return l.byKey[key]
}
