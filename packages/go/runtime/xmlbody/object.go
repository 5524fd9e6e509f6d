package xmlbody

import (
	"cmp"
	"slices"

	"genruntime/schema"
	"genruntime/value"
)

// object reads the element by the first of the branches. The others, of an anyOf, look among the nodes that are left.
func (p *pool) object(branches []*spot) (value.Value, error) {
	s := branches[0].shape
	fields, err := p.members(s, nil)
	for _, other := range branches[1:] {
		if err == nil {
			fields, err = p.addOthers(fields, other.shape)
		}
	}
	if err == nil {
		fields, err = p.addRest(fields, s)
	}
	switch {
	case err != nil:
		return value.Value{}, err
	case p.isTextTaken || isBlank(p.element.text):
	case s.kind == anyKind:
		fields = append(fields, value.Member{Key: "#text", Value: value.String(p.element.text)})
	case p.strict:
		return value.Value{}, &Fault{Message: "must not have text of its own"}
	}
	return value.Object(fields...), nil
}

func (p *pool) members(s *shape, outer []*shape) ([]value.Member, error) {
	var fields []value.Member
	around := append(slices.Clip(outer), s)
	p.plain = p.layout.membersOf(s).plain
	for _, one := range p.layout.membersOf(s).forReading {
		var v value.Value
		var err error
		if present := p.present(one.spots, around); present != nil {
			v, err = p.member(present, around)
		} else if s.required[one.key] {
			v, err = p.absent(one.spots, around)
		}
		if err != nil {
			return nil, under(one.key, err)
		}
		if !v.IsAbsent() {
			fields = append(fields, value.Member{Key: one.key, Value: v})
		}
	}
	return fields, nil
}

func (p *pool) addOthers(fields []value.Member, s *shape) ([]value.Member, error) {
	around := []*shape{s}
	for _, one := range p.layout.membersOf(s).forReading {
		present := p.present(one.spots, around)
		if present == nil || slices.ContainsFunc(fields, func(field value.Member) bool { return field.Key == one.key }) {
			continue
		}
		v, err := p.member(present, around)
		if err != nil {
			return nil, under(one.key, err)
		}
		fields = append(fields, value.Member{Key: one.key, Value: v})
	}
	return fields, nil
}

func (p *pool) member(spots []*spot, outer []*shape) (value.Value, error) {
	nodes, at := p.find(spots), spots[0]
	if len(nodes) > 1 || at.isUnwrappedList() {
		at = p.chooseList(spots)
	}
	switch {
	case at.is.isText():
		p.isTextTaken = true
		return p.text(p.element.text, spots), nil
	case at.isUnwrappedList():
		return p.unwrappedList(at)
	case at.is == noNode:
		fields, err := p.members(at.shape, outer)
		return value.Object(fields...), err
	case len(nodes) > 1 && !slices.ContainsFunc(spots, func(at *spot) bool { return at.shape.kind == anyKind }):
		return value.Value{}, &Fault{Message: "must be given only once"}
	}
	take(nodes)
	return repeated(nodes, func(n *node) (value.Value, error) {
		return p.read(n, filter(spots, func(at *spot) bool { return at.takes(n, p.strict) }))
	})
}

func (p *pool) unwrappedList(list *spot) (value.Value, error) {
	spots := p.layout.itemsOf(list).all
	elements := p.find(spots)
	take(elements)
	if p.isTextTaken || !slices.ContainsFunc(spots, func(at *spot) bool { return at.is.isText() }) {
		return p.list(elements, list)
	}
	p.isTextTaken = true
	var mixed []*node
	for _, n := range p.element.content {
		if len(elements) > 0 && n == elements[0] {
			mixed, elements = append(mixed, n), elements[1:]
		} else if n.is == textNode {
			mixed = append(mixed, n)
		}
	}
	return p.list(mixed, list)
}

// absent gives a required property that has no node one of the values for which XML has none.
func (p *pool) absent(spots []*spot, outer []*shape) (value.Value, error) {
	switch at := spots[0]; {
	case at.is == elementNode:
	case at.isUnwrappedList():
		return value.Array(), nil
	case at.shape.types.Has(schema.KindNull):
		return value.Null(), nil
	case at.is.isText():
		return p.text("", spots), nil
	case at.is == noNode && !slices.Contains(outer, at.shape):
		fields, err := p.members(at.shape, outer)
		return value.Object(fields...), err
	}
	return value.Value{}, nil
}

// addRest makes other keys of the other nodes, which the schema may allow or not.
func (p *pool) addRest(fields []value.Member, s *shape) ([]value.Member, error) {
	rest := p.rest()
	if rest == nil {
		return fields, nil
	}
	isFilled := map[string]bool{}
	for _, field := range fields {
		isFilled[field.Key] = field.Value.Kind() != value.KindArray || len(field.Value.Items()) > 0
	}
	for _, nodes := range rest {
		key := unescapeName(nodes[0].name)
		// The node of another vocabulary, or an attribute beside an element, may share a name.
		if isFilled[key] {
			continue
		}
		v, err := p.entry(s, key, nodes)
		if err != nil {
			return nil, under(key, err)
		}
		fields, isFilled[key] = append(fields, value.Member{Key: key, Value: v}), true
	}
	return fields, nil
}

func (p *pool) entry(s *shape, key string, nodes []*node) (value.Value, error) {
	if declared := p.layout.membersOf(s).byKey[key]; declared != nil && p.strict {
		return value.Value{}, p.layout.nodesOf(declared[0])[0].expected()
	}
	// Where anything goes, the name plays no part.
	spots := p.layout.rootsOf(schema.Any)
	if of := cmp.Or(s.properties[key], s.rest); of != schema.Any {
		spots = p.layout.entryOf(of, key)
	}
	list := slices.IndexFunc(spots, (*spot).isUnwrappedList)
	if list >= 0 && nodes[0].is == elementNode && (len(spots) == 1 || len(nodes) > 1) {
		return p.list(nodes, spots[list])
	}
	return repeated(nodes, func(n *node) (value.Value, error) { return p.read(n, spots) })
}
