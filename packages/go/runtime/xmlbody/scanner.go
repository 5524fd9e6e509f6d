package xmlbody

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"
)

const spaces = " \t\r\n"

var declaration = sync.OnceValue(func() *regexp.Regexp {
	pair := func(name, value string) string {
		return `\s+` + name + `\s*=\s*(?:"` + value + `"|'` + value + `')`
	}
	return regexp.MustCompile(`^<\?xml` + pair("version", `1\.\d+`) +
		`(?:` + pair("encoding", `[A-Za-z][\w.-]*`) + `)?(?:` + pair("standalone", `(?:yes|no)`) + `)?\s*\?>`)
})

// A scanner reads the tokens of XML 1.0. The one in encoding/xml is too forgiving for a request:
// it takes repeated attributes, several roots and a DTD, and leaves line ends in attributes.
type scanner struct {
	text string
	at   int
}

// malformed names only the place, since the document may hold a secret.
func (s *scanner) malformed() error {
	before := s.text[:s.at]
	line := strings.Count(before, "\n") + 1
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
	return &Fault{Message: fmt.Sprintf("is not well-formed XML, at line %d, column %d", line, column)}
}

// begin checks the characters, and passes over the declaration.
func (s *scanner) begin() error {
	if strings.Contains(s.text, "\r") {
		s.text = strings.ReplaceAll(strings.ReplaceAll(s.text, "\r\n", "\n"), "\r", "\n")
	}
	for at, r := range s.text {
		if !isCharacter(r) || r == utf8.RuneError && !strings.HasPrefix(s.text[at:], "\ufffd") {
			s.at = at
			return s.malformed()
		}
	}
	s.take("\ufeff")
	s.space()
	if end := strings.Index(s.text[s.at:], "?>"); s.sees("<?xml") && end > 0 {
		s.at += len(declaration().FindString(s.text[s.at : s.at+end+2]))
	}
	return nil
}

func (s *scanner) sees(token string) bool {
	return strings.HasPrefix(s.text[s.at:], token)
}

func (s *scanner) take(token string) bool {
	if !s.sees(token) {
		return false
	}
	s.at += len(token)
	return true
}

// until gives what stands before a token, and passes over both.
func (s *scanner) until(token string) (string, bool) {
	before, _, found := strings.Cut(s.text[s.at:], token)
	if found {
		s.at += len(before) + len(token)
	}
	return before, found
}

func (s *scanner) space() bool {
	start := s.at
	s.at = len(s.text) - len(strings.TrimLeft(s.text[s.at:], spaces))
	return s.at > start
}

// name gives "" where there is none.
func (s *scanner) name() string {
	rest := s.text[s.at:]
	for at, r := range rest {
		if !continuesName(r) || at == 0 && !startsName(r) {
			rest = rest[:at]
			break
		}
	}
	s.at += len(rest)
	return rest
}

// remark passes over a comment or a processing instruction, if one comes next.
func (s *scanner) remark() (found bool, err error) {
	ok := false
	switch {
	case s.take("<!--"):
		_, ok = s.until("--")
		ok = ok && s.take(">")
	case s.take("<?"):
		if target := s.name(); target != "" && !strings.EqualFold(target, "xml") && (s.sees("?>") || s.space()) {
			_, ok = s.until("?>")
		}
	default:
		return false, nil
	}
	if !ok {
		return false, s.malformed()
	}
	return true, nil
}

// remarks passes over all that may stand beside the root.
func (s *scanner) remarks() error {
	for {
		s.space()
		if found, err := s.remark(); !found {
			return err
		}
	}
}

// characters reads text up to the next markup.
func (s *scanner) characters() (string, error) {
	written, _, _ := strings.Cut(s.text[s.at:], "<")
	if at := strings.Index(written, "]]>"); at >= 0 {
		s.at += at
		return "", s.malformed()
	}
	return s.resolve(written)
}

// attributeValue reads from the equals sign to the closing quote.
func (s *scanner) attributeValue() (string, error) {
	s.space()
	hasEquals := s.take("=")
	s.space()
	if !hasEquals || !s.take(`"`) && !s.take("'") {
		return "", s.malformed()
	}
	quote := s.text[s.at-1 : s.at]
	written, _, isClosed := strings.Cut(s.text[s.at:], quote)
	if !isClosed || strings.Contains(written, "<") {
		return "", s.malformed()
	}
	text, err := s.resolve(strings.ReplaceAll(strings.ReplaceAll(written, "\n", " "), "\t", " "))
	s.take(quote)
	return text, err
}

// resolve passes over text that comes next, and gives it with its references replaced.
func (s *scanner) resolve(written string) (string, error) {
	var resolved []byte
	for {
		before, after, found := strings.Cut(written, "&")
		s.at += len(before)
		if !found && resolved == nil {
			return before, nil
		}
		if resolved = append(resolved, before...); !found {
			return string(resolved), nil
		}
		name, rest, isClosed := strings.Cut(after, ";")
		character := characterOf(name)
		if !isClosed || !isCharacter(character) {
			return "", s.malformed()
		}
		resolved, written = utf8.AppendRune(resolved, character), rest
		s.at += len("&;") + len(name)
	}
}

// characterOf gives 0, which is no character of XML, for an unknown reference.
func characterOf(reference string) rune {
	switch reference {
	case "lt":
		return '<'
	case "gt":
		return '>'
	case "amp":
		return '&'
	case "quot":
		return '"'
	case "apos":
		return '\''
	}
	digits, isNumeric := strings.CutPrefix(reference, "#")
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	if !isNumeric || err != nil {
		return 0
	}
	return rune(code)
}
