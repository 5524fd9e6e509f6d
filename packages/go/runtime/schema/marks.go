package schema

import "slices"

// IsHidden reports whether a property or an item with the schema s is always left out when it travels in direction.
func (g *Graph) IsHidden(s *Schema, direction Direction) bool {
	return g.isHidden(s, direction, nil)
}

// isHidden has in within the unions that it is in the middle of, so that a circle of them ends.
func (g *Graph) isHidden(s *Schema, direction Direction, within []*Schema) bool {
	if s.Ref == "" && s.AllOf == nil && s.OneOf == nil && s.AnyOf == nil {
		return s.isMarked(direction)
	}
	if slices.Contains(within, s) {
		return false
	}
	return g.factsOf(s).isHidden[direction].get(func() bool {
		inside := append(within, s)
		allHide := func(branches []*Schema) bool {
			others := filter(branches, func(branch *Schema) bool { return !branch.IsNull() })
			return len(others) > 0 && every(others, func(branch *Schema) bool {
				return g.isHidden(branch, direction, inside)
			})
		}
		return slices.ContainsFunc(g.Flatten(s), func(part *Schema) bool {
			return part.isMarked(direction) || allHide(part.OneOf) || allHide(part.AnyOf)
		})
	})
}

// MayBeHidden reports whether any value of s is left out when it travels in direction.
func (g *Graph) MayBeHidden(s *Schema, direction Direction) bool {
	return g.factsOf(s).mayBeHidden[direction].get(func() bool {
		return slices.ContainsFunc(g.WithInPlace(s), func(part *Schema) bool {
			return part.isMarked(direction)
		})
	})
}

// MayHide reports whether s, or any branch of it, may leave out the property name.
func (g *Graph) MayHide(s *Schema, name string, direction Direction) bool {
	for _, part := range g.WithInPlace(s) {
		for _, property := range PropertySchemas(part, name) {
			if g.MayBeHidden(property, direction) {
				return true
			}
		}
	}
	return false
}

// HoldsHidden reports whether s marks anything, at any depth, as left out in direction.
func (g *Graph) HoldsHidden(s *Schema, direction Direction) bool {
	return g.reaches(s,
		func(part *Schema) *flag { return &g.factsOf(part).holdsHidden[direction] },
		func(part *Schema) bool { return part.isMarked(direction) })
}

// HoldsDefault reports whether s has a default at any depth.
func (g *Graph) HoldsDefault(s *Schema) bool {
	return g.reaches(s,
		func(part *Schema) *flag { return &g.factsOf(part).holdsDefault },
		func(part *Schema) bool { return !part.Default.IsAbsent() })
}

// reaches reports whether root, or any schema that it leads to, passes test.
// One search settles the flag of every schema that it meets.
func (g *Graph) reaches(root *Schema, flagOf func(*Schema) *flag, test func(*Schema) bool) bool {
	if is, known := flagOf(root).load(); known {
		return is
	}
	users := map[*Schema][]*Schema{}
	var passing []*Schema
	met := closure(func(s *Schema) []*Schema {
		is, known := flagOf(s).load()
		if is || !known && test(s) {
			passing = append(passing, s)
		}
		if known {
			return nil
		}
		next := append(g.InPlace(s), s.memberSchemas()...)
		for _, used := range next {
			users[used] = append(users[used], s)
		}
		return next
	}, root)
	reaching := setOf(closure(func(s *Schema) []*Schema { return users[s] }, passing...)...)
	for _, s := range met {
		flagOf(s).store(reaching.has(s))
	}
	return reaching.has(root)
}

func (s *Schema) memberSchemas() []*Schema {
	members := appendSchemas(appendSchemas(nil, s.Properties), s.PatternProperties)
	return appendPresent(append(members, s.PrefixItems...),
		s.AdditionalProperties, s.UnevaluatedProperties, s.Items, s.UnevaluatedItems, s.Contains)
}

func (s *Schema) isMarked(direction Direction) bool {
	if direction == Request {
		return s.ReadOnly
	}
	return s.WriteOnly
}
