package xmlbody

import (
	"slices"

	"genruntime/schema"
	"genruntime/value"
)

// Several unions on one value multiply. Past this, the remaining ones are not told apart.
const mostShapes = 4096

// A choice is the schemas that apply together once a branch of each union is chosen.
type choice struct {
	parts []*schema.Schema
	// open has the unions of which no branch is chosen yet.
	open  []*schema.Schema
	tags  []tag
	mixes bool
}

// A tag is the values by which a property shows that a value is of a branch.
type tag struct {
	key    string
	values []string
}

func (l *Layout) choicesOf(s *schema.Schema) []choice {
	var done []choice
	for stack := []choice{l.extend(choice{}, s)}; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if len(top.open) == 0 || len(done)+len(stack) > mostShapes {
			done = append(done, top)
			continue
		}
		branches := l.branch(top)
		slices.Reverse(branches)
		stack = append(stack, branches...)
	}
	return done
}

func (l *Layout) extend(c choice, s *schema.Schema, tags ...tag) choice {
	added := filter(l.graph.Flatten(s), func(part *schema.Schema) bool { return !slices.Contains(c.parts, part) })
	unions := filter(added, func(part *schema.Schema) bool { return part.OneOf != nil || part.AnyOf != nil })
	return choice{slices.Concat(c.parts, added), slices.Concat(c.open, unions), slices.Concat(c.tags, tags), c.mixes}
}

// branch gives a choice for each branch of the first open union.
func (l *Layout) branch(c choice) []choice {
	union := c.open[0]
	c.open = c.open[1:]
	branches := union.OneOf
	if branches == nil {
		branches = union.AnyOf
	} else if union.AnyOf != nil {
		c.open = slices.Concat([]*schema.Schema{{AnyOf: union.AnyOf}}, c.open)
	}
	nulls := filter(branches, (*schema.Schema).IsNull)

	var choices []choice
	if d := union.Discriminator; d != nil {
		for _, first := range d.Tags {
			name := d.Mapping[first]
			if values := filter(d.Tags, func(other string) bool { return d.Mapping[other] == name }); values[0] == first {
				choices = append(choices, l.extend(c, l.graph.Named(name), tag{d.PropertyName, values}))
			}
		}
		if d.DefaultMapping != "" {
			choices = append(choices, l.extend(c, l.graph.Named(d.DefaultMapping)))
		}
		branches = nulls
	} else if union.OneOf == nil && len(branches)-len(nulls) > 1 {
		c.mixes = true
	}
	for _, one := range branches {
		choices = append(choices, l.extend(c, one))
	}
	return choices
}

// types gives those that all parts allow, or else those that their keywords suggest.
// An integer counts as a number. isKnown is false where any type will do.
func (c choice) types() (types []schema.Type, isKnown bool) {
	for _, part := range c.parts {
		own := slices.Clone(part.Types)
		if own == nil {
			for _, listed := range part.Listed() {
				own = append(own, typeOf(listed))
			}
		}
		if own == nil {
			continue
		}
		if at := slices.Index(own, schema.TypeInteger); at >= 0 {
			own[at] = schema.TypeNumber
		}
		if !isKnown {
			types, isKnown = own, true
		}
		types = filter(types, func(one schema.Type) bool { return slices.Contains(own, one) })
	}
	switch {
	case isKnown:
		return types, true
	case slices.ContainsFunc(c.parts, func(s *schema.Schema) bool { return s.Properties != nil || allows(s.AdditionalProperties) }):
		return []schema.Type{schema.TypeObject}, true
	case slices.ContainsFunc(c.parts, func(s *schema.Schema) bool { return s.PrefixItems != nil || allows(s.Items) }):
		return []schema.Type{schema.TypeArray}, true
	}
	return nil, false
}

func allows(s *schema.Schema) bool {
	return s != nil && s != schema.Never
}

func typeOf(v value.Value) schema.Type {
	if v.Kind() == value.KindNumber {
		return schema.TypeNumber
	}
	return schema.TypeOf(v)
}
