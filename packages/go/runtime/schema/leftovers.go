package schema

import (
	"slices"

	"genruntime/value"
)

// slotter tells everything that a node asks of each child of one container,
// also by unevaluatedItems and unevaluatedProperties.
type slotter struct {
	node      *node
	container value.Value
	rules     []leftoverRule
}

type leftoverRule struct {
	leftover
	// applying are the nodes that may have evaluated a child.
	applying []*node
}

func (r *run) slotterOf(n *node, container value.Value) slotter {
	s := slotter{node: n, container: container}
	if n.hasLeftovers {
		for _, l := range n.logic().leftovers {
			if l.kind == KindOf(container) {
				s.rules = append(s.rules, leftoverRule{l, r.applyingTo(l.scope, container)})
			}
		}
	}
	return s
}

// slottersOf appends to list a slotter for each node.
func (r *run) slottersOf(list []slotter, nodes []*node, container value.Value) []slotter {
	for _, n := range nodes {
		list = append(list, r.slotterOf(n, container))
	}
	return list
}

func (s *slotter) at(r *run, k key) slot {
	result := *s.node.slotAt(r, k)
	if !s.node.hasLeftovers {
		return result
	}
	result.isDeclared = result.isDeclared && len(result.nodes) > 0
	for _, rule := range s.rules {
		evaluates := func(other *node) bool { return r.evaluates(other, rule.leftover, s.container, k) }
		if !slices.ContainsFunc(rule.applying, evaluates) {
			result.nodes = append(slices.Clip(result.nodes), rule.node)
			result.isHidden = result.isHidden || rule.node.isHidden
		}
	}
	return result
}

// evaluates reports whether n takes the child at k away from l.
func (r *run) evaluates(n *node, l leftover, container value.Value, k key) bool {
	if own := n.slotAt(r, k); len(own.nodes) > 0 || own.isHidden {
		return true
	}
	isInner := func(other leftover) bool { return other.owner != l.owner && other.kind == l.kind }
	holds := func(c containment) bool { return r.visit(c.node, container.Items()[k.index]) }
	return slices.ContainsFunc(n.logic().leftovers, isInner) ||
		k.isIndex() && slices.ContainsFunc(n.logic().containments, holds)
}

// applyingTo returns root, and the branches and consequences that hold for v in its place.
func (r *run) applyingTo(root *node, v value.Value) []*node {
	return closure(func(n *node) []*node {
		var found []*node
		for _, u := range n.logic().unions {
			if selected := u.selected(v); selected != nil {
				found = append(found, selected)
			} else {
				found = append(found, r.fitting(u.branches(), v)...)
			}
		}
		for _, c := range n.logic().conditions {
			if r.visit(c.test, v) {
				found = append(found, c.test, c.then)
			} else {
				found = append(found, c.otherwise)
			}
		}
		return found
	}, root)
}

func (r *run) fitting(nodes []*node, v value.Value) []*node {
	return filter(nodes, func(n *node) bool { return r.visit(n, v) })
}
