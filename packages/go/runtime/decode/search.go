package decode

import (
	"slices"

	"genruntime/schema"
	"genruntime/value"
)

// subject is text that can be read in the light of several schemas.
type subject struct {
	// identity is the same for each view of the same text.
	identity any
	// size is the work of one reading, less that of the subjects inside it.
	size int
	// peek tells what an object has under a key. It is nil for other values.
	peek func(key string) (glimpse, error)
	read func(*Converter, *schema.Schema) (value.Value, error)
}

// glimpse is what was sent under a key. It has a text only if that was one plain text.
type glimpse struct {
	isSent bool
	text   value.Value
}

func glimpseOf(leaves []value.Value, isSent bool) glimpse {
	if len(leaves) == 1 && leaves[0].Kind() == value.KindString {
		return glimpse{true, leaves[0]}
	}
	return glimpse{isSent: isSent}
}

// sizeOf gives the work of reading leaves: one step for each, and more for a long text.
func sizeOf(leaves []value.Value) int {
	size := 1
	for _, leaf := range leaves {
		size += 1 + len(leaf.Text())>>4
	}
	return size
}

// A search may cost this many readings of the whole, and a fixed amount that serves small values.
const (
	mostReadings = 32
	allowance    = 20_000
)

// mostGoals ends the search in unions that contain themselves.
const mostGoals = 256

// search finds the reading of one value by the branches of its unions. No text
// is read twice by one schema, and the unions of a schema are decided one after
// another, so their branches add up and don't multiply.
type search struct {
	Converter
	fits     func(*schema.Schema, value.Value) bool
	outcomes map[attempt]outcome
	budget   int
	// err is a fault that no other branch can mend, such as a passed limit. It ends the search.
	err error
}

// attempt is a subject read by a schema. With no schema, it marks the subject as met.
type attempt struct {
	identity any
	schema   *schema.Schema
}

type outcome struct {
	value value.Value
	err   error
}

// byBranch reads a subject by the types of the branch that it is of. Where no branch gives
// a valid value, the reading by all that are plausible is left for the validator to refuse.
func (c *Converter) byBranch(whole *schema.Schema, sub *subject) (value.Value, error) {
	s := c.search
	if s == nil {
		s = &search{Converter: *c, fits: c.validator.Inquiry(), outcomes: map[attempt]outcome{}, budget: allowance}
		s.search = s
	}
	chosen := s.narrowed(sub, whole)
	if open := s.branches.unionsOf(chosen); len(open) > 0 {
		if found := s.decide(sub, whole, chosen, open, []*schema.Schema{whole}); found != nil {
			chosen = found
		}
	}
	result := s.outcomeOf(sub, chosen)
	return result.value, result.err
}

func (s *search) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// narrowed gives the schema with each union decided that leaves only one plausible branch.
func (s *search) narrowed(sub *subject, current *schema.Schema) *schema.Schema {
	var seen []*schema.Schema
	for {
		unions := s.branches.unionsOf(current)
		at := slices.IndexFunc(unions, func(union *schema.Schema) bool { return !slices.Contains(seen, union) })
		if at < 0 {
			return current
		}
		seen = append(seen, unions[at])
		if plausible := s.plausible(sub, unions[at]); len(plausible) == 1 {
			current = s.branches.narrow(current, unions[at], plausible[0])
		}
	}
}

func (s *search) peek(sub *subject, key string) glimpse {
	seen, err := sub.peek(key)
	s.fail(err)
	return seen
}

// plausible gives the branch that a discriminator selects, or else those whose constants and required keys were sent.
func (s *search) plausible(sub *subject, union *schema.Schema) (found []*schema.Schema) {
	if sub.peek == nil {
		return s.branches.branchesOf(union)
	}
	if d := union.Discriminator; d != nil {
		tag := value.Member{Key: d.PropertyName, Value: s.peek(sub, d.PropertyName).text}
		if selected := s.Graph.Select(d, value.Object(tag)); selected != nil {
			return []*schema.Schema{selected}
		}
	}
	for _, branch := range s.branches.branchesOf(union) {
		if s.mayBe(sub, branch) {
			found = append(found, branch)
		}
	}
	return found
}

func (s *search) mayBe(sub *subject, branch *schema.Schema) bool {
	o := s.Outline(branch)
	if !o.Kinds.Has(schema.Container) {
		return false
	}
	for _, key := range o.Names {
		property := o.Properties[key]
		own := s.Outline(property)
		// A list or an object may have been spelled out under other keys.
		if own.Kinds.Has(schema.Container) {
			continue
		}
		seen := s.peek(sub, key)
		isWrong := !seen.isSent && s.Demands(branch, key)
		if own.IsListed && seen.text.Text() != "" {
			v, err := s.leaf(seen.text, property)
			isWrong = err != nil || !s.fits(property, v)
		}
		if isWrong && !s.Hides(branch, key) {
			return false
		}
	}
	return true
}

// decide narrows current at unions until its reading fits all goals, or the whole schema. If none does, it gives nil.
// The reading by all branches at once comes first, since an anyOf may need the types of several.
func (s *search) decide(sub *subject, whole, current *schema.Schema, unions, goals []*schema.Schema) *schema.Schema {
	isDone := func() bool {
		result := s.outcomeOf(sub, current)
		misses := func(goal *schema.Schema) bool { return result.err != nil || !s.fits(goal, result.value) }
		return !misses(whole) || !slices.ContainsFunc(goals, misses)
	}
	for i, union := range unions {
		if isDone() {
			return current
		}
		// What lies around the unions can be met only once the last is decided.
		around := []*schema.Schema{union}
		if i == len(unions)-1 {
			around = append(around, goals...)
		}
		for _, branch := range s.plausible(sub, union) {
			if s.budget--; s.budget < 0 || s.err != nil || len(goals) > mostGoals {
				return nil
			}
			narrowed := s.branches.narrow(current, union, branch)
			inner := append([]*schema.Schema{branch}, around...)
			if found := s.decide(sub, whole, narrowed, s.branches.unionsOf(branch), inner); found != nil {
				current = found
				break
			}
		}
	}
	if isDone() {
		return current
	}
	return nil
}

func (s *search) outcomeOf(sub *subject, by *schema.Schema) outcome {
	if s.err != nil {
		return outcome{err: s.err}
	}
	result, ok := s.outcomes[attempt{sub.identity, by}]
	if ok {
		return result
	}
	if _, isMet := s.outcomes[attempt{identity: sub.identity}]; !isMet {
		s.outcomes[attempt{identity: sub.identity}] = outcome{}
		s.budget += mostReadings * sub.size
	}
	s.budget -= sub.size
	result.value, result.err = sub.read(&s.Converter, by)
	if !isMalformed(result.err) {
		s.fail(result.err)
	}
	s.outcomes[attempt{sub.identity, by}] = result
	return result
}
