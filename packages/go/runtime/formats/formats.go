// Package formats checks the values of JSON Schema's format keyword. Each check
// takes a time in step with the length of its text.
package formats

import "strings"

type format struct {
	check   func(string) bool
	message string
}

var textFormats = map[string]format{
	"date":      {isDate, "must be a date such as 2030-01-31"},
	"date-time": {isDateTime, "must be a date and time such as 2030-01-31T09:30:00Z"},
	"time":      {isTime, "must be a time such as 09:30:00Z"},
	"duration":  {isDuration, "must be a duration such as PT1H30M"},
	"uuid":      {isUUID, "must be a UUID"},
	"email":     {isEmail, "must be an email address"},
	"uri":       {isURI, "must be an absolute URI"},
	"url":       {isURI, "must be an absolute URI"},
	"ipv4":      {isIPv4, "must be an IPv4 address"},
	"ipv6":      {isIPv6, "must be an IPv6 address"},
	"hostname":  {isHostname, "must be a host name"},
	"byte":      {isBase64, "must be Base64"},
}

// Check returns the test that a string of the named format must pass, or nil if
// the format is not checked. A string with the format of a sized integer must
// hold its digits.
func Check(name string) func(string) bool {
	if integers, ok := Integer(name); ok {
		return integers.Contains
	}
	return textFormats[name].check
}

// Message returns what to say of a string that fails Check(name).
func Message(name string) string {
	if integers, ok := Integer(name); ok {
		return "must be the digits of " + integers.Words
	}
	return textFormats[name].message
}

func isUUID(s string) bool {
	return len(s) == 36 && s[8] == '-' && s[13] == '-' && s[18] == '-' && s[23] == '-' &&
		hexDigits.all(s[:8]) && hexDigits.all(s[9:13]) && hexDigits.all(s[14:18]) &&
		hexDigits.all(s[19:23]) && hexDigits.all(s[24:])
}

func isBase64(s string) bool {
	return len(s)%4 == 0 && base64Digits.all(strings.TrimSuffix(strings.TrimSuffix(s, "="), "="))
}

const (
	digitText  = "0123456789"
	letterText = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

var (
	digits       = setOf(digitText)
	letters      = setOf(letterText)
	hexDigits    = setOf(digitText + "abcdefABCDEF")
	base64Digits = setOf(letterText + digitText + "+/")
)

type byteSet [256]bool

func setOf(members string) *byteSet {
	var set byteSet
	for i := range len(members) {
		set[members[i]] = true
	}
	return &set
}

// span returns how many bytes at the start of s are in the set.
func (set *byteSet) span(s string) int {
	for i := range len(s) {
		if !set[s[i]] {
			return i
		}
	}
	return len(s)
}

func (set *byteSet) all(s string) bool { return set.span(s) == len(s) }

// cutPrefixFold is strings.CutPrefix for an ASCII prefix in either case.
func cutPrefixFold(s, prefix string) (string, bool) {
	if len(s) < len(prefix) || !strings.EqualFold(s[:len(prefix)], prefix) {
		return s, false
	}
	return s[len(prefix):], true
}
