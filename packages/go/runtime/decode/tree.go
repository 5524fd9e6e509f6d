package decode

import (
	"cmp"
	"slices"
	"strings"

	"genruntime/schema"
	"genruntime/value"
)

// tree has the unescaped leaves of one key, or else what its [nested] keys hold.
type tree struct {
	leaves []value.Value
	nested ordered[*tree]
}

func (t *tree) addLeaves(key string, leaves ...value.Value) {
	child := t.nested.slot(key)
	if *child == nil {
		*child = &tree{leaves: leaves}
		return
	}
	(*child).leaves = append((*child).leaves, leaves...)
}

// leavesID tells one run of leaves from another.
type leavesID struct {
	first *value.Value
	count int
}

// repeated reads the values of a key that may be repeated. There is at least one.
func (c *Converter) repeated(leaves []value.Value, s *schema.Schema) (value.Value, error) {
	if !Declares(c.Outline(s), schema.KindArray) || len(c.branches.unionsOf(s)) == 0 {
		return c.repeatedAsIs(leaves, s)
	}
	return c.byBranch(s, &subject{
		identity: leavesID{&leaves[0], len(leaves)},
		size:     sizeOf(leaves),
		read: func(c *Converter, branch *schema.Schema) (value.Value, error) {
			return c.repeatedAsIs(leaves, branch)
		},
	})
}

// repeatedAsIs is repeated, for a caller that tries the branches of a union by itself.
func (c *Converter) repeatedAsIs(leaves []value.Value, s *schema.Schema) (value.Value, error) {
	o := c.Outline(s)
	switch {
	case Declares(o, schema.KindArray):
	case len(leaves) == 1:
		return c.leaf(leaves[0], s)
	case o.Kinds == schema.AnyKind:
		return value.Array(leaves...), nil
	default:
		return value.Value{}, errRepeated
	}
	if len(leaves) == 1 && o.Kinds&^(schema.KindArray|schema.KindNull) != 0 {
		if single, err := c.leaf(leaves[0], s); err != nil || c.Fits(s, single) {
			return single, err
		}
	}
	return c.items(leaves, s)
}

func (c *Converter) items(leaves []value.Value, s *schema.Schema) (v value.Value, err error) {
	o := c.Outline(s)
	rest := orAny(o.Items)
	kinds := c.Outline(rest).Kinds
	if len(o.PrefixItems) == 0 && (kinds == schema.KindString || kinds == schema.AnyKind) {
		return value.Array(leaves...), nil
	}
	items := make([]value.Value, len(leaves))
	for i, leaf := range leaves {
		if i < len(o.PrefixItems) || leaf.Kind() != value.KindString {
			items[i], err = c.leaf(leaf, c.ItemOf(s, i))
		} else {
			items[i], err = c.text(leaf.Text(), rest, kinds)
		}
		if err != nil {
			return v, err
		}
	}
	return value.Array(items...), nil
}

// tree reads a tree. In a form, an optional property that can't be empty is absent when it is.
func (c *Converter) tree(t *tree, s *schema.Schema, inForm bool) (value.Value, error) {
	if t.leaves != nil {
		return c.repeated(t.leaves, s)
	}
	if c.search == nil && len(c.branches.unionsOf(s)) == 0 {
		return c.nested(t, s, inForm)
	}
	size := 1
	for _, child := range t.nested.entries {
		size += sizeOf(child.value.leaves)
	}
	return c.byBranch(s, &subject{
		identity: t,
		size:     size,
		peek: func(key string) (glimpse, error) {
			if child := t.nested.get(key); child != nil {
				return glimpseOf(child.leaves, true), nil
			}
			return glimpse{}, nil
		},
		read: func(c *Converter, branch *schema.Schema) (value.Value, error) {
			return c.nested(t, branch, inForm)
		},
	})
}

func (c *Converter) nested(t *tree, s *schema.Schema, inForm bool) (value.Value, error) {
	o, children := c.Outline(s), t.nested.entries
	if len(children) == 1 && children[0].key == "" && children[0].value.leaves != nil && o.Kinds.Has(schema.KindArray) {
		return c.items(children[0].value.leaves, s)
	}
	isNamed := func(child entry[*tree]) bool { return !isDigits(child.key) }
	if Declares(o, schema.KindArray) && !slices.ContainsFunc(children, isNamed) {
		return c.indexed(children, s, inForm)
	}
	members := make([]value.Member, 0, len(children))
	for _, child := range children {
		var v value.Value
		var err error
		property := c.PropertyOf(s, child.key)
		if leaves := child.value.leaves; inForm && leaves != nil && !c.Demands(s, child.key) {
			v, err = c.optional(leaves, property, func(some []value.Value) (value.Value, error) {
				return c.repeated(some, property)
			})
		} else {
			v, err = c.tree(child.value, property, inForm)
		}
		if err != nil {
			return v, err
		}
		if !v.IsAbsent() {
			members = append(members, value.Member{Key: child.key, Value: v})
		}
	}
	// An object whose inputs were all left empty was left out.
	if inForm && len(members) == 0 {
		return value.Value{}, nil
	}
	return value.Object(members...), nil
}

// indexed reads a list from keys such as [0] and [7]. They only give the order, so a large one costs nothing.
func (c *Converter) indexed(children []entry[*tree], s *schema.Schema, inForm bool) (value.Value, error) {
	children = slices.Clone(children)
	slices.SortStableFunc(children, func(a, b entry[*tree]) int {
		x, y := strings.TrimLeft(a.key, "0"), strings.TrimLeft(b.key, "0")
		return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y))
	})
	items := make([]value.Value, 0, len(children))
	for i, child := range children {
		item, err := c.tree(child.value, c.ItemOf(s, i), inForm)
		if err != nil {
			return item, err
		}
		if !item.IsAbsent() {
			items = append(items, item)
		}
	}
	return value.Array(items...), nil
}
