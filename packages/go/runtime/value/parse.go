package value

import (
	"errors"
	"strconv"
	"strings"
	"sync"
)

// ErrTooDeep says that arrays and objects are nested past the limit.
var ErrTooDeep = errors.New("the JSON is nested too deeply")

// SyntaxError says where a text stops being JSON.
type SyntaxError struct{ Offset int }

func (e *SyntaxError) Error() string { return "invalid JSON at byte " + strconv.Itoa(e.Offset) }

// MaxNesting bounds every limit on nesting, so that no value can exhaust a stack.
const MaxNesting = 10_000

// A string from a text that is longer than this is copied, so that keeping it does not keep the text.
const sharedTextBytes = 16 << 10

// A parser whose stacks have grown past this many values is not used again.
const pooledValues = 4096

type parser struct {
	text  string
	at    int
	depth int
	err   error
	// The items and members of all open containers, so that each gets a slice of just its size.
	items   []Value
	members []Member
}

var parsers = sync.Pool{New: func() any { return new(parser) }}

// Parse reads strict JSON in UTF-8, with at most so many levels of arrays and objects.
// Its error is [ErrTooDeep] or a [*SyntaxError].
func Parse(text string, nesting int) (Value, error) {
	p := parsers.Get().(*parser)
	*p = parser{text: text, depth: min(nesting, MaxNesting), items: p.items, members: p.members}
	v := p.value()
	if p.peek(); p.at < len(text) {
		p.fail()
	}
	if p.err != nil {
		return Value{}, p.err
	}
	if p.text = ""; cap(p.items)+cap(p.members) <= pooledValues {
		parsers.Put(p)
	}
	return v, nil
}

// MustParse reads JSON that is part of the program.
func MustParse(text string) Value {
	v, err := Parse(text, MaxNesting)
	if err != nil {
		panic(err)
	}
	return v
}

func (p *parser) fail() Value {
	if p.err == nil {
		p.err = &SyntaxError{p.at}
	}
	return Value{}
}

// peek passes white space and gives the next byte, or zero at the end.
func (p *parser) peek() byte {
	for ; p.at < len(p.text); p.at++ {
		if c := p.text[p.at]; c > ' ' || (c != ' ' && c != '\n' && c != '\r' && c != '\t') {
			return c
		}
	}
	return 0
}

func (p *parser) take(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.at++
	return true
}

func (p *parser) value() Value {
	switch c := p.peek(); c {
	case '"':
		text := p.string()
		if len(p.text) > sharedTextBytes {
			text = strings.Clone(text)
		}
		return String(text)
	case '{', '[':
		return p.container(c)
	case 't':
		return p.word("true", Bool(true))
	case 'f':
		return p.word("false", Bool(false))
	case 'n':
		return p.word("null", Null())
	}
	start, end := p.at, numberEnd(p.text, p.at)
	if end < 0 {
		return p.fail()
	}
	p.at = end
	return Number(p.text[start:end])
}

func (p *parser) word(text string, v Value) Value {
	if !strings.HasPrefix(p.text[p.at:], text) {
		return p.fail()
	}
	p.at += len(text)
	return v
}

func (p *parser) container(opener byte) (v Value) {
	if p.depth--; p.depth < 0 {
		p.err = ErrTooDeep
		return v
	}
	if p.at++; opener == '{' {
		v = p.object()
	} else {
		v = p.array()
	}
	p.depth++
	return v
}

func (p *parser) array() Value {
	start := len(p.items)
	for !p.take(']') {
		if len(p.items) > start && !p.take(',') {
			return p.fail()
		}
		item := p.value()
		if p.err != nil {
			return Value{}
		}
		p.items = append(p.items, item)
	}
	return Array(popFrom(&p.items, start)...)
}

func (p *parser) object() Value {
	start := len(p.members)
	for !p.take('}') {
		if (len(p.members) > start && !p.take(',')) || p.peek() != '"' {
			return p.fail()
		}
		key := p.string()
		if p.err != nil || !p.take(':') {
			return p.fail()
		}
		member := Member{key, p.value()}
		if p.err != nil {
			return Value{}
		}
		p.members = append(p.members, member)
	}
	return Object(popFrom(&p.members, start)...)
}

// popFrom moves the top of a stack into a slice of its own, and leaves nothing of it in the pool.
func popFrom[T any](stack *[]T, start int) []T {
	top := (*stack)[start:]
	own := make([]T, len(top))
	copy(own, top)
	clear(top)
	*stack = (*stack)[:start]
	return own
}
