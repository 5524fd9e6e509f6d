package schema

import (
	"cmp"
	"slices"
	"sync/atomic"
)

// node is a schema in the form that checking, explaining and shaping all work
// from: with its $refs and allOfs laid flat. What lies below it is prepared
// when a value first gets there.
type node struct {
	kinds Kinds
	// possibleKinds are those of kinds that enum and const leave.
	possibleKinds Kinds
	// deepKinds are the kinds of value for which there is more to do than assertions.
	deepKinds    Kinds
	hasLogic     bool
	hasLeftovers bool
	// isHidden is whether each of its values is hidden.
	isHidden   bool
	assertions []assertion
	required   []string
	members

	validator    *Validator
	schema       *Schema
	facts        *facts
	parts        []*Schema
	hiddenAround hiddenNames
	logicCell    atomic.Pointer[logic]
	// alone is a list of just this node, made once.
	alone [1]*node
}

func newNode(v *Validator, s *Schema, hiddenAround hiddenNames) *node {
	n := &node{
		kinds:         AnyKind,
		possibleKinds: AnyKind,
		isHidden:      v.Graph.IsHidden(s, v.Direction),
		validator:     v,
		schema:        s,
		facts:         v.Graph.factsOf(s),
		parts:         v.Graph.Flatten(s),
		hiddenAround:  hiddenAround,
	}
	isBinary := slices.ContainsFunc(n.parts, func(part *Schema) bool { return part.Format == "binary" })
	var required set[string]
	for _, part := range n.parts {
		n.kinds &= part.allowedKinds(isBinary)
		n.possibleKinds &= part.listedKinds()
		n.deepKinds |= part.memberKinds() | part.logicKinds()
		n.hasLogic = n.hasLogic || part.logicKinds() != 0
		n.hasLeftovers = n.hasLeftovers || part.UnevaluatedItems != nil || part.UnevaluatedProperties != nil
		n.addAssertions(part)
		required.add(part.Required...)
	}
	slices.SortStableFunc(n.assertions, func(a, b assertion) int { return cmp.Compare(a.stage, b.stage) })
	n.possibleKinds &= n.kinds
	n.required = required.items
	n.alone[0] = n
	n.listMembers()
	return n
}

// allowedKinds lets a string be a file if any schema of the same value is binary.
func (s *Schema) allowedKinds(isBinary bool) Kinds {
	kinds := AnyKind
	if s.Types != nil {
		kinds = KindsOf(s.Types...)
	}
	switch {
	case s.Format == "binary":
		return KindString | KindFile | kinds&KindNull
	case isBinary && kinds.Has(KindString):
		return kinds | KindFile
	}
	return kinds
}

func (s *Schema) listedKinds() Kinds {
	listed := s.Listed()
	if listed == nil {
		return AnyKind
	}
	var kinds Kinds
	for _, v := range listed {
		kinds |= KindOf(v)
	}
	return kinds
}

// memberKinds returns the kinds of container whose members s has a rule for.
func (s *Schema) memberKinds() Kinds {
	var kinds Kinds
	if s.Items != nil || s.PrefixItems != nil {
		kinds |= KindArray
	}
	if s.Required != nil || s.Properties != nil || s.PatternProperties != nil || s.AdditionalProperties != nil {
		kinds |= KindObject
	}
	return kinds
}

// logicKinds returns the kinds of value for which what applies depends on the value.
func (s *Schema) logicKinds() Kinds {
	if s.OneOf != nil || s.AnyOf != nil || s.Not != nil || s.If != nil || s.Discriminator != nil {
		return AnyKind
	}
	var kinds Kinds
	if s.Contains != nil || s.UnevaluatedItems != nil {
		kinds |= KindArray
	}
	if s.UnevaluatedProperties != nil || s.PropertyNames != nil || s.DependentRequired != nil || s.DependentSchemas != nil {
		kinds |= KindObject
	}
	return kinds
}

// mayBeHidden reports whether any of its values is hidden.
func (n *node) mayBeHidden() bool {
	if is, known := n.facts.mayBeHidden[n.validator.Direction].load(); known {
		return is
	}
	return n.validator.Graph.MayBeHidden(n.schema, n.validator.Direction)
}

func (n *node) holdsHidden() bool {
	if is, known := n.facts.holdsHidden[n.validator.Direction].load(); known {
		return is
	}
	return n.validator.Graph.HoldsHidden(n.schema, n.validator.Direction)
}

func (n *node) holdsDefault() bool {
	if is, known := n.facts.holdsDefault.load(); known {
		return is
	}
	return n.validator.Graph.HoldsDefault(n.schema)
}

// hiddenInPlace returns what is hidden for its branches: one member of an
// allOf may hide a property that a branch elsewhere requires.
func (n *node) hiddenInPlace() hiddenNames {
	graph := n.validator.Graph
	var own []string
	for _, part := range graph.Conjuncts(n.schema) {
		for _, property := range part.Properties {
			if graph.IsHidden(property.Schema, n.validator.Direction) {
				own = append(own, property.Name)
			}
		}
	}
	return n.hiddenAround.with(own)
}

// losesMembers reports whether hidden members may be taken from a container of this kind.
func (n *node) losesMembers(kind Kinds) bool {
	var members []*Schema
	for _, part := range n.parts {
		if kind == KindArray {
			members = appendPresent(members, part.Items, part.UnevaluatedItems, part.Contains)
		} else {
			members = appendPresent(members, part.AdditionalProperties, part.UnevaluatedProperties)
			members = appendSchemas(members, part.PatternProperties)
		}
	}
	return slices.ContainsFunc(members, func(member *Schema) bool {
		return n.validator.Graph.MayBeHidden(member, n.validator.Direction)
	})
}
