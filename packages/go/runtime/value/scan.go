package value

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// numberEnd gives the end of the number that starts at an offset, or -1.
func numberEnd(text string, at int) int {
	has := func(c byte) bool { return at < len(text) && text[at] == c }
	digits := func() bool {
		start := at
		for at < len(text) && text[at]-'0' <= 9 {
			at++
		}
		return at > start
	}
	if has('-') {
		at++
	}
	if has('0') {
		at++
	} else if !digits() {
		return -1
	}
	if has('.') {
		if at++; !digits() {
			return -1
		}
	}
	if has('e') || has('E') {
		if at++; has('+') || has('-') {
			at++
		}
		if !digits() {
			return -1
		}
	}
	return at
}

// string reads from an opening quote to its closing one.
func (p *parser) string() string {
	var unescaped []byte
	text, start := p.text, p.at+1
	for at := start; at < len(text); {
		c := text[at]
		if isPlain[c] {
			at++
			continue
		}
		if c == '"' {
			if p.at = at + 1; unescaped == nil {
				return text[start:at]
			}
			return string(append(unescaped, text[start:at]...))
		}
		size := 0
		if c == '\\' {
			var r rune
			r, size = escapeAt(text[at:])
			unescaped = utf8.AppendRune(append(unescaped, text[start:at]...), r)
			start = at + size
		} else {
			_, size = utf8.DecodeRuneInString(text[at:])
		}
		if size < 2 {
			p.at = at
			p.fail()
			return ""
		}
		at += size
	}
	p.at = len(text)
	p.fail()
	return ""
}

// escapeAt gives the character of an escape and its length, which is zero for an invalid one.
// Half of a surrogate pair has no UTF-8, and becomes U+FFFD.
func escapeAt(text string) (rune, int) {
	if len(text) >= 2 {
		if at := strings.IndexByte(`"\/bfnrt`, text[1]); at >= 0 {
			return rune("\"\\/\b\f\n\r\t"[at]), 2
		}
	}
	first, ok := codeUnit(text)
	if !ok {
		return 0, 0
	}
	if utf16.IsSurrogate(first) {
		second, _ := codeUnit(text[6:])
		if pair := utf16.DecodeRune(first, second); pair != utf8.RuneError {
			return pair, 12
		}
	}
	return first, 6
}

func codeUnit(text string) (rune, bool) {
	if len(text) < 6 || text[:2] != `\u` {
		return 0, false
	}
	unit, err := strconv.ParseUint(text[2:6], 16, 16)
	return rune(unit), err == nil
}
