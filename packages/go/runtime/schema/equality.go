package schema

import (
	"cmp"
	"hash/maphash"
	"slices"

	"genruntime/value"
)

// hashSeed is random, so that a sender can't choose values whose hashes collide.
var hashSeed = maphash.MakeSeed()

// equal compares as JSON does, and reads no more members than a has.
func (r *run) equal(a, b value.Value) bool {
	r.steps += 1 + len(b.Text())>>4
	switch {
	case a.Kind() != b.Kind():
		return false
	case a.Kind() == value.KindArray:
		return slices.EqualFunc(a.Items(), b.Items(), r.equal)
	case a.Kind() != value.KindObject:
		return value.Equal(a, b)
	}
	count := 0
	for k, child := range childrenOf(a) {
		if count++; !r.equal(child, b.Get(k.name)) {
			return false
		}
	}
	return r.countUpTo(b, count) == count
}

func (r *run) areDistinct(items []value.Value) bool {
	if len(items) < 2 {
		return true
	}
	type hashed struct {
		hash  uint64
		index int
	}
	sorted := slices.Grow(make([]hashed, 0, fewItems), len(items))
	for i, item := range items {
		sorted = append(sorted, hashed{r.hash(item), i})
	}
	slices.SortFunc(sorted, func(a, b hashed) int { return cmp.Compare(a.hash, b.hash) })
	for i, first := range sorted {
		for j := i + 1; j < len(sorted) && sorted[j].hash == first.hash; j++ {
			if r.equal(items[first.index], items[sorted[j].index]) {
				return false
			}
		}
	}
	return true
}

// hash is the same for equal values. A costly one is kept, since each list around a value may ask for it.
func (r *run) hash(v value.Value) uint64 {
	r.steps += 1 + len(v.Text())>>4
	switch v.Kind() {
	case value.KindNumber:
		return maphash.Comparable(hashSeed, v.Decimal())
	case value.KindFile:
		return maphash.Comparable(hashSeed, v.Identity())
	case value.KindArray, value.KindObject:
		return r.hashContainer(v)
	}
	return maphash.String(hashSeed, v.Text()) + uint64(v.Kind())
}

func (r *run) hashContainer(v value.Value) uint64 {
	if known, ok := r.hashes[v.Identity()]; ok {
		return known
	}
	type entry struct {
		key  key
		hash uint64
	}
	// A sum is the same in any order of the keys.
	before, sum := r.steps, uint64(v.Kind())
	for k, child := range childrenOf(v) {
		r.steps += len(k.name) >> 4
		sum += maphash.Comparable(hashSeed, entry{k, r.hash(child)})
	}
	if r.steps-before >= worthKeeping {
		put(&r.hashes, v.Identity(), sum)
	}
	return sum
}

// put adds to a map that may not have been made yet.
func put[K comparable, V any](m *map[K]V, k K, v V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[k] = v
}
