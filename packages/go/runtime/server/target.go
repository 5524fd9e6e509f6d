package server

import (
	"net/url"
	"strings"
)

// rawPath gives a path as the client spelt it. URL.EscapedPath would not do: beside one character that
// it wants escaped, such as "|", it spells the whole path anew, and "%2F" becomes a slash.
func rawPath(u *url.URL) string {
	if u.RawPath != "" && spells(u.RawPath, u.Path) {
		return u.RawPath
	}
	// A middleware that rewrites Path may leave RawPath behind. Other routers then follow Path too.
	for i := range len(u.Path) {
		if c := u.Path[i]; !isWord(c) && c != '/' && c != '-' && c != '.' {
			return u.EscapedPath()
		}
	}
	return u.Path
}

// spells reports whether raw is path, with some of its bytes escaped.
func spells(raw, path string) bool {
	for i := range len(path) {
		switch {
		case startsEscape(raw) && unhex(raw[1])<<4|unhex(raw[2]) == path[i]:
			raw = raw[3:]
		case raw != "" && raw[0] != '%' && raw[0] == path[i]:
			raw = raw[1:]
		default:
			return false
		}
	}
	return raw == ""
}

// canonical gives one spelling to the characters that can't stand in a path as they are, though some
// clients send them so. Others are left alone: "%70ets" is not "pets".
func canonical(text string) string {
	const digits = "0123456789ABCDEF"
	out := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case startsEscape(text[i:]):
			out = append(out, '%', digits[unhex(text[i+1])], digits[unhex(text[i+2])])
			i += 2
		case isWord(c) || strings.IndexByte(".~!$&'()*+,;=:@-", c) >= 0:
			out = append(out, c)
		default:
			out = append(out, '%', digits[c>>4], digits[c&15])
		}
	}
	return string(out)
}

func startsEscape(text string) bool {
	return len(text) > 2 && text[0] == '%' && unhex(text[1]) < 16 && unhex(text[2]) < 16
}

// unhex gives 16 for what is no hexadecimal digit.
func unhex(c byte) byte {
	switch {
	case '0' <= c && c <= '9':
		return c - '0'
	case 'a' <= c|0x20 && c|0x20 <= 'f':
		return (c | 0x20) - 'a' + 10
	}
	return 16
}

func isWord(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_'
}
