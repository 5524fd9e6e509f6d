package schema

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"genruntime/value"
)

// assertion is a keyword that judges a value by itself. Values of other kinds pass.
type assertion struct {
	kinds   Kinds
	stage   stage
	test    func(*run, value.Value) bool
	message string
}

// stage orders assertions. One that fails before stageCheap is the value's only fault.
type stage uint8

const (
	stageListed stage = iota
	stageSize
	stageCheap
	stageCostly
)

func (n *node) assert(kinds Kinds, stage stage, message string, test func(*run, value.Value) bool) {
	n.assertions = append(n.assertions, assertion{kinds, stage, test, message})
}

func (n *node) addAssertions(s *Schema) {
	if !s.Const.IsAbsent() {
		n.addListed([]value.Value{s.Const})
	}
	if s.Enum != nil {
		n.addListed(s.Enum)
	}
	n.addNumeric(s)
	n.addTextual(s)
	n.addBinary(s)
	n.addCounts(s)
}

func (n *node) addListed(listed []value.Value) {
	texts, numbers := map[string]bool{}, map[value.Decimal]bool{}
	var others []value.Value
	for _, v := range listed {
		switch v.Kind() {
		case value.KindString:
			texts[v.Text()] = true
		case value.KindNumber:
			numbers[v.Decimal()] = true
		default:
			others = append(others, v)
		}
	}
	n.assert(AnyKind, stageListed, mustBeOneOf(listed), func(r *run, v value.Value) bool {
		switch v.Kind() {
		case value.KindString:
			return texts[v.Text()]
		case value.KindNumber:
			return numbers[v.Decimal()]
		}
		return slices.ContainsFunc(others, func(other value.Value) bool { return r.equal(other, v) })
	})
}

func (n *node) addNumeric(s *Schema) {
	n.addNumberFormat(s.Format)
	bound := func(limit value.Value, relation string, least, most int) {
		if limit.Kind() != value.KindNumber {
			return
		}
		n.assert(Numeric, stageCheap, "must be "+relation+" "+limit.Text(), func(_ *run, v value.Value) bool {
			order := value.CompareNumbers(v, limit)
			return least <= order && order <= most
		})
	}
	bound(s.Minimum, ">=", 0, 1)
	bound(s.Maximum, "<=", -1, 0)
	bound(s.ExclusiveMinimum, ">", 1, 1)
	bound(s.ExclusiveMaximum, "<", -1, -1)
	if step := s.MultipleOf.Decimal(); step.Digits != "" {
		isMultiple := multipleTest(step)
		n.assert(Numeric, stageCheap, "must be multiple of "+s.MultipleOf.Text(), func(_ *run, v value.Value) bool {
			return isMultiple(v.Decimal())
		})
	}
}

// addTextual counts characters only where the bytes, one to four for each, leave doubt.
func (n *node) addTextual(s *Schema) {
	if s.MaxLength != nil {
		most := *s.MaxLength
		n.assert(KindString, stageSize, tooMany(most, "characters"), func(_ *run, v value.Value) bool {
			text := v.Text()
			return len(text) <= most || len(text)/utf8.UTFMax <= most && utf8.RuneCountInString(text) <= most
		})
	}
	if least := s.MinLength; least > 0 {
		n.assert(KindString, stageCheap, tooFew(least, "characters"), func(_ *run, v value.Value) bool {
			return len(v.Text())/utf8.UTFMax >= least || utf8.RuneCountInString(v.Text()) >= least
		})
	}
	n.addTextFormat(s.Format)
	if s.Pattern != "" {
		compiled := matcherOf(s.Pattern)
		n.assert(KindString, stageCostly, `must match pattern "`+s.Pattern+`"`, func(r *run, v value.Value) bool {
			return r.matches(compiled, v.Text())
		})
	}
}

// addBinary passes a file that is still to come, and so has no size.
func (n *node) addBinary(s *Schema) {
	if s.MaxLength != nil {
		n.assert(KindFile, stageSize, TooManyBytes(*s.MaxLength), func(_ *run, v value.Value) bool {
			return v.File().Size <= int64(*s.MaxLength)
		})
	}
	if s.MinLength > 0 {
		n.assert(KindFile, stageSize, TooFewBytes(s.MinLength), func(_ *run, v value.Value) bool {
			return v.File().Size < 0 || v.File().Size >= int64(s.MinLength)
		})
	}
}

// addCounts sets no least size for a container from which hidden members may be taken.
func (n *node) addCounts(s *Schema) {
	if s.MaxItems != nil {
		n.assert(KindArray, stageSize, tooMany(*s.MaxItems, "items"), func(_ *run, v value.Value) bool {
			return len(v.Items()) <= *s.MaxItems
		})
	}
	if s.MinItems > 0 && !n.losesMembers(KindArray) {
		n.assert(KindArray, stageCheap, tooFew(s.MinItems, "items"), func(_ *run, v value.Value) bool {
			return len(v.Items()) >= s.MinItems
		})
	}
	if s.UniqueItems {
		n.assert(KindArray, stageCostly, "must not have duplicate items", func(r *run, v value.Value) bool {
			return r.areDistinct(v.Items())
		})
	}
	if s.MaxProperties != nil {
		n.assert(KindObject, stageSize, tooMany(*s.MaxProperties, "properties"), func(r *run, v value.Value) bool {
			return r.countUpTo(v, *s.MaxProperties) <= *s.MaxProperties
		})
	}
	if s.MinProperties > 0 && !n.losesMembers(KindObject) {
		n.assert(KindObject, stageCheap, tooFew(s.MinProperties, "properties"), func(r *run, v value.Value) bool {
			return r.countUpTo(v, s.MinProperties) >= s.MinProperties
		})
	}
}

// countUpTo counts the children of v, and stops once it is past enough.
func (r *run) countUpTo(v value.Value, enough int) int {
	count := 0
	for range childrenOf(v) {
		if count++; count > enough {
			break
		}
	}
	r.steps += count
	return count
}

func tooMany(most int, things string) string {
	return "must not have more than " + strconv.Itoa(most) + " " + things
}

func tooFew(least int, things string) string {
	return "must not have fewer than " + strconv.Itoa(least) + " " + things
}
