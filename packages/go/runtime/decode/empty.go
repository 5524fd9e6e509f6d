package decode

import (
	"slices"

	"genruntime/schema"
	"genruntime/value"
)

// IsNullWhenEmpty reports whether an empty value stands for null, as it does
// where a client must send one and no text may be empty.
func (c *Converter) IsNullWhenEmpty(s *schema.Schema) bool {
	o := c.Outline(s)
	return Declares(o, schema.KindNull) && (o.IsOnlyFile || !c.Fits(s, value.String("")))
}

func isEmpty(leaf value.Value) bool { return leaf.Kind() == value.KindString && leaf.Text() == "" }

func isOnlyEmpty(leaves []value.Value) bool { return len(leaves) == 1 && isEmpty(leaves[0]) }

func filled(leaves []value.Value) []value.Value {
	return slices.DeleteFunc(slices.Clone(leaves), isEmpty)
}

func withoutEmpty(pairs *Pairs) *Pairs {
	kept := new(Pairs)
	for key, leaves := range pairs.All() {
		kept.Set(key, filled(leaves))
	}
	return kept
}

// optional reads an optional field of a form. A browser sends the inputs that
// were left empty too, which count only where they can.
func (c *Converter) optional(leaves []value.Value, s *schema.Schema, read func([]value.Value) (value.Value, error)) (value.Value, error) {
	v, err := read(leaves)
	switch {
	case !slices.ContainsFunc(leaves, isEmpty), err != nil && !isMalformed(err):
		return v, err
	case err == nil && !v.IsNull() && !v.IsAbsent() && c.Fits(s, v):
		return v, nil
	}
	if some := filled(leaves); len(some) > 0 {
		return read(some)
	}
	return value.Value{}, nil
}
