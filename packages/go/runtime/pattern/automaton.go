package pattern

import "slices"

const mostStates = 50_000

// state is one state of a nondeterministic automaton. With neither class nor
// fact, it only leads on.
type state struct {
	id   int32
	next []*state
	// class has the characters that it takes.
	class *character
	// It leads on where fact holds, or if it is negated, where fact does not.
	fact    facts
	negated bool
	// The same state in each optional round of a count is of one family. An
	// earlier round can do all that a later one can. Outside a count, rounds is 0.
	family        int32
	round, rounds int
}

// program is the automata for one pattern.
type program struct {
	// Each finds all the places where a lookaround holds. Inner ones come first.
	lookarounds []*scanner
	main        *scanner
	// Large counts are taken as endless, so it is exact only for texts of up to
	// this many characters.
	longestText int
}

// newProgram returns nil for a pattern that refers back to a group or is too
// large. endlessFrom is the least count to relax.
func newProgram(root term, endlessFrom int) *program {
	b := builder{
		program:     &program{longestText: endless},
		endlessFrom: endlessFrom,
		factOf:      map[*lookaround]facts{},
	}
	b.program.main = b.scanner(root, false)
	if b.unfit {
		return nil
	}
	return b.program
}

func (p *program) run(text string, budget *Budget) (matched, decided bool) {
	if len(p.lookarounds) == 0 {
		return p.main.scan(text, budget, nil, 0)
	}
	// The buffer keeps short texts from allocating.
	places := make([]facts, 128)
	if len(text) >= len(places) {
		places = make([]facts, len(text)+1)
	}
	for i, finder := range p.lookarounds {
		if _, decided := finder.scan(text, budget, places, firstLookaround<<i); !decided {
			return false, false
		}
	}
	return p.main.scan(text, budget, places, 0)
}

type builder struct {
	program     *program
	endlessFrom int
	factOf      map[*lookaround]facts
	count       int32
	unfit       bool
}

// automaton is what a builder has of one automaton so far.
type automaton struct {
	*builder
	backward bool
	states   []*state
	classes  map[*character]bool
	asks     facts
}

func (b *builder) scanner(whole term, backward bool) *scanner {
	a := automaton{builder: b, backward: backward, classes: map[*character]bool{}}
	end := a.add(state{})
	start := a.before(end, whole)
	return &scanner{
		start: start, end: end, states: len(a.states),
		backward: backward, asks: a.asks, alphabet: newAlphabet(a.classes),
	}
}

func (a *automaton) add(s state, next ...*state) *state {
	if a.count++; a.count > mostStates {
		a.unfit = true
	}
	s.id, s.next = int32(len(a.states)), next
	a.states = append(a.states, &s)
	return &s
}

// before returns a state from which the text of t leads to next.
func (a *automaton) before(next *state, t term) *state {
	if a.unfit {
		return next
	}
	switch t := t.(type) {
	case *character:
		a.classes[t] = true
		return a.add(state{class: t}, next)
	case sequence:
		order := slices.Backward(t)
		if a.backward {
			order = slices.All(t)
		}
		for _, part := range order {
			next = a.before(next, part)
		}
		return next
	case choice:
		options := make([]*state, len(t))
		for i, option := range t {
			options[i] = a.before(next, option)
		}
		return a.add(state{}, options...)
	case *group:
		return a.before(next, t.body)
	case *repeat:
		return a.repeated(next, t)
	case *edge:
		return a.gate(next, t.fact, t.negated)
	case *lookaround:
		return a.gate(next, a.lookaround(t), t.negated)
	default:
		a.unfit = true
		return next
	}
}

func (a *automaton) gate(next *state, fact facts, negated bool) *state {
	a.asks |= fact
	return a.add(state{fact: fact, negated: negated}, next)
}

func (b *builder) lookaround(look *lookaround) facts {
	if fact, ok := b.factOf[look]; ok {
		return fact
	}
	// What follows a place is found for all places at once by reading the text
	// from its end.
	finder := b.scanner(look.body, !look.behind)
	fact := firstLookaround << len(b.program.lookarounds)
	b.unfit = b.unfit || fact == 0
	b.program.lookarounds = append(b.program.lookarounds, finder)
	b.factOf[look] = fact
	return fact
}

func (a *automaton) repeated(next *state, r *repeat) *state {
	first := next
	if r.most >= a.endlessFrom && r.most > r.least {
		a.program.longestText = min(a.program.longestText, r.most)
		first = a.add(state{}, next)
		first.next = append(first.next, a.before(first, r.body))
	} else {
		rounds, base := r.most-r.least, len(a.states)
		for round := rounds; round > 0 && !a.unfit; round-- {
			from := len(a.states)
			first = a.add(state{}, a.before(first, r.body), next)
			// Of nested counts, the largest decides the family.
			for i, s := range a.states[from:] {
				if max(s.rounds, 1) < rounds {
					s.family, s.round, s.rounds = int32(base+i), round, rounds
				}
			}
		}
	}
	for count := 0; count < r.least && !a.unfit; count++ {
		first = a.add(state{}, a.before(first, r.body))
	}
	return first
}
