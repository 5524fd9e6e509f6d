package schema

import (
	"math"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"genruntime/value"
)

// Graph holds an API's named schemas, and knows the ways from one schema to
// another. It is safe for concurrent use. The slices that it returns are shared
// and must not be changed.
type Graph struct {
	named map[string]*namedSchema
	// shared has the facts of schemas that another graph met first, such as Any.
	shared   sync.Map
	combined combinations
}

type namedSchema struct {
	written value.Value
	schema  atomic.Pointer[Schema]
}

// NewGraph takes an object of schemas by name, and reads each when it is first needed.
func NewGraph(named value.Value) *Graph {
	members := named.Members()
	entries := make([]namedSchema, len(members))
	g := &Graph{named: make(map[string]*namedSchema, len(members))}
	for i, member := range members {
		entries[i].written = member.Value
		g.named[member.Key] = &entries[i]
	}
	return g
}

// Named returns the schema called name, or Never if there is none.
func (g *Graph) Named(name string) *Schema {
	entry := g.named[name]
	if entry == nil {
		return Never
	}
	return lazyPointer(&entry.schema, func() *Schema { return Read(entry.written) })
}

// Resolve returns the schema that a bare $ref stands for, and any other schema as it is.
func (g *Graph) Resolve(s *Schema) *Schema {
	if s.Ref == "" {
		return s
	}
	return lazy(&g.factsOf(s).resolved, func() *Schema {
		target := s
		// References that go round in a circle end where they have been everywhere.
		for hops := 0; target.isBareRef() && hops <= len(g.named); hops++ {
			target = g.Named(target.Ref)
		}
		return target
	})
}

// Flatten returns s, and its $refs and allOfs at any depth.
func (g *Graph) Flatten(s *Schema) []*Schema {
	return lazy(&g.factsOf(s).flat, func() []*Schema { return closure(g.bases, s) })
}

// Conjuncts returns s and all that its values must match as well, outermost first.
func (g *Graph) Conjuncts(s *Schema) []*Schema {
	return lazy(&g.factsOf(s).conjuncts, func() []*Schema {
		return closure(func(part *Schema) []*Schema {
			return appendPresent(g.bases(part), NonNullBranch(part))
		}, s)
	})
}

func (g *Graph) bases(s *Schema) []*Schema {
	var bases []*Schema
	if s.Ref != "" {
		bases = append(bases, g.Named(s.Ref))
	}
	return append(bases, s.AllOf...)
}

// InPlace returns the schemas that may have a say on the very value that s describes.
func (g *Graph) InPlace(s *Schema) []*Schema {
	var found []*Schema
	if s.Ref != "" {
		found = append(found, g.Named(s.Ref))
	}
	if d := s.Discriminator; d != nil {
		if d.DefaultMapping != "" {
			found = append(found, g.Named(d.DefaultMapping))
		}
		for _, tag := range d.Tags {
			found = append(found, g.Named(d.Mapping[tag]))
		}
	}
	found = slices.Concat(found, s.AllOf, s.OneOf, s.AnyOf)
	return appendPresent(appendSchemas(found, s.DependentSchemas), s.If, s.Then, s.Else, s.Not)
}

// WithInPlace returns s, and the schemas that may have a say in its place, at any depth.
func (g *Graph) WithInPlace(s *Schema) []*Schema {
	return lazy(&g.factsOf(s).withInPlace, func() []*Schema { return closure(g.InPlace, s) })
}

// DefaultOf returns the default of s or of its conjuncts. It is absent if they have none.
func (g *Graph) DefaultOf(s *Schema) value.Value {
	for _, part := range g.Conjuncts(s) {
		if !part.Default.IsAbsent() {
			return part.Default
		}
	}
	return value.Value{}
}

// Select returns the branch that the discriminating property of v selects, or nil.
func (g *Graph) Select(d *Discriminator, v value.Value) *Schema {
	if v.Kind() != value.KindObject {
		return nil
	}
	if name := d.target(v.Get(d.PropertyName)); name != "" {
		return g.Named(name)
	}
	return nil
}

// target returns the name of the schema that a tag selects, if it selects one.
func (d *Discriminator) target(tag value.Value) string {
	if text, ok := tagText(tag); ok {
		if name, ok := d.Mapping[text]; ok {
			return name
		}
	}
	return d.DefaultMapping
}

// tagText spells a scalar as the keys of a mapping do.
func tagText(tag value.Value) (text string, ok bool) {
	switch tag.Kind() {
	case value.KindString, value.KindBool:
		return tag.Text(), true
	case value.KindNumber:
		if n, ok := tag.Int(); ok {
			return strconv.FormatInt(n, 10), true
		}
		return string(value.AppendFloat(nil, max(-math.MaxFloat64, min(tag.Float(), math.MaxFloat64)), 64)), true
	}
	return "", false
}

// NonNullBranch returns the "this" of "this or null", or nil if s is no such union.
func NonNullBranch(s *Schema) *Schema {
	if s.Discriminator != nil {
		return nil
	}
	branches := s.OneOf
	if branches == nil {
		branches = s.AnyOf
	}
	var only *Schema
	for _, branch := range branches {
		if branch.IsNull() {
			continue
		}
		if only != nil {
			return nil
		}
		only = branch
	}
	return only
}

// PropertySchemas returns the schemas that s itself gives the property key.
func PropertySchemas(s *Schema, key string) []*Schema {
	found := appendPresent(nil, s.Property(key))
	for _, rule := range s.PatternProperties {
		if mayMatch(rule.Name, key) {
			found = append(found, rule.Schema)
		}
	}
	if len(found) > 0 {
		return found
	}
	return appendPresent(nil, s.AdditionalProperties)
}

// ItemSchema returns the schema that s itself gives the item at index, or nil.
func ItemSchema(s *Schema, index int) *Schema {
	if index < len(s.PrefixItems) {
		return s.PrefixItems[index]
	}
	return s.Items
}

func appendPresent(list []*Schema, schemas ...*Schema) []*Schema {
	for _, s := range schemas {
		if s != nil {
			list = append(list, s)
		}
	}
	return list
}

func appendSchemas(list []*Schema, properties []Property) []*Schema {
	for _, property := range properties {
		list = append(list, property.Schema)
	}
	return list
}
