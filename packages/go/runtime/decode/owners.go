package decode

import (
	"cmp"
	"slices"
	"strings"

	"genruntime/pattern"
	"genruntime/schema"
)

// claim is a parameter or a form's field, as far as it bears on which keys are its own.
type claim struct {
	name   string
	schema *schema.Schema
	// nests is whether it has keys such as name[a].
	nests bool
	// spreads is whether an object's properties are keys by themselves, as in R=100&G=200.
	spreads bool
}

// owners gives each key to one claim at most.
type owners struct {
	names map[string]bool
	// nesting has the longest name first.
	nesting []string
	objects []objectKeys
	// reserved keys, such as credentials, go only to a claim that names them.
	reserved []string
}

type objectKeys struct {
	name       string
	properties map[string]*schema.Schema
	patterns   []*pattern.Pattern
	isFreeForm bool
}

func (c *Converter) ownersOf(claims []claim, reserved []string) *owners {
	o := &owners{names: make(map[string]bool, len(claims)), reserved: reserved}
	for _, one := range claims {
		o.names[one.name] = true
		if one.nests {
			o.nesting = append(o.nesting, one.name)
		}
		if one.spreads && Declares(c.Outline(one.schema), schema.KindObject) {
			o.objects = append(o.objects, c.keysOf(one))
		}
	}
	slices.SortStableFunc(o.nesting, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	return o
}

func (c *Converter) keysOf(object claim) objectKeys {
	outline := c.Outline(object.schema)
	isClosed := slices.ContainsFunc(c.Graph.Conjuncts(object.schema), func(part *schema.Schema) bool {
		return part.AdditionalProperties == schema.Never
	})
	keys := objectKeys{name: object.name, properties: outline.Properties, isFreeForm: !isClosed && isOpen(outline)}
	for _, part := range c.Graph.WithInPlace(object.schema) {
		for _, rule := range part.PatternProperties {
			if compiled, err := pattern.Compile(rule.Name); err == nil {
				keys.patterns = append(keys.patterns, compiled)
			}
		}
	}
	return keys
}

// of names the owner of a key: the claim with that name, else the one that it is nested in,
// else the first object with such a property or a pattern for it, else the first free-form object.
func (o *owners) of(key string) (name string, ok bool) {
	if o.names[key] {
		return key, true
	}
	for _, name := range o.nesting {
		if isNestedIn(key, name) {
			return name, true
		}
	}
	for _, object := range o.objects {
		if object.properties[key] != nil {
			return object.name, true
		}
	}
	if root, _, _ := strings.Cut(key, "["); o.names[root] || slices.Contains(o.reserved, key) {
		return "", false
	}
	for _, object := range o.objects {
		if slices.ContainsFunc(object.patterns, func(p *pattern.Pattern) bool { return p.Match(key) }) {
			return object.name, true
		}
	}
	for _, object := range o.objects {
		if object.isFreeForm {
			return object.name, true
		}
	}
	return "", false
}

// ownedBy tells the keys of one name. A name with no claim has the keys that nobody owns.
func (o *owners) ownedBy(name string) func(key string) bool {
	return func(key string) bool {
		if owner, ok := o.of(key); ok {
			return owner == name
		}
		return !o.names[name]
	}
}
