package schema

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"genruntime/value"
)

// Outline is what one must know of a schema to read a value of it from text.
type Outline struct {
	// Kinds is AnyKind when the value may be anything. The type number is Numeric, and a file is KindString.
	Kinds  Kinds
	IsFile bool
	// IsOnlyFile is whether it is a file in every branch, or else null.
	IsOnlyFile bool
	// IsListed is whether an enum or a const lists its values.
	IsListed bool
	// No branch allows a length outside of these. MaxLength is math.MaxInt where there is no bound.
	MinLength, MaxLength int
	// HoldsComma is whether a valid value can have a comma in its text. A list or an object inside another travels as JSON.
	HoldsComma bool
	Properties map[string]*Schema
	// Names has the keys of Properties, in the order of the description.
	Names []string
	// Rest is the schema of other keys, or nil.
	Rest        *Schema
	PrefixItems []*Schema
	Items       *Schema
}

var commaFreeFormats = []string{
	"date", "date-time", "time", "duration", "uuid", "ipv4", "ipv6", "hostname", "byte",
	"int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64",
}

// commaFreePattern matches an anchored run of letters, digits and classes of them, which is how most ids are described.
var commaFreePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\^(?:[\w+*?-]|\\[dw.-]|\{\d+(?:,\d*)?\}|\[(?:\w-\w|\w|\\[dw.-])*\.?-?\])*\$$`)
})

// Outline returns the outline of s, which must not be changed.
func (g *Graph) Outline(s *Schema) *Outline {
	return g.outline(s, nil)
}

// outline has in within the schemas that it is in the middle of, so that a circle of them ends.
func (g *Graph) outline(s *Schema, within []*Schema) *Outline {
	if slices.Contains(within, s) {
		return ownOutline(Any)
	}
	return lazyPointer(&g.factsOf(s).outline, func() *Outline {
		inside := append(within, s)
		each := func(schemas ...*Schema) []*Outline {
			outlines := make([]*Outline, len(schemas))
			for i, part := range schemas {
				outlines[i] = g.outline(part, inside)
			}
			return outlines
		}
		parts := append([]*Outline{ownOutline(s)}, each(s.AllOf...)...)
		if s.Ref != "" {
			parts = append(parts, each(g.Named(s.Ref))...)
		}
		for _, branches := range [][]*Schema{s.OneOf, s.AnyOf} {
			if branches != nil {
				parts = append(parts, g.merge(AnyOf, each(branches...)))
			}
		}
		return g.merge(AllOf, parts)
	})
}

func ownOutline(s *Schema) *Outline {
	o := &Outline{
		IsFile:      s.Format == "binary",
		IsOnlyFile:  s.Format == "binary",
		IsListed:    s.Listed() != nil,
		MinLength:   s.MinLength,
		MaxLength:   orElse(s.MaxLength, math.MaxInt),
		PrefixItems: s.PrefixItems,
	}
	if s.Items != Never {
		o.Items = s.Items
	}
	for _, property := range s.Properties {
		o.declare(property.Name, property.Schema)
	}
	rests := appendSchemas(appendPresent(nil, s.AdditionalProperties), s.PatternProperties)
	if rests = filter(rests, func(rest *Schema) bool { return rest != Never }); len(rests) > 1 {
		o.Rest = &Schema{AnyOf: rests}
	} else if len(rests) == 1 {
		o.Rest = rests[0]
	}

	switch {
	case s.Types != nil:
		o.Kinds = KindsOf(s.Types...)
	case o.IsListed:
		for _, listed := range s.Listed() {
			o.Kinds |= KindsOf(TypeOf(listed))
		}
	case s.Properties != nil || o.Rest != nil:
		o.Kinds = KindObject
	case s.Items != Never && (s.Items != nil || s.PrefixItems != nil):
		o.Kinds = KindArray
	default:
		o.Kinds = AnyKind
	}
	o.HoldsComma = o.Kinds != AnyKind && o.Kinds.Has(Container) || o.Kinds.Has(KindString) && !isCommaFree(s)
	return o
}

func (o *Outline) declare(name string, s *Schema) {
	if o.Properties == nil {
		o.Properties = map[string]*Schema{}
	}
	if o.Properties[name] == nil {
		o.Names = append(o.Names, name)
	}
	o.Properties[name] = s
}

// isCommaFree reports whether no string that s allows has a comma.
func isCommaFree(s *Schema) bool {
	if listed := s.Listed(); listed != nil {
		return every(listed, func(v value.Value) bool { return !strings.Contains(v.Text(), ",") })
	}
	return slices.Contains(commaFreeFormats, s.Format) || s.Pattern != "" && commaFreePattern().MatchString(s.Pattern)
}

func (g *Graph) merge(keyword Keyword, outlines []*Outline) *Outline {
	if len(outlines) == 1 {
		return outlines[0]
	}
	merged := &Outline{IsOnlyFile: true, IsListed: true, MinLength: math.MaxInt}
	include := merged.widen
	if keyword == AllOf {
		*merged = Outline{Kinds: AnyKind, MaxLength: math.MaxInt, HoldsComma: true}
		include = merged.narrow
	}
	var names set[string]
	var rests, items []*Schema
	properties := map[string][]*Schema{}
	for _, o := range outlines {
		include(o)
		merged.IsFile = merged.IsFile || o.IsFile
		if len(merged.PrefixItems) == 0 {
			merged.PrefixItems = o.PrefixItems
		}
		rests, items = appendPresent(rests, o.Rest), appendPresent(items, o.Items)
		for _, name := range o.Names {
			names.add(name)
			properties[name] = append(properties[name], o.Properties[name])
		}
	}
	join := func(schemas []*Schema) *Schema {
		switch len(schemas) {
		case 0:
			return nil
		case 1:
			return schemas[0]
		}
		return g.Combine(keyword, schemas)
	}
	for _, name := range names.items {
		merged.declare(name, join(properties[name]))
	}
	merged.Rest, merged.Items = join(rests), join(items)
	return merged
}

// narrow leaves of o what other allows as well.
func (o *Outline) narrow(other *Outline) {
	o.Kinds &= other.Kinds
	o.HoldsComma = o.HoldsComma && other.HoldsComma
	if other.Kinds != KindNull {
		o.IsOnlyFile, o.IsListed = o.IsOnlyFile || other.IsOnlyFile, o.IsListed || other.IsListed
		o.MinLength, o.MaxLength = max(o.MinLength, other.MinLength), min(o.MaxLength, other.MaxLength)
	}
}

// widen adds to o what other allows.
func (o *Outline) widen(other *Outline) {
	o.Kinds |= other.Kinds
	o.HoldsComma = o.HoldsComma || other.HoldsComma
	if other.Kinds != KindNull {
		o.IsOnlyFile, o.IsListed = o.IsOnlyFile && other.IsOnlyFile, o.IsListed && other.IsListed
		o.MinLength, o.MaxLength = min(o.MinLength, other.MinLength), max(o.MaxLength, other.MaxLength)
	}
}

func orElse(count *int, fallback int) int {
	if count == nil {
		return fallback
	}
	return *count
}
