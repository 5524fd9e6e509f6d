package schema

import (
	"errors"

	"genruntime/value"
)

// ErrTooCostly says that a value could not be shaped, since a pattern gave up
// on a key that may be a secret's.
var ErrTooCostly = errors.New("the value takes too long to match against its schema")

// Shaper removes what does not travel in a Validator's direction, at any
// depth, and can fill in defaults. It is safe for concurrent use.
type Shaper struct {
	validator *Validator
	defaults  bool
}

// NewShaper returns a Shaper that fills in defaults, or one that does not.
func NewShaper(validator *Validator, defaults bool) *Shaper {
	return &Shaper{validator, defaults}
}

// Changes reports whether Shape may change any value of s. For most schemas it
// does not, and after the first call the answer costs next to nothing.
func (sh *Shaper) Changes(s *Schema) bool {
	n := sh.validator.nodeOf(s)
	return n.holdsHidden() || sh.defaults && n.holdsDefault()
}

// Shape returns v as it should travel, sharing the parts that stay the same.
// The value need not be valid. The only error is [ErrTooCostly].
func (sh *Shaper) Shape(s *Schema, v value.Value) (value.Value, error) {
	if !isContainer(v) {
		return v, nil
	}
	root := sh.validator.nodeOf(s)
	// Defaults come first, since what is hidden may be what tells branches apart.
	if sh.defaults && root.holdsDefault() {
		r := borrowRun()
		v = r.fill(root.alone[:], v, nil)
		r.release()
	}
	if !root.holdsHidden() {
		return v, nil
	}
	r := borrowRun()
	defer r.release()
	r.checksHidden = true
	if v = r.conceal(root.alone[:], v, nil, key{}); r.hasGivenUp {
		return value.Value{}, ErrTooCostly
	}
	return v, nil
}

func isContainer(v value.Value) bool {
	return v.Kind() == value.KindObject || v.Kind() == value.KindArray
}

// nodesAt returns the nodes that any of slotters has for the child at k.
func (r *run) nodesAt(slotters []slotter, k key) []*node {
	if len(slotters) == 1 {
		return slotters[0].at(r, k).nodes
	}
	var nodes set[*node]
	for i := range slotters {
		nodes.add(slotters[i].at(r, k).nodes...)
	}
	return nodes.items
}
