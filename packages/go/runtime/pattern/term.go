package pattern

import "math"

// endless is the upper count of a repeat that has none.
const endless = math.MaxInt

// syntax is a pattern as a tree.
type syntax struct {
	root term
	// groups is how many groups capture.
	groups int
}

// term is a pointer to one of the types below, or a sequence or a choice.
type term any

type (
	sequence []term
	choice   []term

	character struct{ set runeSet }

	group struct {
		body  term
		index int
	}

	backreference struct{ group int }

	repeat struct {
		body        term
		least, most int
		lazy        bool
		// The groups inside it are firstGroup up to, but without, endGroup.
		firstGroup, endGroup int
	}

	edge struct {
		fact    facts
		negated bool
	}

	lookaround struct {
		body            term
		behind, negated bool
	}
)

// facts is a set of what holds at a place between two characters.
type facts uint32

const (
	atStart facts = 1 << iota
	atEnd
	atWordEdge
	// Each lookaround takes one bit, from this one on.
	firstLookaround
)

// edgesAt returns which of atStart, atEnd and atWordEdge hold before text[i].
func edgesAt(text string, i int) facts {
	var here facts
	if i == 0 {
		here = atStart
	}
	if i == len(text) {
		here |= atEnd
	}
	if (i > 0 && isWordByte(text[i-1])) != (i < len(text) && isWordByte(text[i])) {
		here |= atWordEdge
	}
	return here
}

func isWordByte(b byte) bool { return isLetter(b) || isDigit(b) || b == '_' }

func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

func isDigit(b byte) bool { return b >= '0' && b <= '9' }
