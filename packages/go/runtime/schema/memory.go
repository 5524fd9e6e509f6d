package schema

import (
	"slices"
	"sync"
	"sync/atomic"

	"genruntime/value"
)

// facts is what has been worked out about one schema in one graph. It hangs on
// the schema, so that it is found without a lock and goes when the schema does.
type facts struct {
	graph        *Graph
	resolved     atomic.Pointer[*Schema]
	flat         atomic.Pointer[[]*Schema]
	conjuncts    atomic.Pointer[[]*Schema]
	withInPlace  atomic.Pointer[[]*Schema]
	outline      atomic.Pointer[Outline]
	defaults     atomic.Pointer[[]value.Member]
	nodes        [2]atomic.Pointer[node]
	amidHidden   [2]atomic.Pointer[sync.Map]
	isHidden     [2]flag
	mayBeHidden  [2]flag
	holdsHidden  [2]flag
	holdsDefault flag
	// id tells schemas apart in the keys of Combine, and madeBy is the keyword that it joined this one with.
	id     atomic.Uint64
	madeBy Keyword
}

func (g *Graph) factsOf(s *Schema) *facts {
	known := s.facts.Load()
	if known == nil {
		s.facts.CompareAndSwap(nil, &facts{graph: g})
		known = s.facts.Load()
	}
	if known.graph == g {
		return known
	}
	shared, ok := g.shared.Load(s)
	if !ok {
		shared, _ = g.shared.LoadOrStore(s, &facts{graph: g})
	}
	return shared.(*facts)
}

// lazyPointer fills an empty cell. Goroutines that race may each compute, but
// all get the first result, so none waits and compute may come back to the cell.
func lazyPointer[T any](cell *atomic.Pointer[T], compute func() *T) *T {
	if known := cell.Load(); known != nil {
		return known
	}
	cell.CompareAndSwap(nil, compute())
	return cell.Load()
}

func lazy[T any](cell *atomic.Pointer[T], compute func() T) T {
	return *lazyPointer(cell, func() *T { return new(compute()) })
}

// flag is a bool that may not be known yet.
type flag struct{ state atomic.Uint32 }

const (
	flagUnknown = iota
	flagFalse
	flagTrue
)

func (f *flag) load() (is, known bool) {
	state := f.state.Load()
	return state == flagTrue, state != flagUnknown
}

func (f *flag) store(is bool) {
	if is {
		f.state.Store(flagTrue)
	} else {
		f.state.Store(flagFalse)
	}
}

func (f *flag) get(compute func() bool) bool {
	is, known := f.load()
	if !known {
		is = compute()
		f.store(is)
	}
	return is
}

// set keeps its items in the order that they came. A loop that counts up to
// len(items) also meets those that are added meanwhile.
type set[T comparable] struct {
	items []T
	index map[T]struct{}
}

// fewItems is the size up to which a set needs no index.
const fewItems = 16

func setOf[T comparable](items ...T) set[T] {
	var s set[T]
	s.add(items...)
	return s
}

func (s *set[T]) has(item T) bool {
	if s.index == nil {
		return slices.Contains(s.items, item)
	}
	_, ok := s.index[item]
	return ok
}

func (s *set[T]) add(items ...T) {
	for _, item := range items {
		if s.has(item) {
			continue
		}
		s.items = append(s.items, item)
		if s.index != nil {
			s.index[item] = struct{}{}
		} else if len(s.items) > fewItems {
			s.index = make(map[T]struct{}, 2*fewItems)
			for _, known := range s.items {
				s.index[known] = struct{}{}
			}
		}
	}
}

// closure returns the roots and all that next leads to from them, nearest first.
func closure[T comparable](next func(T) []T, roots ...T) []T {
	found := setOf(roots...)
	for i := 0; i < len(found.items); i++ {
		found.add(next(found.items[i])...)
	}
	return slices.Clip(found.items)
}

func every[T any](items []T, test func(T) bool) bool {
	for _, item := range items {
		if !test(item) {
			return false
		}
	}
	return true
}

func filter[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
