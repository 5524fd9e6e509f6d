package decode

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"

	"genruntime/problem"
	"genruntime/schema"
	"genruntime/value"
)

// Converter turns text into the type that a schema declares.
type Converter struct {
	Graph  *schema.Graph
	Limits problem.Limits

	validator *schema.Validator
	branches  *branches
	// search is set only in the copy that reads one value with a union.
	search *search
}

// NewConverter makes a Converter. Limits that are zero have their defaults.
func NewConverter(validator *schema.Validator, limits problem.Limits) *Converter {
	return &Converter{
		Graph:     validator.Graph,
		Limits:    limits.WithDefaults(),
		validator: validator,
		branches:  &branches{graph: validator.Graph},
	}
}

// Declares reports whether an outline names any of these kinds. One that allows anything names none.
func Declares(o *schema.Outline, kinds schema.Kinds) bool {
	return o.Kinds != schema.AnyKind && o.Kinds.Has(kinds)
}

// Outline tells what one must know of a schema to read a value of it.
func (c *Converter) Outline(s *schema.Schema) *schema.Outline { return c.Graph.Outline(orAny(s)) }

// Fits reports whether a value is valid.
func (c *Converter) Fits(s *schema.Schema, v value.Value) bool { return c.validator.Fits(s, v) }

// Demands reports whether an object needs a key in every branch.
func (c *Converter) Demands(s *schema.Schema, key string) bool {
	return slices.ContainsFunc(c.Graph.Conjuncts(s), func(part *schema.Schema) bool {
		return slices.Contains(part.Required, key)
	})
}

// Hides reports whether an object's key may be one that does not travel.
func (c *Converter) Hides(s *schema.Schema, key string) bool {
	return c.Graph.MayHide(s, key, c.validator.Direction)
}

// ItemOf gives the schema of a list's item.
func (c *Converter) ItemOf(s *schema.Schema, index int) *schema.Schema {
	o := c.Outline(s)
	if index < len(o.PrefixItems) {
		return o.PrefixItems[index]
	}
	return orAny(o.Items)
}

// PropertyOf gives the schema of an object's key.
func (c *Converter) PropertyOf(s *schema.Schema, key string) *schema.Schema {
	o := c.Outline(s)
	if property := o.Properties[key]; property != nil {
		return property
	}
	return orAny(o.Rest)
}

// JSON parses text within the limit on nesting.
func (c *Converter) JSON(text string) (value.Value, error) {
	v, err := value.Parse(text, c.Limits.Nesting)
	switch {
	case err == nil:
		return v, nil
	case errors.Is(err, value.ErrTooDeep):
		return v, problem.LimitExceeded("nesting", c.Limits.Nesting)
	}
	return v, errNotJSON
}

// jsonOrAbsent parses text that need not be JSON, such as a mere run of brackets.
func (c *Converter) jsonOrAbsent(text string) (value.Value, error) {
	v, err := c.JSON(text)
	if err == errNotJSON || err != nil && !json.Valid([]byte(text)) {
		return value.Value{}, nil
	}
	return v, err
}

// EventData reads the data of a server-sent event, which is JSON unless its schema asks for a string.
func (c *Converter) EventData(text string, s *schema.Schema) (value.Value, error) {
	o := c.Outline(s)
	switch {
	case orAny(s) == schema.Any || Declares(o, schema.KindString):
		return c.Text(text, s)
	case o.Kinds != schema.AnyKind:
		return c.JSON(text)
	}
	v, err := c.jsonOrAbsent(text)
	if err == nil && v.IsAbsent() {
		return value.String(text), nil
	}
	return v, err
}

// Text reads one unescaped text as its declared type.
func (c *Converter) Text(text string, s *schema.Schema) (value.Value, error) {
	return c.text(text, s, c.Outline(s).Kinds)
}

func (c *Converter) leaf(leaf value.Value, s *schema.Schema) (value.Value, error) {
	if leaf.Kind() != value.KindString {
		return leaf, nil
	}
	return c.Text(leaf.Text(), s)
}

func (c *Converter) text(text string, s *schema.Schema, kinds schema.Kinds) (value.Value, error) {
	asText := value.String(text)
	if kinds == schema.KindString || kinds == schema.AnyKind {
		return asText, nil
	}
	v, err := c.parse(text, kinds)
	switch {
	case err != nil:
		return v, err
	case v.IsAbsent():
		return asText, nil
	case !kinds.Has(schema.KindString):
		return v, nil
	// Where they are valid as text too, 007 and null stay text, as nothing may be lost.
	case c.Fits(s, v) && (isFaithful(v, text) || !c.Fits(s, asText)):
		return v, nil
	}
	return asText, nil
}

// parse gives an absent value if the text is of none of the kinds, or only a string.
func (c *Converter) parse(text string, kinds schema.Kinds) (value.Value, error) {
	if kinds.Has(schema.Numeric) {
		if literal, ok := numberLiteral(text, !kinds.Has(schema.KindFraction)); ok {
			return value.Number(literal), nil
		}
	}
	switch start := strings.TrimSpace(text); {
	case kinds.Has(schema.KindBoolean) && (text == "true" || text == "false"):
		return value.Bool(text == "true"), nil
	case kinds.Has(schema.KindNull) && (text == "" || text == "null"):
		return value.Null(), nil
	case kinds.Has(schema.KindObject) && strings.HasPrefix(start, "{"),
		kinds.Has(schema.KindArray) && strings.HasPrefix(start, "["):
		if kinds.Has(schema.KindString) {
			return c.jsonOrAbsent(text)
		}
		return c.JSON(text)
	}
	return value.Value{}, nil
}

// isFaithful reports whether v, written again from its Go type, says what the text said.
func isFaithful(v value.Value, text string) bool {
	if v.Kind() != value.KindNumber {
		return !v.IsNull()
	}
	if v.Text() != text || text == "-0" {
		return false
	}
	if isDigits(strings.TrimPrefix(text, "-")) {
		_, isSigned := v.Int()
		_, isUnsigned := v.Uint()
		return isSigned || isUnsigned
	}
	return !math.IsInf(v.Float(), 0) && value.Float(v.Float()).Text() == text
}
