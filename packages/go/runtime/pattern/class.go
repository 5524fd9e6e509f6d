package pattern

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
)

// syntaxCharacters stand for themselves only after a backslash.
const syntaxCharacters = `^$\.*+?()[]{}|`

var (
	digitSet = runeSet{{'0', '9'}}
	wordSet  = runeSet{{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}
	spaceSet = union(setOf(unicode.Zs), runeSet{{'\t', '\r'}, {0x2028, 0x2029}, {0xfeff, 0xfeff}})
	dotSet   = runeSet{{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}}.inverse()
)

// characterSet reads a term that takes one character.
func (p *parser) characterSet() runeSet {
	switch {
	case p.take("."):
		return dotSet
	case p.take("[^"):
		return p.class().inverse()
	case p.take("["):
		return p.class()
	}
	if set, ok := p.classEscape(); ok {
		return set
	}
	if p.take(`\`) {
		r := p.escape()
		return runeSet{{r, r}}
	}
	r := p.takeRune()
	if strings.ContainsRune(syntaxCharacters, r) {
		p.fail("a " + string(r) + " is out of place")
	}
	return runeSet{{r, r}}
}

// class reads the members of a class and its closing bracket.
func (p *parser) class() runeSet {
	var members []runeSet
	for p.err == nil && !p.take("]") {
		if set, ok := p.classEscape(); ok {
			if p.takeRangeHyphen() {
				p.fail("a range starts with a class")
			}
			members = append(members, set)
			continue
		}
		low := p.classRune()
		high := low
		if p.takeRangeHyphen() {
			high = p.classRune()
		}
		if high < low {
			p.fail("a range is out of order")
		}
		members = append(members, runeSet{{low, high}})
	}
	return union(members...)
}

func (p *parser) takeRangeHyphen() bool {
	return !strings.HasPrefix(p.rest, "-]") && p.take("-")
}

func (p *parser) classRune() rune {
	switch {
	case p.take(`\b`):
		return '\b'
	case p.take(`\-`):
		return '-'
	case p.take(`\`):
		return p.escape()
	}
	return p.takeRune()
}

// classEscape reads an escape that stands for many characters, if one is next.
func (p *parser) classEscape() (runeSet, bool) {
	switch {
	case p.take(`\d`):
		return digitSet, true
	case p.take(`\D`):
		return digitSet.inverse(), true
	case p.take(`\w`):
		return wordSet, true
	case p.take(`\W`):
		return wordSet.inverse(), true
	case p.take(`\s`):
		return spaceSet, true
	case p.take(`\S`):
		return spaceSet.inverse(), true
	case p.take(`\p{`):
		return p.property(), true
	case p.take(`\P{`):
		return p.property().inverse(), true
	}
	return nil, false
}

func (p *parser) property() runeSet {
	name := p.takeUntil("}")
	set := propertySet(name)
	if set == nil {
		p.fail("the Unicode property " + name + " is not known")
	}
	return set
}

// escape reads what follows the backslash in the escape of one character.
func (p *parser) escape() rune {
	r := p.takeRune()
	if i := strings.IndexRune("fnrtv", r); i >= 0 {
		return rune("\f\n\r\t\v"[i])
	}
	switch {
	case r == 'u':
		return p.unicodeEscape()
	case r == 'x':
		return p.hex(2)
	case r == 'c' && p.rest != "" && isLetter(p.rest[0]):
		return p.takeRune() % 32
	case r == '0' && p.takeDigits() == "":
		return 0
	case r != '/' && !strings.ContainsRune(syntaxCharacters, r):
		p.fail(`the escape \` + string(r) + " is not valid")
	}
	return r
}

// unicodeEscape reads what follows \u. Two escapes may spell a surrogate pair.
func (p *parser) unicodeEscape() rune {
	if p.take("{") {
		r := p.hex(strings.IndexByte(p.rest, '}'))
		p.take("}")
		return r
	}
	r := p.hex(4)
	if second, ok := strings.CutPrefix(p.rest, `\u`); ok && len(second) >= 4 {
		low, _ := strconv.ParseUint(second[:4], 16, 16)
		if whole := utf16.DecodeRune(r, rune(low)); whole != unicode.ReplacementChar {
			p.rest = second[4:]
			return whole
		}
	}
	return r
}

// hex reads a code point of so many hexadecimal digits.
func (p *parser) hex(length int) rune {
	if length > 0 && length <= len(p.rest) {
		if code, err := strconv.ParseUint(p.rest[:length], 16, 32); err == nil && code <= unicode.MaxRune {
			p.rest = p.rest[length:]
			return rune(code)
		}
	}
	p.fail("a hexadecimal escape is not valid")
	return 0
}
