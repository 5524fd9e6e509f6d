package schema

import (
	"slices"
	"strconv"

	"genruntime/value"
)

// blame takes a value that fails a union. It returns the branch that the value
// was meant to match, or else what to say.
func (r *run) blame(u *union, v value.Value) (*node, remark) {
	if selected := u.selected(v); selected != nil {
		return selected, remark{}
	}
	switch d := u.discriminator; {
	case d == nil:
	case v.Kind() != value.KindObject:
		return nil, remark{message: "must be an object"}
	case v.Get(d.PropertyName).IsAbsent():
		return nil, aboutKey(d.PropertyName, "is required")
	default:
		return nil, aboutKey(d.PropertyName, mustBeOneOf(r.tagsOf(u)))
	}
	if matches := r.fitting(u.branches(), v); len(matches) > 0 {
		return nil, remark{message: overlapMessage(filter(matches, func(n *node) bool { return n.isCertainOf(v) }))}
	}
	return r.meantBranch(u.branches(), v)
}

// meantBranch narrows the branches by type, by constants, and by the keys that they need.
func (r *run) meantBranch(all []*node, v value.Value) (*node, remark) {
	branches, kind := withoutNull(all), KindOf(v)
	if len(branches) != 1 {
		branches = filter(branches, func(n *node) bool { return n.kinds.Has(kind) })
	}
	if len(branches) == 0 {
		var kinds Kinds
		for _, branch := range all {
			kinds |= branch.kinds
		}
		return nil, remark{message: mustBeOfKind(kinds)}
	}
	var why remark
	if kind == KindObject {
		if branches, why = r.narrowByConstants(branches, v); len(branches) > 1 {
			branches, why = narrowByKeys(branches, v)
		}
	}
	switch len(branches) {
	case 0:
		return nil, why
	case 1:
		return branches[0], remark{}
	}
	return nil, remark{message: "must match one of its alternatives"}
}

// narrowByConstants says why, if it leaves no branch.
func (r *run) narrowByConstants(branches []*node, object value.Value) ([]*node, remark) {
	for _, part := range branches[0].parts {
		for _, property := range part.Properties {
			name, tag := property.Name, object.Get(property.Name)
			hasConstant := func(n *node) bool { return !r.constantOf(n, name).IsAbsent() }
			if len(branches) == 1 || !every(branches, hasConstant) {
				continue
			}
			if tag.IsAbsent() {
				return nil, aboutKey(name, "is required")
			}
			tagged := filter(branches, func(n *node) bool { return value.Equal(r.constantOf(n, name), tag) })
			if len(tagged) == 0 {
				var constants set[value.Value]
				for _, branch := range branches {
					constants.add(r.constantOf(branch, name))
				}
				return nil, aboutKey(name, mustBeOneOf(constants.items))
			}
			branches = tagged
		}
	}
	return branches, remark{}
}

// narrowByKeys says why, if it leaves no branch.
func narrowByKeys(branches []*node, object value.Value) (complete []*node, why remark) {
	var missing set[string]
	for _, branch := range branches {
		if first := branch.firstMissing(object); first >= 0 {
			missing.add(branch.required[first])
		} else {
			complete = append(complete, branch)
		}
	}
	return complete, remark{message: "must have " + quoted(missing.items, "or")}
}

// overlapMessage is for a value that matches several branches of a oneOf.
func overlapMessage(matches []*node) string {
	var names []string
	for _, match := range matches {
		if len(match.required) != 1 || match.schema.Properties != nil {
			return "must match exactly one of its alternatives, but matches " + strconv.Itoa(len(matches))
		}
		names = append(names, match.required[0])
	}
	return notBoth(names)
}

// tagsOf returns enough tags for a message. A mapping's keys are text, also where a branch wants a number.
func (r *run) tagsOf(u *union) []value.Value {
	d := u.discriminator
	var tags []value.Value
	for _, text := range d.Tags[:min(len(d.Tags), valuesShown+1)] {
		tag := value.String(text)
		branch := u.validator.nodeAmid(u.validator.Graph.Named(d.Mapping[text]), u.hidden)
		if constant := r.constantOf(branch, d.PropertyName); !constant.IsAbsent() && constant.String() == text {
			tag = constant
		}
		tags = append(tags, tag)
	}
	return tags
}

// constantOf returns the only string, number or boolean that a branch allows under name, if there is one.
func (r *run) constantOf(branch *node, name string) value.Value {
	for _, n := range branch.slotAt(r, nameKey(name)).nodes {
		at := slices.IndexFunc(n.parts, func(part *Schema) bool { return len(part.Listed()) == 1 })
		if at < 0 {
			continue
		}
		if constant := n.parts[at].Listed()[0]; !KindOf(constant).Has(Container | KindNull) {
			return constant
		}
		break
	}
	return value.Value{}
}
