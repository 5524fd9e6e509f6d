package client

import (
	"cmp"
	"math"
	"slices"

	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

// textDepth tells how many levels of members are spelled out as text. What lies deeper is JSON.
func textDepth(encoding plan.Encoding) int {
	switch {
	case encoding.As == plan.KindJSON || encoding.As == plan.KindText:
		return 0
	case encoding.Style == plan.DeepObject:
		return math.MaxInt
	}
	return 1
}

// emptyNulls makes an empty text of each required member that is null, down to a depth.
// Text has no null, so it would otherwise be left out, as an optional one is.
func (c *Client) emptyNulls(s *schema.Schema, v value.Value, depth int) value.Value {
	if depth == 0 || v.Kind() != value.KindArray && v.Kind() != value.KindObject {
		return v
	}
	outline := c.api.Graph.Outline(s)
	if v.Kind() == value.KindObject {
		members := slices.Clone(v.Members())
		for at, member := range members {
			members[at].Value = c.emptyMember(s, member, depth-1)
		}
		return value.Object(members...)
	}
	items := slices.Clone(v.Items())
	for at, item := range items {
		// Leaving out an item of a tuple would move those after it.
		if at < len(outline.PrefixItems) && item.IsNull() {
			item = value.String("")
		}
		items[at] = c.emptyNulls(itemSchema(outline, at), item, depth-1)
	}
	return value.Array(items...)
}

func (c *Client) emptyMember(owner *schema.Schema, member value.Member, depth int) value.Value {
	requires := func(s *schema.Schema) bool { return slices.Contains(s.Required, member.Key) }
	if member.Value.IsNull() && slices.ContainsFunc(c.api.Graph.WithInPlace(owner), requires) {
		return value.String("")
	}
	return c.emptyNulls(propertySchema(c.api.Graph.Outline(owner), member.Key), member.Value, depth)
}

func (c *Client) emptyFormNulls(content *plan.Content, form value.Value) value.Value {
	fields := slices.Clone(form.Members())
	for at, field := range fields {
		depth := 0
		declared, ok := content.Encoding[field.Key]
		if ok {
			depth = textDepth(declared.Encoding)
		}
		if declared.As != plan.KindJSON {
			fields[at].Value = c.emptyMember(schemaOf(content), field, depth)
		}
	}
	return value.Object(fields...)
}

func propertySchema(outline *schema.Outline, key string) *schema.Schema {
	return cmp.Or(outline.Properties[key], outline.Rest, schema.Any)
}

func itemSchema(outline *schema.Outline, index int) *schema.Schema {
	if index < len(outline.PrefixItems) {
		return outline.PrefixItems[index]
	}
	return cmp.Or(outline.Items, schema.Any)
}
