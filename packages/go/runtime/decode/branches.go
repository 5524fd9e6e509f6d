package decode

import (
	"reflect"
	"slices"
	"sync"
	"sync/atomic"

	"genruntime/schema"
)

// mostCached bounds a cache, since requests choose which combinations of branches are made.
const mostCached = 10_000

// cache keeps what has been worked out for schemas.
type cache[V any] struct {
	known sync.Map
	count atomic.Int64
}

func (c *cache[V]) get(s *schema.Schema, compute func() V) V {
	known, ok := c.known.Load(s)
	if !ok {
		if c.count.Add(1)%mostCached == 0 {
			c.known.Clear()
		}
		known, _ = c.known.LoadOrStore(s, compute())
	}
	return known.(V)
}

// pieces is a schema laid flat. Each union is a schema with nothing else in it.
type pieces struct{ plain, unions []*schema.Schema }

// branches takes schemas apart at their unions, and puts them together again with a branch chosen.
type branches struct {
	graph *schema.Graph
	flat  cache[*pieces]
	// cut has the schemas of the description that had to be cut up. It is never
	// cleared, as a union must be known again in a narrowed schema.
	cut sync.Map
}

// unionsOf gives the unions that apply to the very value. "This or null" leaves no choice, and is none.
func (b *branches) unionsOf(s *schema.Schema) []*schema.Schema {
	if s.Ref == "" && s.AllOf == nil && s.OneOf == nil && s.AnyOf == nil && s.Discriminator == nil {
		return nil
	}
	return b.piecesOf(s).unions
}

func (b *branches) branchesOf(union *schema.Schema) []*schema.Schema {
	switch {
	case union.OneOf != nil:
		return union.OneOf
	case union.AnyOf != nil:
		return union.AnyOf
	}
	var mapped []*schema.Schema
	for _, tag := range union.Discriminator.Tags {
		mapped = appendNew(mapped, b.graph.Named(union.Discriminator.Mapping[tag]))
	}
	return mapped
}

// narrow gives s with branch in the place of union.
func (b *branches) narrow(s, union, branch *schema.Schema) *schema.Schema {
	outer, inner := b.piecesOf(s), b.piecesOf(branch)
	members := slices.Concat(outer.plain, inner.plain, inner.unions, outer.unions)
	members = slices.DeleteFunc(members, func(member *schema.Schema) bool { return member == union })
	return b.graph.Combine(schema.AllOf, members)
}

func (b *branches) piecesOf(s *schema.Schema) *pieces {
	return b.flat.get(s, func() *pieces {
		all := new(pieces)
		for _, part := range b.graph.Flatten(s) {
			for _, piece := range b.cutUp(part) {
				if b.isUnion(piece) {
					all.unions = appendNew(all.unions, piece)
				} else {
					all.plain = append(all.plain, piece)
				}
			}
		}
		return all
	})
}

// cutUp parts a schema's own choices from its other keywords. A piece is its own only piece.
func (b *branches) cutUp(part *schema.Schema) []*schema.Schema {
	if known, ok := b.cut.Load(part); ok {
		return known.([]*schema.Schema)
	}
	own := choicesOf(part)
	rest := part.Clone()
	rest.Ref, rest.AllOf, rest.OneOf, rest.AnyOf, rest.Discriminator = "", nil, nil, nil, nil
	if !reflect.ValueOf(rest).Elem().IsZero() {
		own = slices.Insert(own, 0, rest)
	}
	switch {
	case len(own) == 0:
		return nil
	case len(own) == 1 && part.Ref == "" && part.AllOf == nil:
		return []*schema.Schema{part}
	}
	known, _ := b.cut.LoadOrStore(part, own)
	return known.([]*schema.Schema)
}

// isUnion reports whether a piece leaves a choice, at once or behind "this or null".
func (b *branches) isUnion(piece *schema.Schema) bool {
	for _, part := range b.graph.Conjuncts(piece) {
		for _, choice := range choicesOf(part) {
			if schema.NonNullBranch(choice) == nil {
				return true
			}
		}
	}
	return false
}

func choicesOf(s *schema.Schema) (choices []*schema.Schema) {
	if s.OneOf != nil || s.Discriminator != nil {
		choices = append(choices, &schema.Schema{OneOf: s.OneOf, Discriminator: s.Discriminator})
	}
	if s.AnyOf != nil {
		choices = append(choices, &schema.Schema{AnyOf: s.AnyOf})
	}
	return choices
}

func appendNew(list []*schema.Schema, s *schema.Schema) []*schema.Schema {
	if slices.Contains(list, s) {
		return list
	}
	return append(list, s)
}
