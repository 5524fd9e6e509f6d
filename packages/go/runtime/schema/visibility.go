package schema

import (
	"slices"

	"genruntime/value"
)

// say is what a schema says of one part of a value. Of schemas that all apply, the greatest counts.
type say byte

const (
	saysNothing say = iota
	saysVisible
	saysHidden
)

// place is a container within a value, with every node that might speak of its
// children, whether it fits them or not.
type place struct {
	run       *run
	container value.Value
	// entries are the nodes that the container was reached with, and nodes adds their branches.
	entries, nodes []*node
	outer          *place
	key            key
	slotters       map[*node]*slotter
	// outcomes has the final word, by what the entries say. It keeps a deep child from costing its depth.
	outcomes map[string]say
}

func (p *place) slotAt(n *node, k key) slot {
	if !n.hasLeftovers {
		return *n.slotAt(p.run, k)
	}
	if p.slotters[n] == nil {
		put(&p.slotters, n, new(p.run.slotterOf(n, p.container)))
	}
	return p.slotters[n].at(p.run, k)
}

// nodesAt returns the nodes that might speak of a child.
func (p *place) nodesAt(k key) []*node {
	if len(p.nodes) == 1 {
		return p.nodesOf(p.nodes[0], k)
	}
	var nodes set[*node]
	for _, n := range p.nodes {
		nodes.add(p.nodesOf(n, k)...)
	}
	return nodes.items
}

func (p *place) nodesOf(n *node, k key) []*node {
	nodes := slices.Clip(p.slotAt(n, k).nodes)
	if !k.isIndex() {
		return nodes
	}
	// A list in the place of an object is taken for a list of such objects.
	isForLists := n.deepKinds.Has(KindArray)
	if n.hasLogic {
		isForLists = n.kinds.Has(KindArray)
	}
	if !isForLists && n.deepKinds.Has(KindObject) && !n.mayBeHidden() {
		return append(nodes, n)
	}
	for _, c := range n.logic().containments {
		nodes = append(nodes, c.node)
	}
	return nodes
}

// hides reports whether the child at k, which has these nodes, is left out.
func (p *place) hides(k key, child value.Value, nodes []*node) bool {
	if !slices.ContainsFunc(nodes, (*node).isSuspect) {
		return false
	}
	if every(nodes, isHiddenNode) {
		return true
	}
	ofChild := &scale{run: p.run, value: child, own: func(n *node) say {
		if n.isHidden {
			return saysHidden
		}
		return saysVisible
	}}
	return p.outcome(k, ofChild, true) == saysHidden
}

func (n *node) isSuspect() bool {
	return n.mayBeHidden() || n.deepKinds.Has(KindArray) && n.itemSlot(0).isHidden
}

// outcome returns what the whole value's schema says, given what the nodes at k do.
func (p *place) outcome(k key, inner *scale, isChild bool) say {
	here := &scale{run: p.run, value: p.container, own: func(n *node) say {
		// A branch that hides all of this value shows no part of it.
		if p.outer != nil && n.isHidden {
			return saysHidden
		}
		if said := inner.greatest(p.nodesOf(n, k)...); said != saysVisible {
			return said
		}
		// Allowing any other key is not declaring this one.
		if s := p.slotAt(n, k); len(s.nodes) == 0 || s.isHidden || isChild && !s.isDeclared {
			return saysNothing
		}
		return saysVisible
	}}
	if said := here.greatest(p.entries...); said != saysHidden || p.outer == nil {
		return said
	}
	says := make([]byte, len(p.entries))
	for i, entry := range p.entries {
		says[i] = byte(here.of(entry))
	}
	outcome, known := p.outcomes[string(says)]
	if !known {
		outcome = p.outer.outcome(p.key, here, false)
		put(&p.outcomes, string(says), outcome)
	}
	return outcome
}

// scale weighs what nodes say by themselves with what their branches and consequences say.
type scale struct {
	run   *run
	value value.Value
	own   func(*node) say
	known map[*node]say
}

func (s *scale) greatest(nodes ...*node) say {
	said := saysNothing
	for _, n := range nodes {
		said = max(said, s.of(n))
	}
	return said
}

func (s *scale) hides(n *node) bool {
	return s.of(n) == saysHidden
}

func (s *scale) of(n *node) say {
	said, known := s.known[n]
	if !known {
		// A node that leads back to itself adds nothing.
		put(&s.known, n, saysNothing)
		if said = s.own(n); !n.isPlainFor(s.value) {
			said = s.withLogic(n, said)
		}
		s.known[n] = said
	}
	return said
}

func (s *scale) withLogic(n *node, said say) say {
	l := n.logic()
	for _, u := range l.unions {
		said = max(said, s.ofUnion(u))
	}
	doubtful := slices.Concat(l.exclusions, itemsMeant(n, s.value))
	for _, c := range l.conditions {
		if s.run.fits(c.test, s.value) {
			said, doubtful = max(said, s.greatest(c.test, c.then)), append(doubtful, c.otherwise)
		} else {
			said, doubtful = max(said, s.of(c.otherwise)), append(doubtful, c.test, c.then)
		}
	}
	// What does not apply may still know a secret, which only a valid value's own declaration outweighs.
	if slices.ContainsFunc(doubtful, s.hides) && (said != saysVisible || !s.run.fits(n, s.value)) {
		return saysHidden
	}
	return said
}

func (s *scale) ofUnion(u *union) say {
	shows := func(branch *node) bool { return s.of(branch) == saysVisible && s.run.fits(branch, s.value) }
	switch selected := u.selected(s.value); {
	case selected != nil:
		return s.of(selected)
	case u.discriminator == nil && slices.ContainsFunc(u.branches(), shows):
		return saysVisible
	case slices.ContainsFunc(u.branches(), s.hides):
		return saysHidden
	}
	return saysNothing
}

// isPlainFor reports whether no other node can have a say on v in the place of n.
func (n *node) isPlainFor(v value.Value) bool {
	return !n.hasLogic && n.kinds.Has(KindOf(v))
}

func withInPlace(entries []*node, v value.Value) []*node {
	if every(entries, func(n *node) bool { return n.isPlainFor(v) }) {
		return entries
	}
	return closure(func(n *node) []*node {
		l := n.logic()
		found := slices.Concat(l.exclusions, itemsMeant(n, v))
		for _, u := range l.unions {
			if selected := u.selected(v); selected != nil {
				found = append(found, selected)
			} else {
				found = append(found, u.branches()...)
			}
		}
		for _, c := range l.conditions {
			found = append(found, c.test, c.then, c.otherwise)
		}
		return found
	}, entries...)
}

// itemsMeant takes anything else in the place of a list for one of its items.
func itemsMeant(n *node, v value.Value) []*node {
	if n.kinds.Has(KindArray) && !n.kinds.Has(KindOf(v)) {
		return n.itemSlot(0).nodes
	}
	return nil
}
