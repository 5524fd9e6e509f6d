package sample

import (
	"slices"

	"genruntime/schema"
	"genruntime/value"
)

// chooseBranches adds one branch of each union to the parts. Of the first union, each turn takes the next.
func (r *run) chooseBranches(outer []*schema.Schema, turn int) []*schema.Schema {
	var parts []*schema.Schema
	has := func(s *schema.Schema) bool { return slices.Contains(parts, s) }
	add := func(schemas ...*schema.Schema) {
		for _, one := range schemas {
			for _, part := range r.Validator.Graph.Conjuncts(one) {
				if !has(part) {
					parts = append(parts, part)
				}
			}
		}
	}
	add(outer...)
	isFirstUnion := true
	for i := 0; i < len(parts); i++ {
		part := parts[i]
		switch {
		case part.If != nil && part.Then != nil && turn%3 == 1:
			add(part.If, part.Then)
		case part.If != nil && part.Else != nil && turn%3 == 2:
			add(part.Else)
		}
		if turn%2 == 1 {
			for _, dependent := range part.DependentSchemas {
				add(dependent.Schema)
			}
		}
		for _, union := range [][]*schema.Schema{part.OneOf, part.AnyOf} {
			branches := slices.DeleteFunc(slices.Clone(union), (*schema.Schema).IsNull)
			if len(branches) == 0 || slices.ContainsFunc(branches, has) {
				continue
			}
			branch := branches[turn%len(branches)]
			if !isFirstUnion {
				branch = branches[r.below(len(branches))]
			}
			isFirstUnion = false
			add(branch)
			if tagged := taggedAs(part.Discriminator, branch); tagged != nil {
				add(tagged)
			}
		}
	}
	return parts
}

// taggedAs gives the schema of the objects for which a discriminator selects a branch, or nil.
func taggedAs(d *schema.Discriminator, branch *schema.Schema) *schema.Schema {
	if d == nil {
		return nil
	}
	var tags []value.Value
	for _, tag := range d.Tags {
		if d.Mapping[tag] != branch.Ref {
			continue
		}
		tags = append(tags, value.String(tag))
		if value.IsNumber(tag) || tag == "true" || tag == "false" {
			tags = append(tags, value.MustParse(tag))
		}
	}
	if tags == nil {
		return nil
	}
	return &schema.Schema{
		Required:   []string{d.PropertyName},
		Properties: []schema.Property{{Name: d.PropertyName, Schema: &schema.Schema{Enum: tags}}},
	}
}

// excludeOtherBranches is a late resort for a oneOf whose branches overlap, so that an object fits
// several. It adds a property that only another branch knows, with a value that this other one refuses.
func (r *run) excludeOtherBranches(parts []*schema.Schema, v value.Value) value.Value {
	if v.Kind() != value.KindObject {
		return v
	}
	own := namesIn(parts)
	for _, part := range parts {
		for _, other := range part.OneOf {
			if part.Discriminator == nil && !slices.Contains(parts, other) && r.Validator.Fits(other, v) {
				v = r.unfitFor(other, v, own)
			}
		}
	}
	return v
}

func (r *run) unfitFor(branch *schema.Schema, v value.Value, kept []string) value.Value {
	for _, name := range namesIn(r.Validator.Graph.Conjuncts(branch)) {
		if slices.Contains(kept, name) {
			continue
		}
		for _, spoiler := range []value.Value{value.Null(), value.Bool(false)} {
			spoiled := value.Object(append(slices.Clone(v.Members()), value.Member{Key: name, Value: spoiler})...)
			if !r.Validator.Fits(branch, spoiled) {
				return spoiled
			}
		}
	}
	return v
}

func namesIn(parts []*schema.Schema) []string {
	var names []string
	for _, part := range parts {
		for _, property := range part.Properties {
			names = append(names, property.Name)
		}
	}
	return names
}

// typeFor gives the type of value to make. Where several are allowed, each attempt takes the next.
func typeFor(parts []*schema.Schema, attempt int) schema.Type {
	typed := slices.DeleteFunc(slices.Clone(parts), func(part *schema.Schema) bool { return len(part.Types) == 0 })
	if len(typed) == 0 {
		if implied := impliedType(parts); implied != "" {
			return implied
		}
	}
	anyHas := func(t schema.Type) bool {
		return slices.ContainsFunc(typed, func(part *schema.Schema) bool { return part.HasType(t) })
	}
	var allowed []schema.Type
	for _, t := range []schema.Type{schema.TypeString, schema.TypeInteger, schema.TypeNumber, schema.TypeBoolean, schema.TypeObject, schema.TypeArray} {
		refuses := func(part *schema.Schema) bool {
			return !part.HasType(t) && !(t == schema.TypeInteger && anyHas(t) && part.HasType(schema.TypeNumber))
		}
		if !slices.ContainsFunc(typed, refuses) {
			allowed = append(allowed, t)
		}
	}
	switch {
	case len(allowed) > 0:
		return allowed[attempt%len(allowed)]
	case anyHas(schema.TypeNull):
		return schema.TypeNull
	}
	return typed[0].Types[0]
}

// impliedType gives the type that the keywords of schemas with no type are about, or "".
func impliedType(parts []*schema.Schema) (implied schema.Type) {
	for _, part := range parts {
		switch {
		case part.Properties != nil || part.Required != nil || part.AdditionalProperties != nil || part.PatternProperties != nil:
			return schema.TypeObject
		case part.Items != nil || part.PrefixItems != nil:
			implied = schema.TypeArray
		case implied == "" && !(part.Minimum.IsAbsent() && part.Maximum.IsAbsent() && part.MultipleOf.IsAbsent()):
			implied = schema.TypeNumber
		}
	}
	return implied
}
