package decode

import (
	"errors"
	"net/url"
	"strings"
	"unicode/utf8"
)

// Malformed is text that can't be read as its style or media type says. It becomes a 400 that names the place.
type Malformed struct {
	// Pointer is the place, below the value that was being read.
	Pointer string
	Message string
}

func (m *Malformed) Error() string { return m.Message }

var (
	errBadEscape = &Malformed{Message: "is not valid percent-encoded UTF-8"}
	errNotJSON   = &Malformed{Message: "is not valid JSON"}
	errRepeated  = &Malformed{Message: "must be given only once"}
	errOddPieces = &Malformed{Message: "must have a value for each key"}
	errNoLabel   = &Malformed{Message: "must be in label style, which starts with a dot"}
)

func isMalformed(err error) bool {
	_, ok := errors.AsType[*Malformed](err)
	return ok
}

// excerptOf gives a request's text, short enough for a message.
func excerptOf(text string) string {
	count := 0
	for at := range text {
		if count++; count > 64 {
			return text[:at] + "…"
		}
	}
	return text
}

// Escaping is the way that a location escapes its text.
type Escaping uint8

const (
	// Verbatim text has no escapes, as in a header or a multipart body.
	Verbatim Escaping = iota
	// Percent is the escaping of paths and cookies.
	Percent
	// FormEscaped is the escaping of queries and forms, where a plus sign is a space too.
	FormEscaped
	// padded text is an item of a header, which may have spaces around it.
	padded
)

func (e Escaping) hasEscapes() bool { return e == Percent || e == FormEscaped }

// Unescape undoes the escaping. Its error is a [*Malformed].
func (e Escaping) Unescape(text string) (string, error) {
	switch {
	case e == padded:
		return strings.TrimSpace(text), nil
	case e == Verbatim || isPlain(text):
		return text, nil
	}
	unescape := url.PathUnescape
	if e == FormEscaped {
		unescape = url.QueryUnescape
	}
	text, err := unescape(text)
	if err != nil || !utf8.ValidString(text) {
		return "", errBadEscape
	}
	return text, nil
}

// key unescapes a key. One that can't be decoded is unknown, and so no reason to refuse a request.
func (e Escaping) key(text string) string {
	if key, err := e.Unescape(text); err == nil {
		return key
	}
	return strings.ToValidUTF8(text, "\uFFFD")
}

// isPlain reports whether text is ASCII with no escapes.
func isPlain(text string) bool {
	for i := range len(text) {
		if c := text[i]; c == '%' || c == '+' || c >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// headerText reads a header's bytes as UTF-8, or else as Latin-1, which is what browsers send.
func headerText(bytes string) string {
	if utf8.ValidString(bytes) {
		return bytes
	}
	text := make([]byte, 0, 2*len(bytes))
	for i := range len(bytes) {
		text = utf8.AppendRune(text, rune(bytes[i]))
	}
	return string(text)
}

// isDigits reports whether text has nothing but digits, which holds for an empty one.
func isDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return true
}

// numberLiteral gives the JSON of a decimal number, which may have zeros in front or a bare point.
func numberLiteral(text string, onlyInteger bool) (literal string, ok bool) {
	unsigned := strings.TrimPrefix(text, "-")
	if unsigned != "" && isDigits(unsigned) && (unsigned[0] != '0' || len(unsigned) == 1) {
		return text, true
	}
	sign, mantissa, exponent := text[:len(text)-len(unsigned)], unsigned, ""
	if at := strings.IndexAny(unsigned, "eE"); at >= 0 {
		mantissa, exponent = unsigned[:at], unsigned[at:]
		digits := exponent[1:]
		if digits != "" && (digits[0] == '+' || digits[0] == '-') {
			digits = digits[1:]
		}
		if digits == "" || !isDigits(digits) {
			return "", false
		}
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if whole == "" && fraction == "" || !isDigits(whole) || !isDigits(fraction) || onlyInteger && whole != unsigned {
		return "", false
	}
	significant := strings.TrimLeft(whole, "0")
	if significant == "" {
		significant = "0"
	}
	switch {
	case fraction == "":
		return sign + significant + exponent, true
	case significant == whole:
		return text, true
	}
	return sign + significant + "." + fraction + exponent, true
}
