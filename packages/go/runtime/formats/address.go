package formats

import (
	"net/netip"
	"strings"
)

const (
	longestLabel  = 63
	longestDomain = 253
	// RFC 5321 allows 254, but longer addresses are in use.
	longestEmail = 1024
)

// What RFC 3986 calls unreserved characters and sub-delimiters.
const plainText = letterText + digitText + "-._~!$&'()*+,;="

var (
	labelBytes  = setOf(letterText + digitText + "-")
	atomBytes   = setOf(letterText + digitText + "_!#$%&'*+/=?^`{|}~-")
	schemeBytes = setOf(letterText + digitText + "+.-")
	hostBytes   = setOf(plainText + "%")
	userBytes   = setOf(plainText + "%:")
	futureBytes = setOf(plainText + ":")
	pathBytes   = setOf(plainText + "%:@/?")
)

func isIPv4(s string) bool {
	address, err := netip.ParseAddr(s)
	return err == nil && address.Is4()
}

func isIPv6(s string) bool {
	address, err := netip.ParseAddr(s)
	return err == nil && address.Is6() && address.Zone() == ""
}

func isDomain(s string) bool {
	if len(s) > longestDomain {
		return false
	}
	for label := range strings.SplitSeq(s, ".") {
		if label == "" || len(label) > longestLabel || !labelBytes.all(label) ||
			label[0] == '-' || label[len(label)-1] == '-' {
			return false
		}
	}
	return true
}

func isHostname(s string) bool {
	if !isDomain(s) {
		return false
	}
	for label := range strings.SplitSeq(s, ".") {
		if encoded, ok := cutPrefixFold(label, "xn--"); ok && !isInternationalLabel(encoded) {
			return false
		}
	}
	return true
}

func isEmail(s string) bool {
	at := strings.LastIndexByte(s, '@')
	if at < 0 || len(s) > longestEmail || !isDotted(s[:at]) && !isQuoted(s[:at]) {
		return false
	}
	literal, ok := within(s[at+1:], '[', ']')
	if !ok {
		return isDomain(s[at+1:])
	}
	if address, ok := cutPrefixFold(literal, "IPv6:"); ok {
		return isIPv6(address)
	}
	return isIPv4(literal)
}

func isDotted(s string) bool {
	for atom := range strings.SplitSeq(s, ".") {
		if atom == "" || !atomBytes.all(atom) {
			return false
		}
	}
	return true
}

func isQuoted(s string) bool {
	s, ok := within(s, '"', '"')
	escaped := false
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' || s[i] == '"' && !escaped {
			return false
		}
		escaped = s[i] == '\\' && !escaped
	}
	return ok && !escaped
}

// isURI follows RFC 3986, and asks for a scheme.
func isURI(s string) bool {
	scheme, rest, ok := strings.Cut(s, ":")
	if !ok || scheme == "" || !letters[scheme[0]] || !schemeBytes.all(scheme) || !hasWholeEscapes(rest) {
		return false
	}
	if tail, ok := strings.CutPrefix(rest, "//"); ok {
		end := strings.IndexAny(tail, "/?#")
		if end < 0 {
			end = len(tail)
		}
		if !isAuthority(tail[:end]) {
			return false
		}
		rest = tail[end:]
	}
	path, fragment, _ := strings.Cut(rest, "#")
	return pathBytes.all(path) && pathBytes.all(fragment)
}

func hasWholeEscapes(s string) bool {
	for {
		var found bool
		if _, s, found = strings.Cut(s, "%"); !found {
			return true
		}
		if len(s) < 2 || !hexDigits.all(s[:2]) {
			return false
		}
	}
}

func isAuthority(s string) bool {
	if user, host, ok := strings.Cut(s, "@"); ok {
		if !userBytes.all(user) {
			return false
		}
		s = host
	}
	if colon := strings.LastIndexByte(s, ':'); colon >= 0 && digits.all(s[colon+1:]) {
		s = s[:colon]
	}
	literal, ok := within(s, '[', ']')
	if !ok {
		return hostBytes.all(s)
	}
	if future, ok := cutPrefixFold(literal, "v"); ok {
		version, address, _ := strings.Cut(future, ".")
		return version != "" && hexDigits.all(version) && address != "" && futureBytes.all(address)
	}
	return isIPv6(literal)
}

// within returns what stands between the first byte of s and its last, if they
// are the given ones.
func within(s string, first, last byte) (string, bool) {
	if len(s) < 2 || s[0] != first || s[len(s)-1] != last {
		return "", false
	}
	return s[1 : len(s)-1], true
}
