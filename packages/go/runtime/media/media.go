// Package media reads media types, chooses among those that an operation declares,
// and converts text between UTF-8 and the charset that a media type names.
package media

import (
	"iter"
	"strings"
)

// Essence gives a media type in lower case and without its parameters:
// "Text/Plain; charset=utf-8" gives "text/plain".
func Essence(contentType string) string {
	essence, _, _ := strings.Cut(contentType, ";")
	return strings.ToLower(strings.TrimSpace(essence))
}

// IsJSON reports whether a media type names JSON, as application/problem+json
// and application/x-amz-json-1.1 also do.
func IsJSON(contentType string) bool {
	essence := Essence(contentType)
	if bare := strings.TrimRight(essence, "0123456789."); bare != essence {
		var isVersioned bool
		if essence, isVersioned = strings.CutSuffix(bare, "-"); !isVersioned {
			return false
		}
	}
	before, ok := strings.CutSuffix(essence, "json")
	return ok && before != "" && strings.IndexByte("/+-", before[len(before)-1]) >= 0
}

// Parameter gives the value of a media type's parameter, or "" if it has none of that name.
func Parameter(contentType, name string) string {
	for one := range parameters(contentType) {
		if strings.EqualFold(one.name, name) {
			return one.value
		}
	}
	return ""
}

// Charset gives the charset that a media type names, or "".
func Charset(contentType string) string {
	return Parameter(contentType, "charset")
}

type parameter struct {
	name, value string
	// start and end say where the value is written, with its quotes.
	start, end int
}

// parameters passes over what is malformed, where mime.ParseMediaType would give up on all.
func parameters(text string) iter.Seq[parameter] {
	return func(yield func(parameter) bool) {
		for at := 0; ; {
			semicolon := strings.IndexByte(text[at:], ';')
			if semicolon < 0 {
				return
			}
			at += semicolon + 1
			equals := strings.IndexAny(text[at:], "=;")
			if equals < 0 || text[at+equals] == ';' {
				continue
			}
			one := parameter{name: strings.TrimLeft(text[at:at+equals], " \t"), start: at + equals + 1}
			value, length := valueAt(text[one.start:])
			one.value, one.end = value, one.start+length
			if !yield(one) {
				return
			}
			at = one.end
		}
	}
}

// valueAt reads a token or a quoted string. A quote that is not closed runs to the end.
func valueAt(text string) (value string, length int) {
	if !strings.HasPrefix(text, `"`) {
		if end := strings.IndexAny(text, "; \t"); end >= 0 {
			return text[:end], end
		}
		return text, len(text)
	}
	var unquoted strings.Builder
	for at := 1; at < len(text); at++ {
		if text[at] == '"' {
			return unquoted.String(), at + 1
		}
		if text[at] == '\\' && at+1 < len(text) {
			at++
		}
		unquoted.WriteByte(text[at])
	}
	return unquoted.String(), len(text)
}
