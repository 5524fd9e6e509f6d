package pattern

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"
	"unicode/utf8"
)

const (
	// mostRemembered bounds what requests can make a scanner keep, to some 10 MB.
	mostRemembered = 1_000_000
	// costOfLearning is charged for a step, beside one for each of its states.
	costOfLearning = 30
)

// scanner follows all ways through an automaton at once and remembers each step,
// so that a character costs one lookup. Only learning a step takes its lock.
type scanner struct {
	start, end *state
	states     int
	backward   bool
	asks       facts
	alphabet   alphabet
	first      atomic.Pointer[front]

	mu     sync.Mutex
	fronts map[string]*front
	used   int
	// A state is visited if its entry in marks is the current pass.
	marks []uint64
	pass  uint64
}

// front is where a text has led, after all the moves that take no character.
type front struct {
	// seeds are the states that the last character led to.
	seeds  []*state
	takers []*state
	// It is made for a place where known holds and nothing else does. Only the
	// facts in asks would make a difference.
	known, asks facts
	accepts     bool
	// dead says that no match can end here or further on.
	dead bool
	// after is by the kind of the next character.
	after []atomic.Pointer[front]
	// given is by the bit of one more fact that holds.
	given []atomic.Pointer[front]
}

// scan reports whether a match ends anywhere. places says which lookarounds
// hold at each byte. With a mark it goes on to the end, and sets that fact at
// each place where a match ends.
func (s *scanner) scan(text string, budget *Budget, places []facts, mark facts) (matched, decided bool) {
	if budget.learned > stepsToLearn {
		return false, false
	}
	f := s.first.Load()
	if f == nil {
		f = s.learnFirst(budget)
	}
	i, last := 0, len(text)
	if s.backward {
		i, last = last, 0
	}
	// No fact matters between the ends of the text, for most patterns.
	plain := !s.backward && s.asks&^(atStart|atEnd) == 0
	for budget.learned <= stepsToLearn {
		here := edgesAt(text, i)
		if places != nil {
			here |= places[i]
		}
		for here&f.asks != 0 {
			bit := bits.TrailingZeros32(uint32(here & f.asks))
			next := f.given[bit].Load()
			if next == nil {
				next = s.learnFact(f, bit, budget)
			}
			f = next
		}
		if f.accepts {
			if mark == 0 {
				return true, true
			}
			places[i] |= mark
		}
		if i == last || f.dead {
			return false, true
		}

		var r rune
		r, i = step(text, i, s.backward)
		f = s.follow(f, r, budget)
		if plain {
			f, i = s.skim(f, text, i)
		}
	}
	return false, false
}

// skim takes known steps over ASCII, for as long as nothing else is to be done.
func (s *scanner) skim(f *front, text string, i int) (*front, int) {
	for ; i < len(text) && text[i] < utf8.RuneSelf && !f.accepts && !f.dead; i++ {
		next := f.after[s.alphabet.ascii[text[i]]].Load()
		if next == nil {
			break
		}
		f = next
	}
	return f, i
}

// step returns the character after text[:i], or the last one in it, and the
// place beyond that. A byte that is not UTF-8 counts as U+FFFD.
func step(text string, i int, backward bool) (rune, int) {
	if backward {
		r, size := utf8.DecodeLastRuneInString(text[:i])
		return r, i - size
	}
	r, size := utf8.DecodeRuneInString(text[i:])
	return r, i + size
}

func (s *scanner) follow(f *front, r rune, budget *Budget) *front {
	var kind int32
	if r < utf8.RuneSelf {
		kind = s.alphabet.ascii[r]
	} else {
		kind = s.alphabet.kindOf(r)
	}
	next := f.after[kind].Load()
	if next == nil {
		next = s.learnStep(f, r, budget)
		f.after[kind].Store(next)
	}
	return next
}

func (s *scanner) learnFirst(budget *Budget) *front {
	s.mu.Lock()
	defer s.mu.Unlock()
	f := s.spread(nil, 0, budget)
	// The facts at the first place are still to be applied.
	f.dead = false
	s.first.Store(f)
	return f
}

func (s *scanner) learnFact(f *front, bit int, budget *Budget) *front {
	s.mu.Lock()
	defer s.mu.Unlock()
	next := s.spread(f.seeds, f.known|1<<bit, budget)
	f.given[bit].Store(next)
	return next
}

func (s *scanner) learnStep(f *front, r rune, budget *Budget) *front {
	var seeds []*state
	earliest := map[int32]*state{}
	for _, taker := range f.takers {
		if !taker.class.set.contains(r) {
			continue
		}
		if taker.rounds == 0 {
			seeds = append(seeds, taker.next...)
		} else if other := earliest[taker.family]; other == nil || taker.round < other.round {
			earliest[taker.family] = taker
		}
	}
	for _, taker := range earliest {
		seeds = append(seeds, taker.next...)
	}
	slices.SortFunc(seeds, func(a, b *state) int { return int(a.id - b.id) })
	seeds = slices.Compact(seeds)
	key := make([]byte, 0, 2*len(seeds))
	for _, seed := range seeds {
		key = binary.AppendUvarint(key, uint64(seed.id))
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	s.charge(budget, len(f.takers))
	next := s.fronts[string(key)]
	if next == nil {
		next = s.spread(seeds, 0, budget)
		if s.fronts == nil {
			s.fronts = map[string]*front{}
		}
		s.fronts[string(key)] = next
	}
	return next
}

// spread makes the moves that take no character, from seeds and from the start,
// since a match may begin anywhere. The caller holds the lock.
func (s *scanner) spread(seeds []*state, known facts, budget *Budget) *front {
	if s.marks == nil {
		s.marks = make([]uint64, s.states)
	}
	s.pass++
	f := &front{seeds: seeds, known: known}
	visited := 0
	for open := append(slices.Clip(seeds), s.start); len(open) > 0; {
		at := open[len(open)-1]
		open = open[:len(open)-1]
		if s.marks[at.id] == s.pass {
			continue
		}
		s.marks[at.id] = s.pass
		visited++
		f.asks |= at.fact &^ known
		if at.class != nil {
			f.takers = append(f.takers, at)
		} else if at.fact == 0 || (at.fact&known == 0) == at.negated {
			open = append(open, at.next...)
		}
	}
	f.accepts = s.marks[s.end.id] == s.pass
	// The edge at which a scan began never comes again.
	passed := atStart
	if s.backward {
		passed = atEnd
	}
	f.dead = known == 0 && len(f.takers) == 0 && !f.accepts && f.asks&^passed == 0
	f.after = make([]atomic.Pointer[front], s.alphabet.size)
	f.given = make([]atomic.Pointer[front], bits.Len32(uint32(f.asks)))
	s.used += len(f.after) + len(f.given)
	s.charge(budget, visited)
	return f
}

// charge counts the work on a step, and forgets all steps once they are too many.
func (s *scanner) charge(budget *Budget, states int) {
	budget.learned += costOfLearning + states
	if s.used += costOfLearning + states; s.used > mostRemembered {
		s.used, s.fronts = 0, nil
		s.first.Store(nil)
	}
}
