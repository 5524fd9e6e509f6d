package pattern

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// deepestGroup bounds the recursion of everything that walks a tree.
const deepestGroup = 500

// parser keeps its first error and then drops the rest of the source, which
// ends each of its loops.
type parser struct {
	source, rest string
	err          error
	depth        int
	groups       int
	// named has the groups by name and by number.
	named map[string]int
	// references are resolved at the end, since one may come before its group.
	references map[string]*backreference
	// characters has one term for each spelling of a class.
	characters map[string]*character
}

func parse(source string) (*syntax, error) {
	p := parser{
		source:     source,
		rest:       source,
		named:      map[string]int{},
		references: map[string]*backreference{},
		characters: map[string]*character{},
	}
	root := p.choice()
	if p.rest != "" {
		p.fail("a ) closes no group")
	}
	for name, reference := range p.references {
		var ok bool
		if reference.group, ok = p.named[name]; !ok {
			p.fail("there is no group " + name)
		}
	}
	return &syntax{root: root, groups: p.groups}, p.err
}

func (p *parser) fail(reason string) {
	if p.err == nil {
		p.err = fmt.Errorf("pattern %q: %s", p.source, reason)
	}
	p.rest = ""
}

// take consumes prefix if it comes next.
func (p *parser) take(prefix string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, prefix)
	return ok
}

// takeUntil consumes up to and with end, and returns what came before it.
func (p *parser) takeUntil(end string) string {
	text, rest, ok := strings.Cut(p.rest, end)
	if p.rest = rest; !ok {
		p.fail("a " + end + " is missing")
	}
	return text
}

func (p *parser) takeRune() rune {
	r, size := utf8.DecodeRuneInString(p.rest)
	if p.rest = p.rest[size:]; size == 0 {
		p.fail("it ends too soon")
	}
	return r
}

func (p *parser) takeDigits() string {
	n := 0
	for n < len(p.rest) && isDigit(p.rest[n]) {
		n++
	}
	digits := p.rest[:n]
	p.rest = p.rest[n:]
	return digits
}

// choice reads up to the end of the enclosing group.
func (p *parser) choice() term {
	var options choice
	for {
		var terms sequence
		for p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')' {
			terms = append(terms, p.term())
		}
		options = append(options, terms)
		if !p.take("|") {
			break
		}
	}
	if len(options) == 1 {
		return options[0]
	}
	return options
}

func (p *parser) term() term {
	switch {
	case p.take("^"):
		return &edge{fact: atStart}
	case p.take("$"):
		return &edge{fact: atEnd}
	case p.take(`\b`):
		return &edge{fact: atWordEdge}
	case p.take(`\B`):
		return &edge{fact: atWordEdge, negated: true}
	case p.take("(?="):
		return &lookaround{body: p.enclosed()}
	case p.take("(?!"):
		return &lookaround{body: p.enclosed(), negated: true}
	case p.take("(?<="):
		return &lookaround{body: p.enclosed(), behind: true}
	case p.take("(?<!"):
		return &lookaround{body: p.enclosed(), behind: true, negated: true}
	}
	firstGroup := p.groups
	atom := p.atom()
	least, most, ok := p.count()
	if !ok {
		return atom
	}
	return &repeat{
		body: atom, least: least, most: most, lazy: p.take("?"),
		firstGroup: firstGroup, endGroup: p.groups,
	}
}

func (p *parser) atom() term {
	switch {
	case p.take("(?:"):
		return p.enclosed()
	case p.take("(?<"):
		name := p.groupName()
		if _, taken := p.named[name]; taken {
			p.fail("two groups are named " + name)
		}
		p.named[name] = p.groups
		return p.group()
	case p.take("("):
		return p.group()
	case p.take(`\k<`):
		return p.reference(p.groupName())
	case len(p.rest) > 1 && p.rest[0] == '\\' && p.rest[1] != '0' && isDigit(p.rest[1]):
		p.take(`\`)
		return p.reference(p.takeDigits())
	}
	from := p.rest
	set := p.characterSet()
	spelling := from[:len(from)-len(p.rest)]
	if p.characters[spelling] == nil {
		p.characters[spelling] = &character{set}
	}
	return p.characters[spelling]
}

func (p *parser) group() term {
	index := p.groups
	p.groups++
	p.named[strconv.Itoa(p.groups)] = index
	return &group{index: index, body: p.enclosed()}
}

func (p *parser) groupName() string {
	var name []rune
	for p.err == nil && !p.take(">") {
		if p.take(`\u`) {
			name = append(name, p.unicodeEscape())
		} else {
			name = append(name, p.takeRune())
		}
	}
	if len(name) == 0 || name[0] >= '0' && name[0] <= '9' {
		p.fail("a group's name is not valid")
	}
	return string(name)
}

func (p *parser) reference(name string) term {
	if p.references[name] == nil {
		p.references[name] = &backreference{}
	}
	return p.references[name]
}

// enclosed reads the body of a group and its closing parenthesis.
func (p *parser) enclosed() term {
	if p.depth++; p.depth > deepestGroup {
		p.fail("its groups are nested too deeply")
	}
	body := p.choice()
	p.depth--
	if !p.take(")") {
		p.fail("a group is not closed")
	}
	return body
}

func (p *parser) count() (least, most int, ok bool) {
	switch {
	case p.take("*"):
		return 0, endless, true
	case p.take("+"):
		return 1, endless, true
	case p.take("?"):
		return 0, 1, true
	case !p.take("{"):
		return 0, 0, false
	}
	least = p.number()
	most = least
	if p.take(",}") {
		return least, endless, true
	}
	if p.take(",") {
		most = p.number()
	}
	if !p.take("}") || most < least {
		p.fail("a count is not valid")
	}
	return least, most, true
}

func (p *parser) number() int {
	digits := p.takeDigits()
	if digits == "" {
		p.fail("a count is not valid")
	}
	// For digits that overflow, Atoi gives the largest int, which is endless.
	n, _ := strconv.Atoi(digits)
	return n
}
