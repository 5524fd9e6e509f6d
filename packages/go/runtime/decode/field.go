package decode

import (
	"slices"
	"strings"

	"genruntime/plan"
	"genruntime/problem"
	"genruntime/schema"
	"genruntime/value"
)

// field is one named value among pairs.
type field struct {
	delimiting
	name   string
	schema *schema.Schema
	as     plan.Kind
	inForm bool
	// owns reports whether a key is this field's, and no other's.
	owns func(key string) bool
}

// usedKeys marks, by their places, the keys of pairs that have been read. It is nil where nobody asks.
type usedKeys []bool

func (u usedKeys) add(at int) {
	if u != nil && at >= 0 {
		u[at] = true
	}
}

// read gives the field's value, which is absent if it was not sent.
func (f field) read(c *Converter, pairs *Pairs, used usedKeys) (value.Value, error) {
	o := c.Outline(f.schema)
	isStyled := f.as == ""
	switch {
	case isStyled && f.style == plan.DeepObject:
		root, err := f.bracketTree(c, pairs, used)
		if err != nil {
			return value.Value{}, err
		}
		if root != nil {
			return c.tree(root, f.schema, f.inForm)
		}
	case isStyled && f.explode && Declares(o, schema.KindObject):
		isOwnKey := o.Properties[f.name] != nil || isOpen(o) && o.Kinds == schema.KindObject
		if isOwnKey || !pairs.Has(f.name) {
			return f.readSpread(c, pairs, used)
		}
	}

	at := pairs.keys.find(f.name)
	if at < 0 {
		return value.Value{}, nil
	}
	used.add(at)
	leaves := pairs.keys.entries[at].value
	hasFile := slices.ContainsFunc(leaves, func(leaf value.Value) bool { return leaf.Kind() != value.KindString })
	switch {
	case isStyled && f.style != plan.DeepObject && !f.explode && Declares(o, schema.Container) && !hasFile:
		return f.readDelimited(c, leaves, o)
	case f.as != plan.KindJSON && !Declares(o, schema.KindArray) && len(leaves) == 1 && !hasFile:
		return c.escaped(leaves[0].Text(), f.escaping, f.schema, o.Kinds)
	}
	leaves, err := f.open(leaves)
	switch {
	case err != nil:
		return value.Value{}, err
	case f.as == plan.KindJSON:
		return c.fromJSON(leaves, o)
	}
	return c.repeated(leaves, f.schema)
}

func (f field) open(leaves []value.Value) ([]value.Value, error) {
	leaves = slices.Clone(leaves)
	return leaves, f.escaping.unescapeAll(leaves)
}

// readDelimited reads a list or an object from one text. The items of a repeated list are joined.
func (f field) readDelimited(c *Converter, leaves []value.Value, o *schema.Outline) (value.Value, error) {
	if len(leaves) == 1 {
		return f.delimiting.read(c, leaves[0].Text(), f.schema)
	}
	if !o.Kinds.Has(schema.KindArray) {
		return value.Value{}, errRepeated
	}
	var items []value.Value
	for _, leaf := range leaves {
		v, err := f.delimiting.read(c, leaf.Text(), f.schema)
		switch {
		case err != nil:
			return v, err
		case v.Kind() == value.KindArray:
			items = append(items, v.Items()...)
		default:
			items = append(items, v)
		}
	}
	return value.Array(items...), nil
}

// readSpread reads an exploded object, which has no key of its own: R=100&G=200.
func (f field) readSpread(c *Converter, pairs *Pairs, used usedKeys) (value.Value, error) {
	object := new(tree)
	for at, pair := range pairs.keys.entries {
		if !f.owns(pair.key) || f.inForm && opensBracket(pair.key, f.name) {
			continue
		}
		leaves, err := f.open(pair.value)
		if err != nil {
			return value.Value{}, err
		}
		object.addLeaves(pair.key, leaves...)
		used.add(at)
	}
	if len(object.nested.entries) == 0 {
		return value.Value{}, nil
	}
	return c.tree(object, f.schema, f.inForm)
}

func opensBracket(key, name string) bool {
	return len(key) > len(name) && key[len(name)] == '[' && key[:len(name)] == name
}

func isNestedIn(key, name string) bool { return opensBracket(key, name) && key[len(key)-1] == ']' }

// bracketTree gathers name[a][b]=1 and its kin. Where there are none, it gives nil.
func (f field) bracketTree(c *Converter, pairs *Pairs, used usedKeys) (root *tree, err error) {
	for at, pair := range pairs.keys.entries {
		if !isNestedIn(pair.key, f.name) || !f.owns(pair.key) {
			continue
		}
		path := pair.key[len(f.name)+1 : len(pair.key)-1]
		if strings.Count(path, "][") >= min(c.Limits.Nesting, value.MaxNesting) {
			return nil, problem.LimitExceeded("nesting", c.Limits.Nesting)
		}
		if root == nil {
			root = new(tree)
		}
		node := root
		for goesOn := true; goesOn; {
			var step string
			step, path, goesOn = strings.Cut(path, "][")
			child := node.nested.slot(step)
			if *child == nil {
				*child = new(tree)
			} else if !goesOn || (*child).leaves != nil {
				return nil, &Malformed{Message: `has both a value and nested keys at "` + excerptOf(step) + `"`}
			}
			node = *child
		}
		if node.leaves, err = f.open(pair.value); err != nil {
			return nil, err
		}
		used.add(at)
	}
	return root, nil
}

// fromJSON reads leaves that are JSON. A list may come as one text, or as one for each item.
func (c *Converter) fromJSON(leaves []value.Value, o *schema.Outline) (v value.Value, err error) {
	values := slices.Clone(leaves)
	for i, leaf := range leaves {
		if leaf.Kind() != value.KindString {
			continue
		}
		if values[i], err = c.JSON(leaf.Text()); err != nil {
			return v, err
		}
	}
	switch first := values[0]; {
	case Declares(o, schema.KindArray) && len(values) > 1, o.Kinds == schema.KindArray && first.Kind() != value.KindArray:
		return value.Array(values...), nil
	case len(values) > 1:
		return v, errRepeated
	// Authors also write "type: string" for a string that holds JSON.
	case o.Kinds == schema.KindString && first.Kind() != value.KindString:
		return leaves[0], nil
	default:
		return first, nil
	}
}
