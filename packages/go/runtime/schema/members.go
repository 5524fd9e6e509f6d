package schema

import (
	"iter"
	"slices"
	"sync/atomic"

	"genruntime/value"
)

// key is the name of a property, or the index of an item.
type key struct {
	name  string
	index int
}

func nameKey(name string) key { return key{name, -1} }

func (k key) isIndex() bool { return k.index >= 0 }

// childrenOf yields the items of an array, or the properties of an object that are not absent.
func childrenOf(v value.Value) iter.Seq2[key, value.Value] {
	return func(yield func(key, value.Value) bool) {
		for i, item := range v.Items() {
			if !yield(key{index: i}, item) {
				return
			}
		}
		for _, member := range v.Members() {
			if !member.Value.IsAbsent() && !yield(nameKey(member.Key), member.Value) {
				return
			}
		}
	}
}

// slot is what applies to one property or item.
type slot struct {
	nodes []*node
	// isDeclared is whether it has a declaration of its own, as opposed to a rule for whatever else there is.
	isDeclared bool
	// isHidden is whether it does not travel, so that nothing is demanded of it.
	isHidden   bool
	isRequired bool
}

// members holds the slots of a node.
type members struct {
	names []namedMember
	// places has the index of each of many names.
	places   map[string]int
	patterns []patternMember
	// other is for a key that has neither a name nor a pattern.
	other           atomic.Pointer[slot]
	judgesOtherKeys bool
	// items has a slot for each position of prefixItems, and one for the rest.
	items    []atomic.Pointer[slot]
	defaults atomic.Pointer[[]value.Member]
}

type namedMember struct {
	name      string
	slot      atomic.Pointer[slot]
	isExcused flag
}

type patternMember struct {
	owner   *Schema
	pattern matcher
	schema  *Schema
	// alone is for a key that has no name, and no pattern but this.
	alone atomic.Pointer[slot]
}

func (n *node) listMembers() {
	var names set[string]
	positions := 0
	for _, part := range n.parts {
		for _, property := range part.Properties {
			names.add(property.Name)
		}
		for _, rule := range part.PatternProperties {
			n.patterns = append(n.patterns, patternMember{owner: part, pattern: matcherOf(rule.Name), schema: rule.Schema})
		}
		n.judgesOtherKeys = n.judgesOtherKeys || len(part.PatternProperties) > 0 || part.AdditionalProperties != nil
		positions = max(positions, len(part.PrefixItems))
	}
	names.add(n.required...)
	names.add(n.hiddenAround.names...)
	n.names = make([]namedMember, len(names.items))
	if len(n.names) > fewNames {
		n.places = make(map[string]int, len(n.names))
	}
	for i, name := range names.items {
		n.names[i].name = name
		if n.places != nil {
			n.places[name] = i
		}
	}
	n.items = make([]atomic.Pointer[slot], positions+1)
}

// placeOf returns the index of name in n.names, or -1.
func (n *node) placeOf(name string) int {
	if n.places != nil {
		if place, ok := n.places[name]; ok {
			return place
		}
		return -1
	}
	for i := range n.names {
		if n.names[i].name == name {
			return i
		}
	}
	return -1
}

func (n *node) slotAt(r *run, k key) *slot {
	if k.isIndex() {
		return n.itemSlot(k.index)
	}
	if place := n.placeOf(k.name); place >= 0 {
		return n.namedSlot(place)
	}
	return n.unnamedSlot(r, k.name)
}

func (n *node) namedSlot(place int) *slot {
	if known := n.names[place].slot.Load(); known != nil {
		return known
	}
	return lazyPointer(&n.names[place].slot, func() *slot {
		name := n.names[place].name
		// The description's own names cost a request nothing.
		s := n.propertySlot(name, n.matching(nil, newRun(), name))
		s.isDeclared = slices.ContainsFunc(n.parts, func(part *Schema) bool { return part.Property(name) != nil })
		s.isHidden = s.isHidden || n.hiddenAround.has(name)
		s.isRequired = slices.Contains(n.required, name)
		return s
	})
}

func (n *node) unnamedSlot(r *run, name string) *slot {
	matching := n.matching(make([]*patternMember, 0, 4), r, name)
	if len(matching) > 1 {
		return n.propertySlot(name, matching)
	}
	cell := &n.other
	if len(matching) == 1 {
		cell = &matching[0].alone
	}
	return lazyPointer(cell, func() *slot { return n.propertySlot(name, matching) })
}

func (n *node) matching(found []*patternMember, r *run, name string) []*patternMember {
	for i := range n.patterns {
		if r.matches(n.patterns[i].pattern, name) {
			found = append(found, &n.patterns[i])
		}
	}
	return found
}

func (n *node) propertySlot(name string, matching []*patternMember) *slot {
	var schemas []*Schema
	for _, part := range n.parts {
		before := len(schemas)
		for _, rule := range matching {
			if rule.owner == part {
				schemas = append(schemas, rule.schema)
			}
		}
		if schemas = appendPresent(schemas, part.Property(name)); len(schemas) == before {
			schemas = appendPresent(schemas, part.AdditionalProperties)
		}
	}
	return n.newSlot(schemas)
}

func (n *node) itemSlot(index int) *slot {
	position := min(index, len(n.items)-1)
	if known := n.items[position].Load(); known != nil {
		return known
	}
	return lazyPointer(&n.items[position], func() *slot {
		var schemas []*Schema
		for _, part := range n.parts {
			schemas = appendPresent(schemas, ItemSchema(part, position))
		}
		s := n.newSlot(schemas)
		s.isDeclared = true
		return s
	})
}

func (n *node) newSlot(schemas []*Schema) *slot {
	var nodes set[*node]
	for _, s := range schemas {
		nodes.add(n.validator.nodeOf(s))
	}
	return &slot{nodes: slices.Clip(nodes.items), isHidden: slices.ContainsFunc(nodes.items, isHiddenNode)}
}

func isHiddenNode(n *node) bool { return n.isHidden }

// isPositional reports whether an item has a meaning by its position.
func (n *node) isPositional(index int) bool {
	return index < len(n.items)-1
}

// misses reports whether an object lacks the required property name, and
// neither this schema nor a branch of it excuses that by hiding it.
func (n *node) misses(object value.Value, name string) bool {
	return object.Get(name).IsAbsent() && !n.names[n.placeOf(name)].isExcused.get(func() bool {
		return n.hiddenAround.has(name) || n.validator.Graph.MayHide(n.schema, name, n.validator.Direction)
	})
}

// firstMissing returns the index in n.required of the first property that an object misses, or -1.
func (n *node) firstMissing(object value.Value) int {
	return slices.IndexFunc(n.required, func(name string) bool { return n.misses(object, name) })
}
