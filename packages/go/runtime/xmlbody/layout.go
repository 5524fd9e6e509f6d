package xmlbody

import (
	"slices"

	"genruntime/schema"
)

// A Layout knows where the XML Object puts each value, which both reading and writing go by.
// It learns each schema when that is first used, and is safe for concurrent use.
type Layout struct {
	graph  *schema.Graph
	shapes memo[*schema.Schema, []*shape]
	roots  memo[*schema.Schema, []*spot]
	joined memo[string, *schema.Schema]
}

// NewLayout makes the layout of an API's schemas.
func NewLayout(graph *schema.Graph) *Layout {
	return &Layout{graph: graph}
}

// A member is a property, with a spot for each of its shapes.
type member struct {
	key   string
	spots []*spot
}

type members struct {
	declared []member
	// forReading has those with a namespace first, since the others take a node of any.
	forReading []member
	byKey      map[string][]*spot
	// plain has the nodes that they have without a namespace.
	plain map[nodeName]bool
}

type items struct {
	leading [][]*spot
	others  []*spot
	all     []*spot
}

func (i *items) at(index int) []*spot {
	if index < len(i.leading) {
		return i.leading[index]
	}
	return i.others
}

func (l *Layout) spotsOf(s *schema.Schema, place func(*shape) *spot) []*spot {
	shapes := l.shapesOf(s)
	spots := make([]*spot, len(shapes))
	for index, one := range shapes {
		spots[index] = place(one)
	}
	return spots
}

// rootsOf wraps a list whatever its schema says, as a document has one root.
func (l *Layout) rootsOf(s *schema.Schema) []*spot {
	if s == nil {
		s = schema.Any
	}
	return l.roots.get(s, func() []*spot {
		return l.spotsOf(s, func(one *shape) *spot {
			name := "root"
			if one.kind == arrayKind {
				name = "items"
			}
			at := unnamedSpot(one, name)
			at.is = elementNode
			return at
		})
	})
}

func (l *Layout) membersOf(s *shape) *members {
	return lazy(&s.members, func() *members {
		all := &members{byKey: map[string][]*spot{}}
		for _, key := range s.keys {
			spots := l.spotsOf(s.properties[key], func(one *shape) *spot { return spotOf(one, key) })
			all.declared, all.byKey[key] = append(all.declared, member{key, spots}), spots
		}
		l.separate(all.declared)
		all.plain = map[nodeName]bool{}
		for _, one := range all.declared {
			for _, at := range one.spots {
				for _, shown := range l.nodesOf(at) {
					name := nodeName{shown.is, shown.name}
					all.plain[name] = all.plain[name] || shown.namespace == ""
				}
			}
		}
		hasNamespace := func(one member) bool {
			return slices.ContainsFunc(one.spots, func(at *spot) bool {
				return slices.ContainsFunc(l.nodesOf(at), func(shown *spot) bool { return shown.namespace != "" })
			})
		}
		all.forReading = append(filter(all.declared, hasNamespace), slices.DeleteFunc(slices.Clone(all.declared), hasNamespace)...)
		return all
	})
}

// separate names by their keys the properties that would have one name, as
// two of one component do, since no reader could tell them apart.
func (l *Layout) separate(declared []member) {
	type identity struct {
		is              nodeType
		namespace, name string
	}
	owners, isShared := map[identity]string{}, map[identity]bool{}
	for _, one := range declared {
		for _, at := range one.spots {
			for _, shown := range l.nodesOf(at) {
				id := identity{shown.is, shown.namespace, shown.name}
				if owner, isOwned := owners[id]; isOwned && owner != one.key && shown.is.isNamed() {
					isShared[id] = true
				}
				owners[id] = one.key
			}
		}
	}
	shares := func(shown *spot) bool { return isShared[identity{shown.is, shown.namespace, shown.name}] }
	for _, one := range declared {
		for index, at := range one.spots {
			if slices.ContainsFunc(l.nodesOf(at), shares) {
				one.spots[index] = at.renamed(escapeName(one.key))
			}
		}
	}
}

// nodesOf shows an unwrapped list as its items.
func (l *Layout) nodesOf(at *spot) []*spot {
	if at.isUnwrappedList() {
		return l.itemsOf(at).others
	}
	return []*spot{at}
}

func (l *Layout) itemsOf(list *spot) *items {
	return lazy(&list.items, func() *items {
		place := func(one *shape) *spot {
			var at *spot
			if len(list.names) > 0 {
				at = spotOf(one, unescapeName(list.name))
			} else {
				at = unnamedSpot(one, "item")
			}
			// An item needs a node of its own, to be told from the next.
			if !at.is.isText() {
				at.is = elementNode
			}
			if list.namesItems {
				return at.renamed(list.name)
			}
			return at
		}
		found := &items{others: l.spotsOf(list.shape.items, place)}
		for _, s := range list.shape.prefixItems {
			found.leading = append(found.leading, l.spotsOf(s, place))
		}
		found.all = append(slices.Concat(found.leading...), found.others...)
		return found
	})
}

// entryOf is for a key that no property names. Its node is always an element, and a list repeats it.
func (l *Layout) entryOf(rest *schema.Schema, key string) []*spot {
	return l.spotsOf(rest, func(one *shape) *spot {
		at := spotOf(one, "entry")
		if !at.isUnwrappedList() {
			at.is = elementNode
		}
		return at.renamed(escapeName(key))
	})
}
