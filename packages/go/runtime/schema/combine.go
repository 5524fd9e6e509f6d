package schema

import (
	"encoding/binary"
	"slices"
	"sync"
	"sync/atomic"
)

// Keyword is a way to make one schema of several.
type Keyword string

// The keywords that Combine takes.
const (
	AllOf Keyword = "allOf"
	AnyOf Keyword = "anyOf"
)

// mostCombinations bounds what is kept, since requests choose which combinations are made.
const mostCombinations = 10_000

type combinations struct {
	lastID atomic.Uint64
	count  atomic.Int64
	byKey  sync.Map
}

// Combine makes one schema of several. The same members give the very same
// schema, so that what is known of it is found again at each level of a recursive one.
func (g *Graph) Combine(keyword Keyword, written []*Schema) *Schema {
	members := set[*Schema]{items: []*Schema{}}
	for _, member := range written {
		if g.factsOf(member).madeBy == keyword {
			members.add(member.AllOf...)
			members.add(member.AnyOf...)
		} else {
			members.add(g.Resolve(member))
		}
	}
	if len(members.items) == 1 {
		return members.items[0]
	}
	key := g.combinationKey(keyword, members.items)
	if known, ok := g.combined.byKey.Load(key); ok {
		return known.(*Schema)
	}
	made := new(Schema)
	if keyword == AllOf {
		made.AllOf = members.items
	} else {
		made.AnyOf = members.items
	}
	made.facts.Store(&facts{graph: g, madeBy: keyword})
	if g.combined.count.Add(1)%mostCombinations == 0 {
		g.combined.byKey.Clear()
	}
	known, _ := g.combined.byKey.LoadOrStore(key, made)
	return known.(*Schema)
}

func (g *Graph) combinationKey(keyword Keyword, members []*Schema) string {
	ids := make([]uint64, len(members))
	for i, member := range members {
		id := &g.factsOf(member).id
		if id.Load() == 0 {
			id.CompareAndSwap(0, g.combined.lastID.Add(1))
		}
		ids[i] = id.Load()
	}
	slices.Sort(ids)
	key := []byte(keyword)
	for _, id := range ids {
		key = binary.AppendUvarint(key, id)
	}
	return string(key)
}
