package xmlbody

import (
	"cmp"
	"fmt"
	"slices"
	"sync/atomic"

	"genruntime/schema"
)

type kind uint8

const (
	anyKind kind = iota
	scalarKind
	objectKind
	arrayKind
)

func kindOf(t schema.Type) kind {
	switch t {
	case schema.TypeObject:
		return objectKind
	case schema.TypeArray:
		return arrayKind
	}
	return scalarKind
}

// A shape is one way that a schema's values may look. A union has several.
type shape struct {
	*description
	kind kind
	// types is empty where any will do.
	types   schema.Kinds
	members atomic.Pointer[members]
}

// A description is what the parts of a choice say together.
type description struct {
	xml schema.XML
	// componentNames are those of the components that it is reached through.
	componentNames []string
	keys           []string
	properties     map[string]*schema.Schema
	required       map[string]bool
	// telling has the required keys that travel both ways, so that a value without one has another shape.
	telling []string
	// mixes is whether a value may have this shape and another of its union at once, as under anyOf.
	mixes       bool
	tags        map[string][]string
	rest, items *schema.Schema
	prefixItems []*schema.Schema
}

// shapesOf gives at least one shape.
func (l *Layout) shapesOf(s *schema.Schema) []*shape {
	return l.shapes.get(s, func() (shapes []*shape) {
		choices := l.choicesOf(s)
		var null schema.Kinds
		for _, one := range choices {
			if types, _ := one.types(); slices.Contains(types, schema.TypeNull) {
				null = schema.KindNull
			}
		}
		for _, one := range choices {
			common := l.describe(one)
			types, isKnown := one.types()
			if !isKnown {
				shapes = append(shapes, &shape{description: common})
			}
			var seen []kind
			for _, t := range types {
				if t != schema.TypeNull && !slices.Contains(seen, kindOf(t)) {
					seen = append(seen, kindOf(t))
					shapes = append(shapes, &shape{description: common, kind: kindOf(t), types: schema.KindsOf(types...) | null})
				}
			}
		}
		if shapes == nil {
			first := append(choices, choice{})[0]
			shapes = []*shape{{description: l.describe(first), kind: scalarKind, types: null}}
		}
		return shapes
	})
}

func (l *Layout) describe(c choice) *description {
	d := &description{mixes: c.mixes, required: map[string]bool{}, tags: map[string][]string{}}
	l.declare(d, c.parts)
	for _, one := range c.tags {
		d.tags[one.key] = one.values
	}
	var rests, items []*schema.Schema
	for _, part := range c.parts {
		d.addXML(part.XML)
		for _, key := range part.Required {
			if !d.required[key] && !l.isOneWay(d.properties[key]) {
				d.telling = append(d.telling, key)
			}
			d.required[key] = true
		}
		if rest := l.restOf(part); rest != schema.Any {
			rests = append(rests, rest)
		}
		if allows(part.Items) {
			items = append(items, part.Items)
		}
		if d.prefixItems == nil {
			d.prefixItems = part.PrefixItems
		}
	}
	d.rest, d.items = l.join(rests, false), l.join(items, false)
	return d
}

// addXML lets the outermost part that gives a field decide it.
func (d *description) addXML(xml *schema.XML) {
	if xml == nil {
		return
	}
	d.xml.Name, d.xml.NodeType = cmp.Or(d.xml.Name, xml.Name), cmp.Or(d.xml.NodeType, xml.NodeType)
	d.xml.Prefix, d.xml.Namespace = cmp.Or(d.xml.Prefix, xml.Prefix), cmp.Or(d.xml.Namespace, xml.Namespace)
	d.xml.InferredName = cmp.Or(d.xml.InferredName, xml.InferredName)
	if name := cmp.Or(xml.InferredName, xml.RootName); name != "" {
		d.componentNames = append(d.componentNames, name)
	}
}

// declare gathers the properties, and the tags of those that list their values.
func (l *Layout) declare(d *description, parts []*schema.Schema) {
	declared := map[string][]*schema.Schema{}
	add := func(part *schema.Schema, isCertain bool) {
		for _, property := range part.Properties {
			if declared[property.Name] == nil {
				d.keys = append(d.keys, property.Name)
			} else if !isCertain {
				continue
			}
			declared[property.Name] = slices.Insert(declared[property.Name], 0, property.Schema)
		}
	}
	// Bases come first, which is where a reader that goes by an XML Schema expects their elements.
	for _, part := range l.basesFirst(parts) {
		add(part, true)
	}
	// What only a condition declares need not hold, and so is no tag.
	certain := len(d.keys)
	for _, part := range l.conditionalOf(parts) {
		add(part, false)
	}
	d.properties = make(map[string]*schema.Schema, len(d.keys))
	for _, key := range d.keys {
		d.properties[key] = l.join(declared[key], false)
	}
	for _, key := range d.keys[:certain] {
		for _, part := range l.graph.Flatten(d.properties[key]) {
			if d.tags[key] != nil {
				break
			}
			for _, listed := range part.Listed() {
				d.tags[key] = append(d.tags[key], tagOf(listed))
			}
		}
	}
}

func (l *Layout) basesFirst(parts []*schema.Schema) (ordered []*schema.Schema) {
	entered := map[*schema.Schema]bool{}
	var visit func(...*schema.Schema)
	visit = func(parts ...*schema.Schema) {
		for _, part := range parts {
			if entered[part] {
				continue
			}
			entered[part] = true
			if part.Ref != "" {
				visit(l.graph.Named(part.Ref))
			}
			visit(part.AllOf...)
			ordered = append(ordered, part)
		}
	}
	visit(parts...)
	return ordered
}

func (l *Layout) conditionalOf(parts []*schema.Schema) (conditional []*schema.Schema) {
	for _, part := range parts {
		outcomes := []*schema.Schema{part.Then, part.Else}
		for _, dependent := range part.DependentSchemas {
			outcomes = append(outcomes, dependent.Schema)
		}
		for _, outcome := range filter(outcomes, allows) {
			conditional = append(conditional, l.graph.Flatten(outcome)...)
		}
	}
	return conditional
}

func (l *Layout) isOneWay(property *schema.Schema) bool {
	return property != nil &&
		slices.ContainsFunc(l.graph.Flatten(property), func(part *schema.Schema) bool { return part.ReadOnly || part.WriteOnly })
}

// restOf gives what a key that no property names may hold, whichever pattern it matches.
func (l *Layout) restOf(s *schema.Schema) *schema.Schema {
	var all []*schema.Schema
	for _, pattern := range s.PatternProperties {
		all = append(all, pattern.Schema)
	}
	if allows(s.AdditionalProperties) {
		all = append(all, s.AdditionalProperties)
	} else if allows(s.UnevaluatedProperties) {
		all = append(all, s.UnevaluatedProperties)
	}
	return l.join(all, true)
}

// join gives the very same schema for the same members, or a recursive
// schema would get new shapes, and keep them, for each path that a document takes.
func (l *Layout) join(members []*schema.Schema, isUnion bool) *schema.Schema {
	switch len(members) {
	case 0:
		return schema.Any
	case 1:
		return members[0]
	}
	key := fmt.Append(nil, isUnion)
	for _, member := range members {
		key = fmt.Appendf(key, "%p", member)
	}
	return l.joined.get(string(key), func() *schema.Schema {
		if isUnion {
			return &schema.Schema{OneOf: members}
		}
		return &schema.Schema{AllOf: members}
	})
}
