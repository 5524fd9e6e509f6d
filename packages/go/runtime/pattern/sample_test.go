package pattern

import (
	"math/rand/v2"
	"testing"
)

func TestSampleMatches(t *testing.T) {
	for _, source := range []string{
		``, `^[A-Z]{2}-\d{4,}$`, `^(cat|dog)s?\b`, `^(?<quote>['"])\w+\k<quote>$`, `^\p{Script=Greek}+\s[^\w\s]$`, `^[😀-😎]{300}$`,
	} {
		p, err := Compile(source)
		if err != nil {
			t.Fatal(err)
		}
		random := rand.New(rand.NewPCG(1, 2))
		for range 20 {
			if text := p.Sample(random.IntN, 8); !p.Match(text) {
				t.Errorf("%q does not match %s", text, source)
			}
		}
	}
}

func TestSampleIsBounded(t *testing.T) {
	p, err := Compile(`((((){9999}){9999}){9999}a){9999}`)
	if err != nil {
		t.Fatal(err)
	}
	if text := p.Sample(rand.IntN, 8); len(text) > stepsToSample {
		t.Errorf("got %d bytes", len(text))
	}
}
