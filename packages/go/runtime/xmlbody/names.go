package xmlbody

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
)

const (
	instanceNamespace = "http://www.w3.org/2001/XMLSchema-instance"
	xmlNamespace      = "http://www.w3.org/XML/1998/namespace"
)

// isCharacter reports whether XML 1.0 can hold r at all, escaped or not.
func isCharacter(r rune) bool {
	return r >= ' ' && r <= 0xd7ff || r == '\t' || r == '\n' || r == '\r' ||
		r >= 0xe000 && r <= 0xfffd || r >= 0x10000 && r <= 0x10ffff
}

func startsName(r rune) bool {
	if r < 0x80 {
		return r|0x20 >= 'a' && r|0x20 <= 'z' || r == '_' || r == ':'
	}
	return r >= 0xc0 && r <= 0x2ff && r != 0xd7 && r != 0xf7 || r >= 0x370 && r <= 0x1fff && r != 0x37e ||
		r == 0x200c || r == 0x200d || r >= 0x2070 && r <= 0x218f || r >= 0x2c00 && r <= 0x2fef ||
		r >= 0x3001 && r <= 0xd7ff || r >= 0xf900 && r <= 0xfdcf || r >= 0xfdf0 && r <= 0xfffd ||
		r >= 0x10000 && r <= 0xeffff
}

func continuesName(r rune) bool {
	return startsName(r) || r >= '0' && r <= '9' || r == '-' || r == '.' || r == 0xb7 ||
		r >= 0x300 && r <= 0x36f || r == 0x203f || r == 0x2040
}

// escapeName gives a key as a name. What a name can't hold is written _x0020_, as in SQL/XML and .NET.
func escapeName(key string) string {
	switch key {
	case "":
		return "_"
	case "_":
		return "_x005F_"
	case "xmlns":
		return "_x0078_mlns"
	}
	var name strings.Builder
	for at, r := range key {
		// Readers that go by earlier editions of XML take no joiners, and nothing past the basic plane.
		isPlain := r != ':' && r <= 0xffff && (r < 0x2000 || r >= 0x2070)
		_, looksEscaped := unitAt(key[at:])
		if isPlain && !looksEscaped && (startsName(r) || at > 0 && continuesName(r)) {
			name.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&name, "_x%04X_", unit)
		}
	}
	return name.String()
}

func unescapeName(name string) string {
	if name == "_" {
		return ""
	}
	if !strings.Contains(name, "_x") {
		return name
	}
	var units []uint16
	next := 0
	for at, r := range name {
		if at < next {
			continue
		}
		if unit, ok := unitAt(name[at:]); ok && strings.HasPrefix(name[at+6:], "_") {
			units, next = append(units, unit), at+len("_x0000_")
		} else {
			units = utf16.AppendRune(units, r)
		}
	}
	return string(utf16.Decode(units))
}

// unitAt reads the _x0020 that text starts with.
func unitAt(text string) (unit uint16, ok bool) {
	if len(text) < 6 || text[:2] != "_x" || strings.Trim(text[2:6], "0123456789ABCDEF") != "" {
		return 0, false
	}
	code, err := strconv.ParseUint(text[2:6], 16, 16)
	return uint16(code), err == nil
}

// splitName gives "soap" and "Body" for "soap:Body".
func splitName(name string) (prefix, local string) {
	if colon := strings.IndexByte(name, ':'); colon > 0 {
		return name[:colon], name[colon+1:]
	}
	return "", name
}
