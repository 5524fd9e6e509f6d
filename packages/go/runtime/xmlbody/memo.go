package xmlbody

import (
	"sync"
	"sync/atomic"
)

// A memo keeps a result for each key. Goroutines that race may each compute it, but all get the first.
type memo[Key comparable, Result any] struct{ known sync.Map }

func (m *memo[Key, Result]) get(key Key, compute func() Result) Result {
	result, ok := m.known.Load(key)
	if !ok {
		result, _ = m.known.LoadOrStore(key, compute())
	}
	return result.(Result)
}

// lazy does the same for one result.
func lazy[Result any](cell *atomic.Pointer[Result], compute func() *Result) *Result {
	if cell.Load() == nil {
		cell.CompareAndSwap(nil, compute())
	}
	return cell.Load()
}

func filter[Item any](items []Item, keep func(Item) bool) []Item {
	var kept []Item
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
