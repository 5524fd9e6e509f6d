// Package encode writes values as they travel outside JSON: as parameters in each
// of OpenAPI's styles, as forms and multipart bodies, and as the items of a stream.
package encode

import (
	"strings"

	"genruntime/value"
)

// Text gives a value as one text. What is no scalar is written as JSON.
func Text(v value.Value) string {
	switch v.Kind() {
	case value.KindString, value.KindNumber, value.KindBool:
		return v.Text()
	}
	return v.String()
}

// Component percent-encodes all but the characters that RFC 3986 calls unreserved.
func Component(text string) string { return escapeBut(text, "", false) }

// Path escapes what the path of a URL can't hold, and keeps the escapes that it has.
func Path(text string) string { return escapeBut(text, "/!$&'()*+,:;=@[]", true) }

// CookieName escapes less than [Component], since a token may have signs that a URL may not.
func CookieName(name string) string { return escapeBut(name, "!#$'*+^`|[]:", false) }

// escape prepares one key or value for its place.
type escape func(text string) string

func unescaped(text string) string { return text }

// keeping lets some reserved signs through, and the escapes that a text already has.
func keeping(signs string) escape {
	return func(text string) string { return escapeBut(text, signs, true) }
}

func escapeBut(text, signs string, keepsEscapes bool) string {
	const hex = "0123456789ABCDEF"
	text = strings.ToValidUTF8(text, "\ufffd")
	var escaped []byte
	done := 0
	for at := range len(text) {
		c := text[at]
		isEscape := c == '%' && at+2 < len(text) && isHex(text[at+1]) && isHex(text[at+2])
		if isUnreserved(c) || strings.IndexByte(signs, c) >= 0 || keepsEscapes && isEscape {
			continue
		}
		escaped = append(append(escaped, text[done:at]...), '%', hex[c>>4], hex[c&15])
		done = at + 1
	}
	if escaped == nil {
		return text
	}
	return string(escaped) + text[done:]
}

func isUnreserved(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '-' || c == '.' || c == '_' || c == '~'
}

func isHex(c byte) bool { return '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'f' }

// isPresent is false for null too, which text can't spell.
func isPresent(v value.Value) bool { return !v.IsAbsent() && !v.IsNull() }

func isComposite(v value.Value) bool {
	return v.Kind() == value.KindArray || v.Kind() == value.KindObject
}

// presentItems gives the items of a list, or a value by itself, without what is null.
func presentItems(v value.Value) (present []value.Value) {
	items := v.Items()
	if v.Kind() != value.KindArray {
		items = []value.Value{v}
	}
	for _, item := range items {
		if isPresent(item) {
			present = append(present, item)
		}
	}
	return present
}
