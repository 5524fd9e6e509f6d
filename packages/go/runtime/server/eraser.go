package server

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	masked = "[masked]"
	// longestText bounds a text in a log. The rest is cut off.
	longestText = 8192
	// A longer secret is looked for piece by piece, which also finds most of one that was cut off.
	pieceSize = 16
	// A shorter secret would match all over a text, and so counts only as a whole word.
	shortestInside = 4
	// overhang is enough for a piece that begins before the cut, in its longest escapes.
	overhang = 64 * pieceSize
	// escapeLayers is how often a secret may have been escaped: quoted, in a URL, quoted again.
	escapeLayers = 3
)

// eraser takes secrets out of texts, also where they are quoted or escaped for a URL.
// The work on a text does not depend on the number of secrets.
type eraser struct {
	pieces  map[string]struct{}
	lengths [pieceSize + 1]bool
}

// reading is a text with some of its escapes undone.
type reading struct {
	text string
	// offsets says where in the original each byte begins, and then where the last one ends.
	offsets []int
}

func (e *eraser) add(secret string) {
	text := folded(secret)
	if strings.TrimSpace(text) == "" {
		return
	}
	if e.pieces == nil {
		e.pieces = map[string]struct{}{}
	}
	length := min(len(text), pieceSize)
	e.lengths[length] = true
	for start := 0; start < len(text); start += pieceSize {
		from := min(start, len(text)-length)
		e.pieces[text[from:from+length]] = struct{}{}
	}
}

func (e *eraser) erase(whole string) string {
	text := whole[:min(len(whole), longestText+overhang)]
	hidden := make([]bool, len(text))
	if len(e.pieces) > 0 {
		for _, r := range readingsOf(text) {
			e.mark(r, hidden)
		}
	}

	var shown strings.Builder
	end := min(len(text), longestText)
	for i := range end {
		if !hidden[i] {
			shown.WriteByte(text[i])
		} else if i == 0 || !hidden[i-1] {
			shown.WriteString(masked)
		}
	}
	if len(whole) > end {
		fmt.Fprintf(&shown, "… (%d more bytes)", len(whole)-end)
	}
	return shown.String()
}

func (e *eraser) mark(r reading, hidden []bool) {
	text := folded(r.text)
	for length, isUsed := range e.lengths {
		for start, end := 0, length; isUsed && end <= len(text); start, end = start+1, end+1 {
			if _, found := e.pieces[text[start:end]]; !found {
				continue
			}
			if length < shortestInside && (start > 0 && isWord(text[start-1]) || end < len(text) && isWord(text[end])) {
				continue
			}
			for i := r.offsets[start]; i < r.offsets[end]; i++ {
				hidden[i] = true
			}
		}
	}
}

// folded evens out that a form writes a space as a plus.
func folded(text string) string {
	return strings.ReplaceAll(text, "+", " ")
}

func readingsOf(text string) []reading {
	offsets := make([]int, len(text)+1)
	for i := range offsets {
		offsets[i] = i
	}
	readings := []reading{{text, offsets}}
	for range escapeLayers {
		for _, r := range readings {
			for _, next := range []reading{r.undo('\\', unquoteOne), r.undo('%', unescapeOne)} {
				if !slices.ContainsFunc(readings, func(known reading) bool { return known.text == next.text }) {
					readings = append(readings, next)
				}
			}
		}
	}
	return readings
}

// undo replaces each escape that starts with sign. read gives its meaning and its size, or a size of 0.
func (r reading) undo(sign byte, read func(string) (string, int)) reading {
	if strings.IndexByte(r.text, sign) < 0 {
		return r
	}
	var text []byte
	var offsets []int
	for i := 0; i < len(r.text); {
		meant, size := r.text[i:i+1], 1
		if r.text[i] == sign {
			if escaped, n := read(r.text[i:]); n > 0 {
				meant, size = escaped, n
			}
		}
		text = append(text, meant...)
		for range len(meant) {
			offsets = append(offsets, r.offsets[i])
		}
		i += size
	}
	return reading{string(text), append(offsets, r.offsets[len(r.text)])}
}

func unquoteOne(text string) (string, int) {
	char, isRune, rest, err := strconv.UnquoteChar(text, '"')
	switch {
	case err == nil && isRune:
		return string(utf8.AppendRune(nil, char)), len(text) - len(rest)
	case err == nil:
		return string([]byte{byte(char)}), len(text) - len(rest)
	case len(text) > 1:
		return text[1:2], 2
	}
	return "", 0
}

func unescapeOne(text string) (string, int) {
	if !startsEscape(text) {
		return "", 0
	}
	return string([]byte{unhex(text[1])<<4 | unhex(text[2])}), 3
}
