package sample

import (
	"slices"
	"strconv"

	"genruntime/schema"
	"genruntime/value"
)

// A filler makes one array or object.
type filler struct {
	*run
	parts []*schema.Schema
	inner position
	// effort rises from 0 to 100 over the attempts.
	effort int
}

// filler gives false where a schema has recurred too often.
func (r *run) filler(parts []*schema.Schema, at position, effort int) (filler, bool) {
	inner := position{name: at.name, place: at.place, depth: at.depth + 1, ancestors: slices.Clip(at.ancestors)}
	visits := 0
	for _, part := range parts {
		if part.Properties == nil && part.AdditionalProperties == nil && part.PatternProperties == nil &&
			part.Items == nil && part.PrefixItems == nil && part.Contains == nil {
			continue
		}
		count := 0
		for _, ancestor := range at.ancestors {
			if ancestor == part {
				count++
			}
		}
		visits = max(visits, count)
		inner.ancestors = append(inner.ancestors, part)
	}
	inner.isSparse = at.isSparse || visits > 0 || at.depth >= fullDepth
	return filler{r, parts, inner, effort}, visits <= 2
}

func (f filler) child(schemas []*schema.Schema, name, key string) value.Value {
	at := f.inner
	at.name, at.place = name, value.PointerTo(at.place, key)
	return f.value(schemas, at)
}

// wantsOptional says yes less often as the effort rises, since what is optional can make a value
// match a second branch, or break a "not".
func (f filler) wantsOptional() bool {
	switch {
	case f.made >= fullValues:
		return false
	case f.effort >= 80:
		return f.below(5) == 0
	case f.inner.isSparse || f.effort >= 60:
		return false
	}
	return f.effort < 30 || f.below(2) == 0
}

func (f filler) array() value.Value {
	var contains []*schema.Schema
	matches := 0
	for _, part := range f.parts {
		if part.Contains != nil {
			contains = append(contains, part.Contains)
			matches = max(matches, 1)
			if part.MinContains != nil {
				matches = max(matches, min(*part.MinContains, mostLength))
			}
		}
	}
	least := max(matches, highest(f.parts, func(s *schema.Schema) int { return s.MinItems }))
	length := least
	if f.wantsOptional() {
		usual := highest(f.parts, func(s *schema.Schema) int { return len(s.PrefixItems) })
		if usual == 0 && f.inner.depth <= 2 && f.effort == 0 {
			usual = f.between(1, 3)
		}
		length = max(least, usual, 1)
	}
	length = min(length, lowest(f.parts, func(s *schema.Schema) *int { return s.MaxItems }))
	isUnique := slices.ContainsFunc(f.parts, func(s *schema.Schema) bool { return s.UniqueItems })

	var items []value.Value
	for len(items) < length {
		var schemas []*schema.Schema
		for _, part := range f.parts {
			if own := schema.ItemSchema(part, len(items)); own != nil {
				schemas = append(schemas, own)
			}
		}
		if len(items) < matches {
			schemas = append(schemas, contains...)
		}
		// Ruling out the earlier items also keeps an example from being used twice.
		if len(items) > 0 && (isUnique || len(items) >= least) {
			schemas = append(schemas, noneOf(items...))
		}
		item := f.child(schemas, f.inner.name, strconv.Itoa(len(items)))
		if item.IsAbsent() {
			break
		}
		items = append(items, item)
	}
	if len(items) < least {
		return value.Value{}
	}
	return value.Array(items...)
}

func noneOf(values ...value.Value) *schema.Schema {
	return &schema.Schema{Not: &schema.Schema{Enum: slices.Clip(values)}}
}

// A draft is an object in the making.
type draft struct {
	filler
	members []value.Member
}

func (f filler) object() value.Value {
	d := draft{filler: f}
	names, required := namesIn(f.parts), map[string]bool{}
	for _, part := range f.parts {
		for _, name := range part.Required {
			names, required[name] = append(names, name), true
		}
	}
	least := highest(f.parts, func(s *schema.Schema) int { return s.MinProperties })
	most := lowest(f.parts, func(s *schema.Schema) *int { return s.MaxProperties })
	spare, seen := most-len(required), map[string]bool{}
	for _, name := range names {
		switch {
		case seen[name] || d.hides(name):
		case required[name]:
			if !d.add(name) {
				return value.Value{}
			}
		case spare > 0 && (f.wantsOptional() || len(d.members) < least) && d.add(name):
			spare--
		}
		seen[name] = true
	}
	d.addDependents()

	isMap := len(names) == 0 && slices.ContainsFunc(f.parts, func(s *schema.Schema) bool {
		return s.PatternProperties != nil || s.AdditionalProperties != nil && s.AdditionalProperties != schema.Never
	})
	if isMap && f.wantsOptional() {
		least = max(least, 1)
	}
	d.growTo(min(least, most))
	return value.Object(d.members...)
}

func (d *draft) schemasOf(name string) []*schema.Schema {
	var schemas []*schema.Schema
	for _, part := range d.parts {
		schemas = append(schemas, schema.PropertySchemas(part, name)...)
	}
	return schemas
}

func (d *draft) hides(name string) bool {
	return slices.ContainsFunc(d.schemasOf(name), func(s *schema.Schema) bool {
		return d.Validator.Graph.IsHidden(s, d.Validator.Direction)
	})
}

func (d *draft) has(name string) bool {
	return slices.ContainsFunc(d.members, func(member value.Member) bool { return member.Key == name })
}

func (d *draft) add(name string) bool {
	v := d.child(d.schemasOf(name), name, name)
	if !v.IsAbsent() {
		d.members = append(d.members, value.Member{Key: name, Value: v})
	}
	return !v.IsAbsent()
}

func (d *draft) addDependents() {
	for _, part := range d.parts {
		for _, dependency := range part.DependentRequired {
			for _, other := range dependency.Required {
				if d.has(dependency.Name) && !d.has(other) {
					d.add(other)
				}
			}
		}
	}
}

// growTo makes up the names of further properties.
func (d *draft) growTo(size int) {
	ofKey := &schema.Schema{Types: []schema.Type{schema.TypeString}}
	schemas := []*schema.Schema{ofKey}
	for _, part := range d.parts {
		if ofKey.Pattern == "" && len(part.PatternProperties) > 0 {
			ofKey.Pattern = part.PatternProperties[0].Name
		}
		if part.PropertyNames != nil {
			schemas = append(schemas, part.PropertyNames)
		}
	}
	for failures := 0; len(d.members) < size && failures < 10; {
		taken := []value.Value{value.Null()}
		for _, member := range d.members {
			taken = append(taken, value.String(member.Key))
		}
		key := d.child(append(slices.Clip(schemas), noneOf(taken...)), "key", "key")
		if key.Kind() != value.KindString || d.has(key.Text()) || d.hides(key.Text()) || !d.add(key.Text()) {
			failures++
		}
	}
}
