package bind

import (
	"reflect"
	"slices"

	"genruntime/value"
)

// composite writes a struct whose parts and branches describe one value with its own members.
func (e *encoder) composite(c *Codec, from reflect.Value, own []value.Member) (v value.Value, err *Error) {
	if len(c.properties) > 0 {
		v = value.Object(own...)
	}
	for _, f := range c.parts {
		part, err := e.encode(f.codec, from.Field(f.index))
		if err != nil {
			return v, err
		}
		v = merge(v, part)
	}
	var first *field
	for _, f := range c.branches {
		if from.Field(f.index).IsZero() {
			continue
		}
		if first != nil && c.isDiscriminated {
			return v, &Error{Message: "is a " + c.typ.Name() + " with several branches set, of which its discriminator allows one"}
		}
		branch, err := e.branch(f.codec, from.Field(f.index))
		if err != nil {
			return v, err
		}
		if v = merge(v, branch); first == nil {
			first = f
		}
	}
	if c.rest != nil && from.Field(c.rest.index).Len() > 0 {
		rest, err := e.entries(nil, c.rest.codec, from.Field(c.rest.index), c.byKey)
		if err != nil {
			return v, err
		}
		v = merge(v, value.Object(rest...))
	}
	if v.IsAbsent() {
		return v, &Error{Message: "is a " + c.typ.Name() + " with no branch set"}
	}
	if first != nil && len(first.when) > 0 && v.Kind() == value.KindObject {
		v = withDiscriminator(v, c.discriminator, first)
	}
	return v, nil
}

func (e *encoder) branch(c *Codec, from reflect.Value) (value.Value, *Error) {
	if c.form != formPointer || c.elem.form != formStruct {
		return e.encode(c, from)
	}
	if known, ok := e.branches[from.Interface()]; ok {
		return known, nil
	}
	v, err := e.encode(c, from)
	if e.branches == nil {
		e.branches = map[any]value.Value{}
	}
	e.branches[from.Interface()] = v
	return v, err
}

// withDiscriminator makes an object say which branch it is, unless it does so already.
func withDiscriminator(v value.Value, key string, branch *field) value.Value {
	old := v.Get(key)
	if !old.IsAbsent() && (slices.Contains(branch.when, old.Text()) || (branch.otherwise && !isZero(old))) {
		return v
	}
	tag := value.String(branch.when[0])
	if old.Kind() == value.KindNumber || old.Kind() == value.KindBool {
		if parsed, err := value.Parse(branch.when[0], 0); err == nil {
			tag = parsed
		}
	}
	return value.Object(append(slices.Clone(v.Members()), value.Member{Key: key, Value: tag})...)
}

// merge lays two views of one value over each other. Where they differ, the first that is set wins.
func merge(a, b value.Value) value.Value {
	switch {
	case a == b:
		return a
	case a.Kind() == value.KindObject && b.Kind() == value.KindObject:
		members := slices.Clone(a.Members())
		for _, m := range b.Members() {
			members = append(members, value.Member{Key: m.Key, Value: merge(a.Get(m.Key), m.Value)})
		}
		return value.Object(members...)
	case a.Kind() == value.KindArray && b.Kind() == value.KindArray && len(a.Items()) == len(b.Items()):
		items := make([]value.Value, len(a.Items()))
		for i := range items {
			items[i] = merge(a.Items()[i], b.Items()[i])
		}
		return value.Array(items...)
	case a.IsAbsent(), isZero(a) && !isZero(b):
		return b
	}
	return a
}

// isZero tells what a required field gives when nothing was put in it.
func isZero(v value.Value) bool {
	switch v.Kind() {
	case value.KindNumber:
		return v.Text() == "0"
	case value.KindBool:
		return !v.IsTrue()
	}
	return v.Text() == "" && len(v.Items())+len(v.Members()) == 0 && v.File() == nil
}
