package schema

import (
	"slices"
	"sync/atomic"

	"genruntime/value"
)

// logic holds the keywords of a node where what applies depends on the value.
type logic struct {
	unions       []*union
	conditions   []condition
	exclusions   []*node
	containments []containment
	leftovers    []leftover
	keyRules     []*node
}

type union struct {
	isExclusive   bool
	discriminator *Discriminator
	validator     *Validator
	hidden        hiddenNames
	schemas       []*Schema
	nodes         atomic.Pointer[[]*node]
}

// condition is an if, or a key on which something depends.
type condition struct{ test, then, otherwise *node }

type containment struct {
	node  *node
	least int
	most  *int
}

// leftover is unevaluatedItems or unevaluatedProperties.
type leftover struct {
	kind Kinds
	// owner has the keyword, which sees what scope evaluates.
	owner *Schema
	scope *node
	node  *node
}

// branches prepares them only when asked, since a discriminator leads to one of what may be thousands.
func (u *union) branches() []*node {
	return lazy(&u.nodes, func() []*node {
		nodes := make([]*node, len(u.schemas))
		for i, s := range u.schemas {
			nodes[i] = u.validator.nodeAmid(s, u.hidden)
		}
		return nodes
	})
}

// selected returns the branch that a discriminator selects, or nil.
func (u *union) selected(v value.Value) *node {
	if u.discriminator == nil {
		return nil
	}
	if branch := u.validator.Graph.Select(u.discriminator, v); branch != nil {
		return u.validator.nodeAmid(branch, u.hidden)
	}
	return nil
}

// takesAsNull reports whether v is null, and a branch is there for just that.
func (u *union) takesAsNull(v value.Value) bool {
	return v.IsNull() && slices.ContainsFunc(u.branches(), func(branch *node) bool { return branch.kinds == KindNull })
}

func withoutNull(branches []*node) []*node {
	return filter(branches, func(branch *node) bool { return branch.kinds != KindNull })
}

var noLogic logic

func (n *node) logic() *logic {
	if !n.hasLogic {
		return &noLogic
	}
	return lazyPointer(&n.logicCell, func() *logic {
		builder := logicBuilder{validator: n.validator, hidden: n.hiddenInPlace()}
		for _, part := range n.parts {
			builder.addUnions(part)
			builder.addConditions(part)
			builder.addMemberRules(part)
		}
		return &builder.logic
	})
}

type logicBuilder struct {
	logic
	validator *Validator
	hidden    hiddenNames
}

func (b *logicBuilder) inPlace(s *Schema) *node {
	if s == nil {
		s = Any
	}
	return b.validator.nodeAmid(s, b.hidden)
}

func (b *logicBuilder) addUnions(s *Schema) {
	if s.OneOf != nil || s.Discriminator != nil {
		b.unions = append(b.unions, &union{
			isExclusive: true, discriminator: s.Discriminator, validator: b.validator, hidden: b.hidden, schemas: s.OneOf,
		})
	}
	if s.AnyOf != nil {
		b.unions = append(b.unions, &union{validator: b.validator, hidden: b.hidden, schemas: s.AnyOf})
	}
}

func (b *logicBuilder) addConditions(s *Schema) {
	alone := b.validator.nodeOf
	if s.Not != nil {
		b.exclusions = append(b.exclusions, alone(s.Not))
	}
	if s.If != nil {
		b.conditions = append(b.conditions, condition{alone(s.If), b.inPlace(s.Then), b.inPlace(s.Else)})
	}
	depend := func(name string, consequence *Schema) {
		test := &Schema{Types: []Type{TypeObject}, Required: []string{name}}
		b.conditions = append(b.conditions, condition{alone(test), b.inPlace(consequence), alone(Any)})
	}
	for _, dependency := range s.DependentRequired {
		depend(dependency.Name, &Schema{Required: dependency.Required})
	}
	for _, dependency := range s.DependentSchemas {
		depend(dependency.Name, dependency.Schema)
	}
}

func (b *logicBuilder) addMemberRules(s *Schema) {
	alone := b.validator.nodeOf
	if s.PropertyNames != nil {
		b.keyRules = append(b.keyRules, alone(s.PropertyNames))
	}
	if s.Contains != nil {
		c := containment{alone(s.Contains), orElse(s.MinContains, 1), s.MaxContains}
		if c.node.mayBeHidden() {
			c.least = 0
		}
		b.containments = append(b.containments, c)
	}
	if s.UnevaluatedProperties != nil {
		b.leftovers = append(b.leftovers, leftover{KindObject, s, b.inPlace(s), alone(s.UnevaluatedProperties)})
	}
	if s.UnevaluatedItems != nil {
		b.leftovers = append(b.leftovers, leftover{KindArray, s, b.inPlace(s), alone(s.UnevaluatedItems)})
	}
}
