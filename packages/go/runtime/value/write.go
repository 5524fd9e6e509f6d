package value

import "unicode/utf8"

// Append writes v as JSON. A member that is absent is left out. Otherwise that, and a file, is null.
func Append(to []byte, v Value) []byte {
	switch v.kind {
	case KindBool, KindNumber:
		return append(to, v.text...)
	case KindString:
		return AppendString(to, v.text)
	case KindArray:
		to = append(to, '[')
		for i, item := range v.box.items {
			if i > 0 {
				to = append(to, ',')
			}
			to = Append(to, item)
		}
		return append(to, ']')
	case KindObject:
		to = append(to, '{')
		start := len(to)
		for _, m := range v.box.members {
			if m.Value.IsAbsent() {
				continue
			}
			if len(to) > start {
				to = append(to, ',')
			}
			to = Append(append(AppendString(to, m.Key), ':'), m.Value)
		}
		return append(to, '}')
	}
	return append(to, "null"...)
}

// String gives the value as JSON.
func (v Value) String() string { return string(Append(nil, v)) }

// AppendString writes text as a JSON string. A byte that is no UTF-8 becomes U+FFFD.
func AppendString(to []byte, text string) []byte {
	to = append(to, '"')
	start := 0
	for at := 0; at < len(text); {
		c := text[at]
		if isPlain[c] {
			at++
			continue
		}
		if c >= utf8.RuneSelf {
			if _, size := utf8.DecodeRuneInString(text[at:]); size > 1 {
				at += size
				continue
			}
		}
		to = appendEscape(append(to, text[start:at]...), c)
		at++
		start = at
	}
	return append(append(to, text[start:]...), '"')
}

func appendEscape(to []byte, c byte) []byte {
	const hex = "0123456789abcdef"
	switch {
	case c == '"' || c == '\\':
		return append(to, '\\', c)
	case c >= '\b' && c <= '\r' && c != '\v':
		return append(to, '\\', "btn fr"[c-'\b'])
	case c < ' ':
		return append(to, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
	}
	return utf8.AppendRune(to, utf8.RuneError)
}

// isPlain tells the ASCII characters that stand for themselves in a string.
var isPlain = func() (table [256]bool) {
	for c := ' '; c < utf8.RuneSelf; c++ {
		table[c] = c != '"' && c != '\\'
	}
	return table
}()
