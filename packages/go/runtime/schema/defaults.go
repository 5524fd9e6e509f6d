package schema

import (
	"slices"

	"genruntime/value"
)

// fill returns v with its defaults, short of those that would make it invalid.
// The schemas in within gave the default that v is part of, and would else give it again without end.
func (r *run) fill(entries []*node, v value.Value, within []*Schema) value.Value {
	if !isContainer(v) || !slices.ContainsFunc(entries, (*node).holdsDefault) {
		return v
	}
	nodes := certainOf(entries, v)
	slotters := r.slottersOf(make([]slotter, 0, 1), nodes, v)
	filled := r.fillChildren(slotters, v, within)
	missing := r.missingIn(slotters, v, within)
	if filled == v && len(missing) == 0 {
		return v
	}
	isValid := func(candidate value.Value) bool {
		return every(entries, func(n *node) bool { return r.fits(n, candidate) })
	}
	complete := withMembers(filled, missing...)
	if every(nodes, (*node).judgesChildrenAlone) || isValid(complete) || !isValid(v) {
		return complete
	}
	best := v
	if isValid(filled) {
		best = filled
	}
	for _, member := range missing {
		if candidate := withMembers(best, member); isValid(candidate) {
			best = candidate
		}
	}
	return best
}

func (r *run) fillChildren(slotters []slotter, v value.Value, within []*Schema) value.Value {
	return rewrite(v, func(k key, child value.Value) (value.Value, bool) {
		if !isContainer(child) {
			return child, true
		}
		return r.fill(r.nodesAt(slotters, k), child, within), true
	})
}

// missingIn returns the defaults that v lacks.
func (r *run) missingIn(slotters []slotter, v value.Value, within []*Schema) []value.Member {
	if v.Kind() != value.KindObject {
		return nil
	}
	n := slotters[0].node
	if len(slotters) > 1 || n.hasLogic || len(within) > 0 {
		return r.offered(slotters, v, within)
	}
	all := lazy(&n.defaults, func() []value.Member {
		empty := value.Object()
		return newRun().offered([]slotter{{node: n, container: empty}}, empty, nil)
	})
	return filter(all, func(member value.Member) bool { return v.Get(member.Key).IsAbsent() })
}

func (r *run) offered(slotters []slotter, object value.Value, within []*Schema) []value.Member {
	var members []value.Member
	var taken set[string]
	for _, s := range slotters {
		for _, part := range s.node.parts {
			if slices.Contains(within, part) {
				continue
			}
			for _, fallback := range s.node.validator.Graph.defaultsOf(part) {
				if taken.has(fallback.Key) || !object.Get(fallback.Key).IsAbsent() {
					continue
				}
				nodes := r.nodesAt(slotters, nameKey(fallback.Key))
				fallback.Value = r.fill(nodes, fallback.Value, append(slices.Clip(within), part))
				if every(nodes, func(n *node) bool { return r.fits(n, fallback.Value) }) {
					taken.add(fallback.Key)
					members = append(members, fallback)
				}
			}
		}
	}
	return members
}

// defaultsOf returns the defaults of the properties that s itself declares.
func (g *Graph) defaultsOf(s *Schema) []value.Member {
	return lazy(&g.factsOf(s).defaults, func() (members []value.Member) {
		for _, property := range s.Properties {
			if fallback := g.DefaultOf(property.Schema); !fallback.IsAbsent() {
				members = append(members, value.Member{Key: property.Name, Value: fallback})
			}
		}
		return members
	})
}

// certainOf adds the branches whose defaults are meant for certain: only a
// discriminator or "this or null" tells that.
func certainOf(entries []*node, v value.Value) []*node {
	if !slices.ContainsFunc(entries, func(n *node) bool { return n.hasLogic }) {
		return entries
	}
	return closure(func(n *node) (found []*node) {
		for _, u := range n.logic().unions {
			if selected := u.selected(v); selected != nil {
				found = append(found, selected)
			} else if u.discriminator == nil {
				if others := withoutNull(u.branches()); len(others) == 1 {
					found = append(found, others...)
				}
			}
		}
		return found
	}, entries...)
}

func (n *node) judgesChildrenAlone() bool {
	return !n.hasLogic && len(n.assertions) == 0
}

func withMembers(object value.Value, members ...value.Member) value.Value {
	if len(members) == 0 {
		return object
	}
	return value.Object(slices.Concat(object.Members(), members)...)
}
