package schema

import (
	"sync"

	"genruntime/formats"
	"genruntime/pattern"
	"genruntime/value"
)

// matcher gives a pattern, which it compiles when first asked. It gives nil if that fails.
type matcher func() *pattern.Pattern

func matcherOf(source string) matcher {
	return sync.OnceValue(func() *pattern.Pattern {
		compiled, err := pattern.Compile(source)
		if err != nil {
			return nil
		}
		return compiled
	})
}

// matches gives up the run if the pattern can't tell, so that no value passes unchecked.
func (r *run) matches(m matcher, text string) bool {
	var matched, decided bool
	if compiled := m(); compiled != nil {
		matched, decided = compiled.Test(text, &r.budget)
	}
	r.steps += len(text) >> 4
	if !decided && !r.hasGivenUp {
		r.hasGivenUp, r.stumbledOn = true, value.String(text)
	}
	return matched
}

// mayMatch is also true where the pattern can't tell.
func mayMatch(source, text string) bool {
	compiled, err := pattern.Compile(source)
	if err != nil {
		return true
	}
	matched, decided := compiled.Test(text, new(pattern.Budget))
	return matched || !decided
}

func (n *node) addTextFormat(name string) {
	if check := formats.Check(name); check != nil {
		n.assert(KindString, stageCostly, formats.Message(name), func(_ *run, v value.Value) bool {
			return check(v.Text())
		})
	}
}

func (n *node) addNumberFormat(name string) {
	if limits, ok := formats.Integer(name); ok {
		n.assert(Numeric, stageCheap, "must be "+limits.Words, func(_ *run, v value.Value) bool {
			if signed, ok := v.Int(); ok {
				return limits.ContainsInt(signed)
			}
			unsigned, ok := v.Uint()
			return ok && unsigned <= limits.Most
		})
	}
}
