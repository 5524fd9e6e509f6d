package pattern

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"
)

func mustCompile(t testing.TB, source string) *Pattern {
	t.Helper()
	p, err := compile(source)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func as(n int) string { return strings.Repeat("a", n) }

func TestMeaning(t *testing.T) {
	for _, c := range []struct{ source, good, bad string }{
		{`b+`, "abc", "ac"},
		{`^a$`, "a", "a\n"},
		{`^.$`, "😀", "\u2028"},
		{`^\s$`, "\ufeff", "\u0085"},
		{`^\S\W\D$`, "aé٣", "a_٣"},
		{`^[^]$`, "\n", ""},
		{`a[]|b`, "b", "a"},
		{`^[\b\-\]a-c-]+$`, "\b-]b", "d"},
		{`^[^\d\s]$`, "x", "\u00a0"},
		{`^\x61\u00e9\u{1F600}\uD83D\uDE00\cJ\0\/$`, "aé😀😀\n\x00/", "aé😀\n\x00/"},
		{`^[\uD83D\uDE00-\uD83D\uDE02]$`, "😁", "😃"},
		{`^\p{Lu}\P{Letter}\p{gc=Nd}\p{Script=Greek}\p{White_Space}$`, "É-٣λ ", "É-٣l "},
		{`\bfoo\B`, "é fooo", "afoo1 foo"},
		{`^(?=.*\d)(?=.*[A-Z])(?!.*\s).{8,}$`, "pässWord1", "päss Word1"},
		{`(?<=\$)\d(?<!0)`, "$0 $1", "$0 1"},
		{`(?=a(?<!ba))`, "bab a", "bab"},
		{`^(?<q>['"]).*\k<q>$`, `'a"'`, `'a"`},
		{`^(?:(a)|b)+\1$`, "ab", "aba"},
		{`(?<=\1(a))b`, "aab", "ab"},
		{`^(?=(a+?))\1b`, "ab", "aab"},
		{`^\1(a)$`, "a", "aa"},
		{`^é{1,64}$`, strings.Repeat("é", 64), strings.Repeat("é", 65)},
		{`^(?:a{0,2}b?){0,3}$`, "aabaaaa", "aabaaaaa"},
		{`^\uFFFD{2}$`, "\xf0\x9f", "\xff"},
		{`^a{0,99999999999999999999}$`, "aa", "b"},
	} {
		p := mustCompile(t, c.source)
		for text, want := range map[string]bool{c.good: true, c.bad: false} {
			tried, _ := backtrack(p.syntax, text, &Budget{})
			if got := p.Match(text); got != want || tried != want {
				t.Errorf("%s on %q: got %v, and %v by trying; want %v", c.source, text, got, tried, want)
			}
		}
	}
}

func TestInvalid(t *testing.T) {
	sources := strings.Fields(`( ) [a a** {1} a{ a{2,1} a{,1} ] } \ \a \- \00 \c1 \x1 \u{110000} \u{} \1 \k<a> \k
		[b-a] [\d-a] [a-\d] [\B] (?i:a) (?<1>a) (?<a>a)(?<a>b) (?<a (?=a)* ^* \p{Nope} \p{L \pL`)
	for _, source := range append(sources, strings.Repeat("(", 1e5)+strings.Repeat(")", 1e5)) {
		if _, err := Compile(source); err == nil {
			t.Errorf("%.40s compiled", source)
		}
	}
}

func TestVerdictWithinBudget(t *testing.T) {
	long := as(100_000)
	for _, c := range []struct{ source, good, bad string }{
		{`^(?!.*(.).*\1).+$`, "abcdefghijklmnopqrstuvwxyz0123456789", "abcdefga"},
		{`^((ab){1,9999}c){1,9999}$`, "ababc", "abac"},
		{`^.{0,5000}!$`, as(5000) + "!", as(5001) + "!"},
		{`^a{1,10485760}$`, long, long + "!"},
		{`.{500,}`, as(600), as(499)},
		{`^(.{0,80}\n?){0,100}$`, strings.Repeat(as(70)+"\n", 50), strings.Repeat("\n", 101)},
		{`a{1,5000}$`, long, long + "!"},
		{`^(\b\w+\b ?)*$`, long, long + "!"},
		{`^(a|aa)+$`, long, long + "!"},
		{`^([a-z]+/?){3,1016}$`, long, long + "!"},
		{`(?=(a+)+$)(?<!^(a*)*b)`, long, long + "!"},
		{strings.Repeat(`(?!b)`, 40) + `\w`, "a", "b"},
	} {
		p := mustCompile(t, c.source)
		for text, want := range map[string]bool{c.good: true, c.bad: false} {
			if got, decided := p.Test(text, &Budget{}); got != want || !decided {
				t.Errorf("%s on %d bytes: got %v, %v; want %v, true", c.source, len(text), got, decided, want)
			}
		}
	}
}

func TestTextsShareABudget(t *testing.T) {
	p := mustCompile(t, `^(a+)+\1$`)
	var budget Budget
	verdicts := 0
	for range 1000 {
		if _, decided := p.Test(as(10)+"!", &budget); decided {
			verdicts++
		}
	}
	if verdicts == 0 || verdicts == 1000 {
		t.Errorf("came to %d verdicts of 1000", verdicts)
	}
}

// This pattern has 2^24 fronts, so a random text keeps asking for new ones.
func TestLearningIsBounded(t *testing.T) {
	p := mustCompile(t, `a[ab]{23}!`)
	random := rand.New(rand.NewPCG(1, 2))
	text := make([]byte, 200_000)
	for i := range text {
		text[i] = "ab"[random.IntN(2)]
	}
	if _, decided := p.Test(string(text), &Budget{}); decided {
		t.Error("did not give up")
	}
	if kept := len(p.tiers[0].program.main.fronts); kept > mostRemembered/costOfLearning {
		t.Errorf("remembers %d fronts", kept)
	}
	if !p.Match(as(24)+"!") || p.Match(as(23)+"!") {
		t.Error("is wrong after forgetting")
	}
}

func TestManyGoroutines(t *testing.T) {
	p := mustCompile(t, `^(?!0)\d{1,70}\b$`)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			for n := range 100 {
				if got := p.Match(strings.Repeat("1", n)); got != (n >= 1 && n <= 70) {
					t.Errorf("%d digits: got %v", n, got)
				}
			}
		})
	}
	group.Wait()
}

var usual = []struct{ source, text string }{
	{`^[a-z][a-z0-9-]{2,62}$`, "my-first-project-2030"},
	{`^\p{L}+( \p{L}+)*$`, "Zoë Saldaña"},
	{`^(?=.*\d)(?=.*[A-Z]).{8,}$`, "Password1234"},
}

func TestUsualPatternsDoNotAllocate(t *testing.T) {
	for _, c := range usual {
		p := mustCompile(t, c.source)
		if n := testing.AllocsPerRun(10, func() { p.Match(c.text) }); n != 0 {
			t.Errorf("%s: %v allocations", c.source, n)
		}
	}
}

func BenchmarkMatch(b *testing.B) {
	for i, c := range usual {
		p := mustCompile(b, c.source)
		b.Run(fmt.Sprint(i), func(b *testing.B) {
			for b.Loop() {
				p.Match(c.text)
			}
		})
	}
}

// unlikeRegexp finds what the regexp package reads in another way.
var unlikeRegexp = regexp.MustCompile(`\\[sSpP\d]|\[\^?\]|\[:|[{,]0\d`)

// FuzzMatch holds the automaton to the backtracker, and both to the regexp
// package where that reads the pattern alike.
func FuzzMatch(f *testing.F) {
	f.Add(`^(a|b{1,3}){0,4}c?$`, "abbbac")
	f.Add(`\b[^a-c\d]+?\B.`, "a xyé")
	f.Add(`(?<=a(?!b))(?=\w*$)`, "abac")
	f.Add(`(?<n>a*)+\k<n>\u{62}`, "aab")
	f.Add(`^(\p{L}{0,2}-?){1,70}$`, "é-\xffa")
	f.Fuzz(func(t *testing.T, source, text string) {
		p, err := compile(source)
		if err != nil {
			return
		}
		got, decided := p.Test(text, &Budget{})
		if !decided {
			return
		}
		if tried, ok := backtrack(p.syntax, text, &Budget{}); ok && tried != got {
			t.Fatalf("%s on %q: got %v, but %v by trying", source, text, got, tried)
		}
		if unlikeRegexp.MatchString(source) || !utf8.ValidString(text) || strings.ContainsAny(text, "\r\u2028\u2029") {
			return
		}
		if oracle, err := regexp.Compile(source); err == nil && oracle.MatchString(text) != got {
			t.Fatalf("%s on %q: got %v, unlike regexp", source, text, got)
		}
	})
}
