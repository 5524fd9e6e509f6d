package decode

import (
	"errors"
	"slices"
	"strings"

	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

// Form reads the fields of a URL-encoded or multipart form into one object, by the branch of its union.
type Form struct {
	converter *Converter
	content   *plan.Content
	schema    *schema.Schema
	escaping  Escaping
	layouts   cache[*formLayout]
}

// formLayout has the fields of one branch of a form.
type formLayout struct {
	schema *schema.Schema
	owners *owners
	fields []formField
}

type formField struct {
	field
	// isStyled is whether the description says how it travels.
	isStyled   bool
	spreads    bool
	isRequired bool
}

// Form prepares to read a form whose text has this escaping.
func (c *Converter) Form(content *plan.Content, escaping Escaping) *Form {
	return &Form{converter: c, content: content, schema: orAny(content.Schema), escaping: escaping}
}

// Read gives the form's object, which is not checked yet.
func (f *Form) Read(pairs *Pairs) (value.Value, error) { return f.read(f.converter, pairs) }

// ReadSoFar reads a form whose files are still to come, by a branch that they can complete.
// isToCome tells the keys of files, and complete gives the pairs with stand-ins for those that a branch needs.
func (f *Form) ReadSoFar(pairs *Pairs, isToCome func(key string) bool, complete func(branch *schema.Schema) *Pairs) (value.Value, error) {
	sub := &subject{
		size: sizeOfPairs(pairs),
		peek: func(key string) (glimpse, error) {
			return glimpseOf(pairs.Get(key), pairs.Has(key) || isToCome(key)), nil
		},
		read: func(c *Converter, branch *schema.Schema) (value.Value, error) { return f.read(c, complete(branch)) },
	}
	sub.identity = sub
	return f.converter.byBranch(f.schema, sub)
}

// A text that is longer than this is no tag of a branch.
const longestTag = 1024

func (f *Form) read(c *Converter, pairs *Pairs) (value.Value, error) {
	if len(c.branches.unionsOf(f.schema)) == 0 {
		return f.readBranch(c, pairs, f.schema)
	}
	return c.byBranch(f.schema, &subject{
		identity: pairs,
		size:     sizeOfPairs(pairs),
		peek: func(key string) (glimpse, error) {
			seen := glimpseOf(pairs.Get(key), pairs.Has(key))
			// What is no plain text is left to the reading.
			if seen.text.IsAbsent() || len(seen.text.Text()) > longestTag || f.content.Encoding[key].As == plan.KindJSON {
				return glimpse{isSent: seen.isSent}, nil
			}
			text, err := f.escaping.Unescape(seen.text.Text())
			return glimpse{true, value.String(text)}, atField(err, key)
		},
		read: func(c *Converter, branch *schema.Schema) (value.Value, error) { return f.readBranch(c, pairs, branch) },
	})
}

func sizeOfPairs(pairs *Pairs) int {
	size := 1
	for _, leaves := range pairs.All() {
		size += sizeOf(leaves)
	}
	return size
}

func (f *Form) readBranch(c *Converter, pairs *Pairs, branch *schema.Schema) (value.Value, error) {
	layout := f.layouts.get(branch, func() *formLayout { return f.layoutOf(branch) })
	members := make([]value.Member, 0, pairs.Len())
	used := make(usedKeys, pairs.Len())
	add := func(one *formField) error {
		v, err := one.read(c, pairs, used)
		if !v.IsAbsent() {
			members = append(members, value.Member{Key: one.name, Value: v})
		}
		return atField(err, one.name)
	}
	for i := range layout.fields {
		if err := add(&layout.fields[i]); err != nil {
			return value.Value{}, err
		}
	}
	for at, pair := range pairs.keys.entries {
		if used[at] {
			continue
		}
		if err := add(new(f.fieldOf(layout, f.claimOf(branch, pair.key)))); err != nil {
			return value.Value{}, err
		}
	}
	return value.Object(members...), nil
}

func atField(err error, name string) error {
	if fault, ok := errors.AsType[*Malformed](err); ok {
		return &Malformed{Pointer: value.PointerTo("", name), Message: fault.Message}
	}
	return err
}

func (f *Form) layoutOf(branch *schema.Schema) *formLayout {
	var claims []claim
	for _, name := range f.converter.Outline(branch).Names {
		claims = append(claims, f.claimOf(branch, name))
	}
	layout := &formLayout{schema: branch, owners: f.converter.ownersOf(claims, nil)}
	for _, one := range claims {
		layout.fields = append(layout.fields, f.fieldOf(layout, one))
	}
	return layout
}

func (f *Form) isStyled(name string) bool {
	declared, ok := f.content.Encoding[name]
	return ok && declared.As != plan.KindText
}

func (f *Form) claimOf(branch *schema.Schema, name string) claim {
	c := f.converter
	s := c.PropertyOf(branch, name)
	if f.isStyled(name) {
		declared := f.content.EncodingOf(name)
		nests := declared.As == "" && declared.Style == plan.DeepObject
		return claim{name, s, nests, declared.As == "" && declared.Explode && !nests}
	}
	keys, siblings := c.Outline(s).Names, c.Outline(branch).Properties
	isTaken := slices.ContainsFunc(keys, func(key string) bool { return siblings[key] != nil })
	return claim{name, s, true, len(keys) > 0 && !isTaken}
}

func (f *Form) fieldOf(layout *formLayout, one claim) formField {
	declared := f.content.EncodingOf(one.name)
	return formField{
		field: field{
			delimiting: delimiting{declared.Style, declared.Explode, f.escaping},
			name:       one.name,
			schema:     one.schema,
			as:         declared.As,
			inForm:     true,
			owns:       layout.owners.ownedBy(one.name),
		},
		isStyled:   f.isStyled(one.name),
		spreads:    one.spreads,
		isRequired: f.converter.Demands(layout.schema, one.name),
	}
}

func (f *formField) read(c *Converter, pairs *Pairs, used usedKeys) (value.Value, error) {
	leaves := pairs.Get(f.name)
	if !slices.ContainsFunc(leaves, isEmpty) {
		return f.readAsSent(c, pairs, used)
	}
	used.add(pairs.keys.find(f.name))
	switch {
	case !f.isRequired:
		return c.optional(leaves, f.schema, func(some []value.Value) (value.Value, error) {
			return f.readAsSent(c, onePair(f.name, some...), nil)
		})
	case isOnlyEmpty(leaves) && c.IsNullWhenEmpty(f.schema):
		return value.Null(), nil
	}
	return f.readAsSent(c, pairs, used)
}

// readAsSent follows the declared style. With none, an object is JSON; but clients also spell it out, in either usual way.
func (f *formField) readAsSent(c *Converter, pairs *Pairs, used usedKeys) (value.Value, error) {
	way, o, leaves := f.field, c.Outline(f.schema), pairs.Get(f.name)
	switch {
	case f.isStyled:
	case !Declares(o, schema.Container) || len(leaves) > 1:
		way.as = plan.KindText
	case leaves == nil:
		way.as, way.style = "", plan.DeepObject
		if v, err := way.read(c, pairs, used); err != nil || !v.IsAbsent() || !f.spreads {
			return v, err
		}
		way.style = f.style
	case c.isJSONList(leaves[0].Text(), o):
		way.as = plan.KindJSON
	case c.isJoinedList(leaves[0].Text(), o):
		way.as, way.style, way.explode = "", plan.Form, false
	default:
		way.as = plan.KindText
	}
	return way.read(c, pairs, used)
}

// isJSONList reports whether text is a whole list, since no item could start as it does.
func (c *Converter) isJSONList(text string, o *schema.Outline) bool {
	item := o.Items
	if len(o.PrefixItems) > 0 {
		item = o.PrefixItems[0]
	}
	opens := strings.HasPrefix(text, "[") || len(text) >= 3 && strings.EqualFold(text[:3], "%5B")
	return opens && o.Kinds.Has(schema.KindArray) && !c.Outline(item).Kinds.Has(schema.KindString|schema.KindArray)
}

// isJoinedList reports whether text has items with commas between them, as
// Swagger UI sends them. That is plain where no item can hold one.
func (c *Converter) isJoinedList(text string, o *schema.Outline) bool {
	return len(o.PrefixItems) == 0 && !o.Kinds.Has(schema.KindString|schema.KindObject) && !c.Outline(o.Items).HoldsComma &&
		(strings.Contains(text, ",") || strings.Contains(text, "%2C") || strings.Contains(text, "%2c"))
}
