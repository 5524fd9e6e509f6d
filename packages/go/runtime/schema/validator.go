package schema

import (
	"slices"
	"strconv"
	"sync"

	"genruntime/value"
)

// Validator checks values against schemas, for one direction. It prepares each
// schema when a value first reaches it, and is safe for concurrent use.
type Validator struct {
	Graph     *Graph
	Direction Direction
}

// Check reports whether a value is valid.
type Check func(value.Value) bool

// NewValidator returns a Validator for the values that travel in direction.
func NewValidator(graph *Graph, direction Direction) *Validator {
	return &Validator{graph, direction}
}

// Fits reports whether subject is valid. One that is too costly to check is not.
func (v *Validator) Fits(s *Schema, subject value.Value) bool {
	return fitsOnce(v.nodeOf(s), subject)
}

// CheckOf returns Fits for one schema.
func (v *Validator) CheckOf(s *Schema) Check {
	n := v.nodeOf(s)
	return func(subject value.Value) bool { return fitsOnce(n, subject) }
}

// Inquiry returns Fits for many questions about the parts of one value, which
// together cost no more than one. Only one goroutine may use the result.
func (v *Validator) Inquiry() func(s *Schema, part value.Value) bool {
	r := newRun()
	return func(s *Schema, part value.Value) bool { return r.fits(v.nodeOf(s), part) }
}

func fitsOnce(n *node, subject value.Value) bool {
	r := borrowRun()
	r.forks = 0
	verdict := r.fits(n, subject)
	r.release()
	return verdict
}

func (v *Validator) nodeOf(s *Schema) *node {
	return lazyPointer(&v.Graph.factsOf(s).nodes[v.Direction], func() *node {
		if target := v.Graph.Resolve(s); !target.isBareRef() && target != s {
			return v.nodeOf(target)
		}
		return newNode(v, s, hiddenNames{})
	})
}

// hiddenNames are the properties that the schemas around a node, for the same value, hide.
type hiddenNames struct {
	names []string
	// key is the same for the same names.
	key string
}

func (h hiddenNames) with(more []string) hiddenNames {
	if len(more) == 0 {
		return h
	}
	names := slices.Concat(h.names, more)
	slices.Sort(names)
	names = slices.Compact(names)
	var key []byte
	for _, name := range names {
		key = strconv.AppendQuote(key, name)
	}
	return hiddenNames{names, string(key)}
}

func (h hiddenNames) has(name string) bool {
	_, found := slices.BinarySearch(h.names, name)
	return found
}

func (v *Validator) nodeAmid(written *Schema, hidden hiddenNames) *node {
	if len(hidden.names) == 0 {
		return v.nodeOf(written)
	}
	s := v.Graph.Resolve(written)
	variants := lazyPointer(&v.Graph.factsOf(s).amidHidden[v.Direction], func() *sync.Map { return new(sync.Map) })
	known, ok := variants.Load(hidden.key)
	if !ok {
		known, _ = variants.LoadOrStore(hidden.key, newNode(v, s, hidden))
	}
	return known.(*node)
}
