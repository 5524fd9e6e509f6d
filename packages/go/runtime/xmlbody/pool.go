package xmlbody

import (
	"slices"
)

// A pool is the nodes inside one element, which its properties take one after another.
type pool struct {
	reader
	element     *node
	byName      map[nodeName][]*node
	hasText     bool
	isTextTaken bool
	// A node with one of the plain names must have a namespace to go to a spot with one.
	plain map[nodeName]bool
}

type nodeName struct {
	is   nodeType
	name string
}

func (r reader) poolOf(element *node) *pool {
	p := &pool{reader: r, element: element, byName: map[nodeName][]*node{}}
	for _, n := range slices.Concat(element.elements, element.attributes) {
		p.byName[nodeName{n.is, n.name}] = append(p.byName[nodeName{n.is, n.name}], n)
	}
	// Space between elements is no text.
	p.hasText = element.text != "" && (len(element.elements) == 0 || !isBlank(element.text))
	return p
}

// find gives the free elements or attributes that one of these spots would be, in the document's order.
func (p *pool) find(spots []*spot) []*node {
	type source struct {
		nodeName
		namespace string
	}
	var found []*node
	var sources []source
	for _, at := range spots {
		for _, name := range at.names {
			// The branches of a union mostly share a name, whose nodes are gathered once.
			from := source{nodeName{at.is, name}, at.namespace}
			if nodes := p.byName[from.nodeName]; nodes != nil && !slices.Contains(sources, from) {
				sources = append(sources, from)
				found = append(found, filter(nodes, func(n *node) bool { return p.isFree(n, at) })...)
			}
		}
	}
	if len(sources) > 1 {
		slices.SortFunc(found, func(a, b *node) int { return a.order - b.order })
	}
	return slices.Compact(found)
}

func (p *pool) isFree(n *node, at *spot) bool {
	return !n.isTaken && at.takesNamespace(n, p.strict || p.plain[nodeName{n.is, n.name}])
}

// holds reports whether there is a node for a property. outer are the objects without a node that it lies in.
func (p *pool) holds(at *spot, outer []*shape) bool {
	switch {
	case at.is.isText():
		return p.hasText && !p.isTextTaken
	case at.is.isNamed():
		return slices.ContainsFunc(at.names, func(name string) bool {
			return slices.ContainsFunc(p.byName[nodeName{at.is, name}], func(n *node) bool { return p.isFree(n, at) })
		})
	case slices.Contains(outer, at.shape):
		return false
	}
	around := append(slices.Clip(outer), at.shape)
	if at.shape.kind == arrayKind {
		return p.present(p.layout.itemsOf(at).all, around) != nil
	}
	return slices.ContainsFunc(p.layout.membersOf(at.shape).declared, func(one member) bool {
		return p.present(one.spots, around) != nil
	})
}

func (p *pool) present(spots []*spot, outer []*shape) []*spot {
	return filter(spots, func(at *spot) bool { return p.holds(at, outer) })
}

func take(nodes []*node) {
	for _, n := range nodes {
		n.isTaken = true
	}
}

// rest gives what no property has taken, with the nodes of each name together.
func (p *pool) rest() (groups [][]*node) {
	for _, n := range slices.Concat(p.element.elements, p.element.attributes) {
		if same := p.byName[nodeName{n.is, n.name}]; same[0] == n {
			if free := filter(same, func(n *node) bool { return !n.isTaken && !n.isHint() }); free != nil {
				groups = append(groups, free)
			}
		}
	}
	return groups
}
