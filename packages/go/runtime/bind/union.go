package bind

import (
	"reflect"
	"slices"

	"genruntime/value"
)

func (d *decoder) union(c *Codec, v value.Value, into reflect.Value) *Error {
	branches := d.fitOf(c, v).branches
	if len(branches) == 0 && (v.Kind() != value.KindObject || c.rest == nil) {
		return &Error{Message: "fits no branch of its union"}
	}
	for _, branch := range branches {
		if err := d.branch(branch.codec, v, into.Field(branch.index)); err != nil {
			return err
		}
	}
	return nil
}

// branch shares what it has read before, as branches that overlap would read it again at every level.
func (d *decoder) branch(c *Codec, v value.Value, into reflect.Value) *Error {
	if v.Kind() != value.KindObject {
		return d.decode(c, v, into)
	}
	key := visit{c, v.Identity()}
	if known, ok := d.branches[key]; ok {
		into.Set(known)
		return nil
	}
	if err := d.decode(c, v, into); err != nil {
		return err
	}
	if d.branches == nil {
		d.branches = map[visit]reflect.Value{}
	}
	d.branches[key] = reflect.ValueOf(into.Interface())
	return nil
}

// choose finds the branch that fits best, and the others that are needed to keep all of an object.
func (d *decoder) choose(c *Codec, v value.Value) fit {
	if tag := v.Get(c.discriminator); c.isDiscriminated && !tag.IsAbsent() {
		at := slices.IndexFunc(c.branches, func(b *field) bool { return slices.Contains(b.when, tag.Text()) })
		if at < 0 {
			at = slices.IndexFunc(c.branches, func(b *field) bool { return b.otherwise })
		}
		if at < 0 {
			return fit{faults: 1}
		}
		chosen := d.nestedFit(c.branches[at].codec, v)
		chosen.branches = c.branches[at : at+1]
		return chosen
	}

	best, bestAt := impossible, -1
	fits := make([]fit, len(c.branches))
	for at, branch := range c.branches {
		fits[at] = d.fitOf(branch.codec, v)
		if !fits[at].isImpossible && branch.key != "" && d.Fits != nil && !d.Fits(branch.key, v) {
			fits[at].faults++
		}
		if !fits[at].isImpossible && fits[at].isBetterThan(best) {
			best, bestAt = fits[at], at
		}
	}
	if bestAt < 0 {
		return fit{isImpossible: v.Kind() != value.KindObject || c.rest == nil, faults: 1}
	}
	chosen := d.nestedFit(c.branches[bestAt].codec, v)
	chosen.faults, chosen.branches = best.faults, []*field{c.branches[bestAt]}
	for at, branch := range c.branches {
		adds := func(m value.Member) bool {
			mayLose := chosen.losses > 0 && m.Value.Identity() != (value.Identity{})
			return d.holds(branch.codec, v, m.Key) && (mayLose || !d.isNamedBy(c, chosen.branches, v, m.Key))
		}
		isValid := !fits[at].isImpossible && fits[at].faults == 0
		if at != bestAt && best.losses > 0 && isValid && slices.ContainsFunc(v.Members(), adds) {
			chosen.branches = append(chosen.branches, branch)
		}
	}
	return chosen
}
