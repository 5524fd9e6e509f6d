package bind

import (
	"reflect"

	"genruntime/value"
)

// fit measures how well a type can hold a value.
type fit struct {
	// isImpossible says that decoding would fail.
	isImpossible bool
	// faults counts what is required and missing, and values that the type does not list.
	faults int
	// losses counts the keys and items that no field would keep.
	losses int
	// branches are those of a union that are to hold the value.
	branches []*field
}

var impossible = fit{isImpossible: true}

func (f *fit) add(part fit) {
	f.isImpossible = f.isImpossible || part.isImpossible
	f.faults += part.faults
	f.losses += part.losses
}

func (f fit) isBetterThan(other fit) bool {
	if f.isImpossible != other.isImpossible {
		return other.isImpossible
	}
	if f.faults != other.faults {
		return f.faults < other.faults
	}
	return f.losses < other.losses
}

func (d *decoder) fitOf(c *Codec, v value.Value) fit {
	if v.IsNull() {
		if c.form == formNullable || c.form == formAny {
			return fit{}
		}
		return fit{faults: 1}
	}
	c = c.inner()
	if c.form < formSlice {
		return d.scalarFit(c, v)
	}
	if v.Identity() == (value.Identity{}) {
		return d.containerFit(c, v)
	}
	key := visit{c, v.Identity()}
	f, ok := d.fits[key]
	if !ok {
		f = d.containerFit(c, v)
		if d.fits == nil {
			d.fits = map[visit]fit{}
		}
		d.fits[key] = f
	}
	return f
}

func (d *decoder) scalarFit(c *Codec, v value.Value) fit {
	switch {
	case c.form == formAny, c.form == formFile && v.Kind() == value.KindFile:
		return fit{}
	case v.Kind() == value.KindFile:
		// Trying would use up its content.
		return fit{isImpossible: c.form != formString, faults: 1}
	}
	// A loose time is no reason to choose a branch.
	var strict decoder
	trial := reflect.New(c.typ).Elem()
	if strict.scalar(c, v, trial) != nil {
		return fit{isImpossible: !d.Lenient || d.scalar(c, v, trial) != nil, faults: 1}
	}
	if c.form == formFile || (c.isEnum && !trial.Interface().(enum).Valid()) {
		return fit{faults: 1}
	}
	return fit{}
}

func (d *decoder) containerFit(c *Codec, v value.Value) (f fit) {
	switch kind := v.Kind(); {
	case c.form == formSlice && kind == value.KindArray:
		for _, item := range v.Items() {
			f.add(d.fitOf(c.elem, item))
		}
	case c.form == formMap && kind == value.KindObject:
		for _, m := range v.Members() {
			f.add(d.fitOf(c.elem, m.Value))
		}
	case c.form == formTuple && kind == value.KindArray:
		return d.tupleFit(c, v.Items())
	case c.form == formStruct && (kind == value.KindObject || (c.isComposite() && len(c.properties) == 0)):
		return d.structFit(c, v)
	default:
		return impossible
	}
	return f
}

func (d *decoder) tupleFit(c *Codec, items []value.Value) (f fit) {
	for i, item := range items {
		switch {
		case i < len(c.properties):
			f.add(d.fitOf(c.properties[i].codec, item))
		case c.rest != nil:
			f.add(d.fitOf(c.rest.codec.elem, item))
		default:
			f.losses++
		}
	}
	if len(items) < len(c.properties) && !c.properties[len(items)].isOptional {
		f.faults++
	}
	return f
}

func (d *decoder) structFit(c *Codec, v value.Value) (f fit) {
	for _, p := range c.properties {
		switch member := v.Get(p.key); {
		case member.IsAbsent() && !p.isOptional:
			f.faults++
		case member.IsAbsent():
		case !p.constant.IsAbsent() && !member.IsNull() && !value.Equal(member, p.constant):
			f.faults++
			fallthrough
		default:
			f.add(d.fitOf(p.codec, member))
		}
	}
	for _, part := range c.parts {
		f.add(d.nestedFit(part.codec, v))
	}
	if len(c.branches) > 0 {
		chosen := d.choose(c, v)
		f.add(chosen)
		f.branches = chosen.branches
	}
	for _, m := range v.Members() {
		switch {
		case d.isNamedBy(c, f.branches, v, m.Key):
		case c.rest != nil && !c.isComposite():
			f.add(d.fitOf(c.rest.codec.elem, m.Value))
		default:
			f.losses++
		}
	}
	return f
}

// nestedFit leaves out the keys of v itself that c does not hold, since a sibling may hold them.
func (d *decoder) nestedFit(c *Codec, v value.Value) fit {
	f := d.fitOf(c, v)
	if c = c.inner(); c.form != formStruct || (c.rest != nil && !c.isComposite()) || f.isImpossible {
		return f
	}
	for _, m := range v.Members() {
		if !d.isNamedBy(c, f.branches, v, m.Key) {
			f.losses--
		}
	}
	return f
}

// isNamed reports whether a field of a struct other than its rest holds a key of v.
func (d *decoder) isNamed(c *Codec, v value.Value, key string) bool {
	if len(c.branches) == 0 {
		return d.isNamedBy(c, nil, v, key)
	}
	return d.isNamedBy(c, d.fitOf(c, v).branches, v, key)
}

func (d *decoder) isNamedBy(c *Codec, branches []*field, v value.Value, key string) bool {
	if c.byKey[key] != nil {
		return true
	}
	for _, fields := range [][]*field{c.parts, branches} {
		for _, f := range fields {
			if d.holds(f.codec, v, key) {
				return true
			}
		}
	}
	return false
}

// holds reports whether a part or a branch has a place of its own for a key of v.
func (d *decoder) holds(c *Codec, v value.Value, key string) bool {
	c = c.inner()
	return c.form != formStruct || (c.rest != nil && !c.isComposite()) || d.isNamed(c, v, key)
}
