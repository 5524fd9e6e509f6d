package pattern

import (
	"cmp"
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"
)

// runeRange includes both of its ends.
type runeRange struct{ low, high rune }

// runeSet is ranges in order, of which no two touch.
type runeSet []runeRange

func setOf(table *unicode.RangeTable) runeSet {
	var ranges runeSet
	add := func(low, high, stride rune) {
		if stride == 1 {
			ranges = append(ranges, runeRange{low, high})
			return
		}
		for r := low; r <= high; r += stride {
			ranges = append(ranges, runeRange{r, r})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return union(ranges)
}

// union also takes ranges that overlap or are out of order.
func union(sets ...runeSet) runeSet {
	ranges := slices.Concat(sets...)
	slices.SortFunc(ranges, func(a, b runeRange) int { return cmp.Compare(a.low, b.low) })
	merged := ranges[:0]
	for _, r := range ranges {
		if last := len(merged) - 1; last >= 0 && r.low <= merged[last].high+1 {
			merged[last].high = max(merged[last].high, r.high)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

func (s runeSet) inverse() runeSet {
	gaps := make(runeSet, 0, len(s)+1)
	var next rune
	for _, r := range s {
		if r.low > next {
			gaps = append(gaps, runeRange{next, r.low - 1})
		}
		next = r.high + 1
	}
	if next <= unicode.MaxRune {
		gaps = append(gaps, runeRange{next, unicode.MaxRune})
	}
	return gaps
}

func (s runeSet) contains(r rune) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].high >= r })
	return i < len(s) && s[i].low <= r
}

// alphabet sorts characters into kinds that no class of a pattern tells apart,
// so that an automaton needs one step for each kind.
type alphabet struct {
	ascii [utf8.RuneSelf]int32
	// The characters from starts[i] up to the next start are of kinds[i].
	starts []rune
	kinds  []int32
	size   int
}

func newAlphabet(classes map[*character]bool) alphabet {
	a := alphabet{starts: []rune{0}}
	for class := range classes {
		for _, r := range class.set {
			a.starts = append(a.starts, r.low, r.high+1)
		}
	}
	slices.Sort(a.starts)
	a.starts = slices.Clone(slices.Compact(a.starts))
	a.kinds = make([]int32, len(a.starts))

	// Each class splits its members off from the kinds that they had.
	var last int32
	for class := range classes {
		split := map[int32]int32{}
		for _, r := range class.set {
			for i, _ := slices.BinarySearch(a.starts, r.low); a.starts[i] <= r.high; i++ {
				if split[a.kinds[i]] == 0 {
					last++
					split[a.kinds[i]] = last
				}
				a.kinds[i] = split[a.kinds[i]]
			}
		}
	}
	dense := map[int32]int32{}
	for i, kind := range a.kinds {
		if _, ok := dense[kind]; !ok {
			dense[kind] = int32(len(dense))
		}
		a.kinds[i] = dense[kind]
	}
	a.size = len(dense)
	for r := range a.ascii {
		a.ascii[r] = a.kindOf(rune(r))
	}
	return a
}

func (a *alphabet) kindOf(r rune) int32 {
	i, found := slices.BinarySearch(a.starts, r)
	if !found {
		i--
	}
	return a.kinds[i]
}
