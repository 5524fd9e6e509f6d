package decode

import (
	"net/http"
	"slices"
	"strings"

	"genruntime/problem"
)

// Source has the parts of one request that parameters come from, all still escaped.
type Source struct {
	// PathNames and PathValues have the parameters of the path, in the same order.
	PathNames, PathValues []string
	RawQuery              string
	Header                http.Header
	// Host is the header that net/http takes out of the others.
	Host string

	query, cookies *Pairs
}

// Query parses the query, once.
func (s *Source) Query(limits problem.Limits) (query *Pairs, err error) {
	if s.query == nil {
		s.query, err = ParseQuery(s.RawQuery, limits)
	}
	return s.query, err
}

// Cookies parses the cookies, once.
func (s *Source) Cookies() *Pairs {
	if s.cookies == nil {
		header, _ := s.HeaderText("Cookie")
		s.cookies = ParseCookies(header)
	}
	return s.cookies
}

// HeaderText gives a header with its lines joined, and whether it was sent. The name must be canonical.
func (s *Source) HeaderText(name string) (text string, sent bool) {
	lines := s.Header[name]
	switch {
	case len(lines) == 0 && name == "Host":
		return headerText(s.Host), s.Host != ""
	case name == "Cookie":
		return headerText(strings.Join(lines, "; ")), len(lines) > 0
	}
	return headerText(strings.Join(lines, ", ")), len(lines) > 0
}

func (s *Source) pathValue(name string) (text string, sent bool) {
	if at := slices.Index(s.PathNames, name); at >= 0 {
		return s.PathValues[at], true
	}
	return "", false
}

// Up to this length, searching a query for each key is quicker than parsing it.
const searchedQueryBytes = 1024

// searchQuery finds a key's text without parsing the query, and so without allocating.
// It is not ok where only parsing can tell: past the limit, with an escaped key, or with this key twice.
func (s *Source) searchQuery(name string, mostParts int) (text string, sent, ok bool) {
	rest := s.RawQuery
	if len(rest) > searchedQueryBytes {
		return "", false, false
	}
	for parts, more := 1, true; more; parts++ {
		var piece string
		piece, rest, more = strings.Cut(rest, "&")
		key, found, _ := strings.Cut(piece, "=")
		isOwn := key == name && piece != ""
		if parts > mostParts || isOwn && sent || !isPlain(key) {
			return "", false, false
		}
		if isOwn {
			text, sent = found, true
		}
	}
	return text, sent, true
}

// hasBareKey reports whether a key stands in the query without an equals sign, as in ?verbose.
func (s *Source) hasBareKey(name string) bool {
	for piece := range strings.SplitSeq(s.RawQuery, "&") {
		if !strings.Contains(piece, "=") && FormEscaped.key(piece) == name {
			return true
		}
	}
	return false
}
