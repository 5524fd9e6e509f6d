package logbook

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"logbook/api"
)

// memoryStore keeps the last entries to arrive, and forgets the others.
type memoryStore struct {
	capacity int

	mu      sync.Mutex
	rows    map[string]*row
	arrived []string // The ids, the oldest first.
	sorted  []*row   // The newest first, or nil after a change.
}

func newMemoryStore(capacity int) *memoryStore {
	return &memoryStore{capacity: capacity, rows: map[string]*row{}}
}

func (s *memoryStore) add(_ context.Context, rows []row) ([]api.Entry, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	var added []api.Entry
	for _, row := range rows {
		if s.rows[row.id] == nil {
			s.rows[row.id] = &row
			s.arrived = append(s.arrived, row.id)
			s.sorted = nil
			added = append(added, row.entry)
		}
	}
	for len(s.arrived) > s.capacity {
		delete(s.rows, s.arrived[0])
		s.arrived = s.arrived[1:]
	}
	return added, nil
}

func (s *memoryStore) get(_ context.Context, id string) (*api.Entry, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if row := s.rows[id]; row != nil {
		return &row.entry, nil
	}
	return nil, nil
}

func (s *memoryStore) search(_ context.Context, wanted search) ([]api.Entry, error) {
	var found []api.Entry
	for _, row := range s.newestFirst() {
		if len(found) == wanted.limit || row.time < wanted.from {
			break
		}
		hasSeverity := wanted.severity == "" || row.entry.Severity == wanted.severity
		if hasSeverity && row.compare(wanted.before) < 0 && strings.Contains(row.folded, wanted.text) {
			found = append(found, row.entry)
		}
	}
	return found, nil
}

func (s *memoryStore) newestFirst() []*row {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.sorted == nil {
		s.sorted = slices.SortedFunc(maps.Values(s.rows), func(a, b *row) int {
			return b.compare(a.position)
		})
	}
	return s.sorted
}

func (s *memoryStore) close() error {
	return nil
}
