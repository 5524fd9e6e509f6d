// Package pattern matches the regular expressions of JSON Schema, which are
// those of ECMAScript with the u flag. The regexp package reads some of them
// differently, and refuses lookarounds, backreferences and large counts.
//
// Matching takes a time in step with the text. Only a pattern that refers back
// to a group, or is very large, has to try one way after another, and a Budget
// bounds that.
package pattern

import (
	"sync"
	"unicode/utf8"
)

const (
	stepsToLearn = 4_000_000
	stepsToTry   = 250_000
	// Each byte that is tried adds this much to the budget.
	stepsPerByte = 10
)

// Budget bounds the steps that patterns may take for one value, beyond the one
// that each character needs. The zero Budget is full. It is for one goroutine.
type Budget struct {
	// tried counts steps of trying one way after another.
	tried int
	// learned counts the work on steps that an automaton had not taken before.
	learned int
}

// Pattern is a compiled expression. Many goroutines may use it at once.
type Pattern struct {
	source string
	syntax *syntax
	tiers  [len(relaxedCounts)]tier
}

// A text that is no longer than a count can't pass it, so for most texts a large
// count needs no states. Each tier treats counts from this one on as endless.
var relaxedCounts = [...]int{64, 4096, endless}

type tier struct {
	once sync.Once
	// program is nil if no automaton can do the work.
	program *program
}

// compiled holds a *Pattern for each source, so that schemas share what it learns.
var compiled sync.Map

// Compile parses an expression. It keeps the result for good, so source must
// come from the description and never from a request.
func Compile(source string) (*Pattern, error) {
	known, ok := compiled.Load(source)
	if !ok {
		p, err := compile(source)
		if err != nil {
			return nil, err
		}
		known, _ = compiled.LoadOrStore(source, p)
	}
	return known.(*Pattern), nil
}

func compile(source string) (*Pattern, error) {
	tree, err := parse(source)
	if err != nil {
		return nil, err
	}
	return &Pattern{source: source, syntax: tree}, nil
}

// String returns the source of the pattern.
func (p *Pattern) String() string { return p.source }

// Match reports whether the pattern matches anywhere in text. It has a budget
// of its own, and giving up counts as no match.
func (p *Pattern) Match(text string) bool {
	var budget Budget
	matched, _ := p.Test(text, &budget)
	return matched
}

// Test reports whether the pattern matches anywhere in text. Both results are
// false if finding that out would pass the budget.
func (p *Pattern) Test(text string, budget *Budget) (matched, decided bool) {
	for i := range p.tiers {
		t := &p.tiers[i]
		t.once.Do(func() { t.program = newProgram(p.syntax.root, relaxedCounts[i]) })
		if t.program == nil {
			break
		}
		if longest := t.program.longestText; len(text) <= longest || utf8.RuneCountInString(text) <= longest {
			return t.program.run(text, budget)
		}
	}
	return backtrack(p.syntax, text, budget)
}
