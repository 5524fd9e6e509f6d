package pattern

import "slices"

// Repeats multiply, so a sample takes no more steps than this.
const stepsToSample = 1 << 20

// Sample makes up a text that is likely to match, in ASCII where it can. It heeds edges and
// lookarounds only in part, so check the text with Match. pick must give a number from 0 to n-1.
// A repeat takes at most extra turns more than it must.
func (p *Pattern) Sample(pick func(n int) int, extra int) string {
	s := sampler{pick: pick, extra: extra, captured: map[int][]rune{}}
	s.walk(p.syntax.root)
	return string(s.text)
}

type sampler struct {
	pick     func(n int) int
	extra    int
	steps    int
	text     []rune
	captured map[int][]rune
	// wanted has the characters that a lookahead has asked for, and that are not in the text yet.
	wanted []rune
}

func (s *sampler) walk(t term) {
	s.steps++
	switch t := t.(type) {
	case sequence:
		for _, part := range t {
			s.walk(part)
		}
	case choice:
		s.walk(t[s.pick(len(t))])
	case *character:
		s.draw(t.set)
	case *group:
		start := len(s.text)
		s.walk(t.body)
		s.captured[t.index] = slices.Clone(s.text[start:])
	case *backreference:
		if s.steps += len(s.captured[t.group]); s.steps < stepsToSample {
			s.text = append(s.text, s.captured[t.group]...)
		}
	case *repeat:
		turns := min(t.least, stepsToSample) + s.pick(min(t.most-t.least, s.extra)+1)
		for ; turns > 0 && s.steps < stepsToSample; turns-- {
			s.walk(t.body)
		}
	case *lookaround:
		if !t.negated && !t.behind {
			ahead := sampler{pick: s.pick, steps: s.steps, captured: s.captured}
			ahead.walk(t.body)
			s.wanted, s.steps = append(s.wanted, ahead.text...), ahead.steps
		}
	}
}

func (s *sampler) draw(set runeSet) {
	if i := slices.IndexFunc(s.wanted, set.contains); i >= 0 && s.pick(4) > 0 {
		s.text, s.wanted = append(s.text, s.wanted[i]), slices.Delete(s.wanted, i, i+1)
		return
	}
	var plain, printable []rune
	for r := ' '; r <= '~'; r++ {
		if set.contains(r) {
			printable = append(printable, r)
			if isLetter(byte(r)) || isDigit(byte(r)) {
				plain = append(plain, r)
			}
		}
	}
	switch {
	case plain != nil:
		s.text = append(s.text, plain[s.pick(len(plain))])
	case printable != nil:
		s.text = append(s.text, printable[s.pick(len(printable))])
	case len(set) > 0:
		span := set[s.pick(len(set))]
		s.text = append(s.text, span.low+rune(s.pick(int(span.high-span.low)+1)))
	}
}
