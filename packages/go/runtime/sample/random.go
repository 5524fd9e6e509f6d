package sample

import (
	"hash/fnv"
	"math/rand/v2"
)

// chance makes choices that are the same for the same seed.
type chance struct {
	source *rand.PCG
}

func newChance(seed string) chance {
	hash := fnv.New64a()
	hash.Write([]byte(seed))
	return chance{rand.NewPCG(hash.Sum64(), uint64(len(seed)))}
}

// below gives a number from 0 to n-1.
func (c chance) below(n int) int {
	return int(c.source.Uint64() % uint64(max(n, 1)))
}

// between includes both ends.
func (c chance) between(low, high int) int {
	return low + c.below(high-low+1)
}

func (c chance) pick(texts ...string) string {
	return texts[c.below(len(texts))]
}

// text draws length characters from an ASCII alphabet.
func (c chance) text(alphabet string, length int) string {
	drawn := make([]byte, length)
	for i := range drawn {
		drawn[i] = alphabet[c.below(len(alphabet))]
	}
	return string(drawn)
}
