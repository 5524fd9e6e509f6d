package value

import "slices"

// Equal compares by JSON Schema's rules: 1 equals 1.0, and the order of keys is nothing.
func Equal(a, b Value) bool {
	if a.kind != b.kind {
		return false
	}
	switch a.kind {
	case KindNumber:
		return a.text == b.text || CompareNumbers(a, b) == 0
	case KindArray:
		return slices.EqualFunc(a.box.items, b.box.items, Equal)
	case KindObject:
		differs := func(m Member) bool { return !Equal(m.Value, b.Get(m.Key)) }
		return len(a.box.members) == len(b.box.members) && !slices.ContainsFunc(a.box.members, differs)
	}
	return a == b
}
