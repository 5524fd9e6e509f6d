package formats

import (
	"slices"
	"strings"
	"unicode"
)

// isInternationalLabel reports whether what follows "xn--" in a label spells
// one that RFC 5892 allows. The rules on writing direction and on the normal
// form are left out, since the standard library has no tables for them.
func isInternationalLabel(encoded string) bool {
	label := decodePunycode(strings.ToLower(encoded))
	if len(label) == 0 || unicode.IsMark(label[0]) || label[0] == '-' || label[len(label)-1] == '-' ||
		len(label) > 3 && label[2] == '-' && label[3] == '-' {
		return false
	}
	for i := range label {
		if !isAllowedAt(label, i) {
			return false
		}
	}
	return true
}

func isAllowedAt(label []rune, i int) bool {
	var before, after rune
	if i > 0 {
		before = label[i-1]
	}
	if i+1 < len(label) {
		after = label[i+1]
	}
	switch r := label[i]; r {
	case '-', 0x06fd, 0x06fe, 0x0f0b, 0x3007:
		return true
	case 0x0640, 0x07fa, 0x302e, 0x302f, 0x3031, 0x3032, 0x3033, 0x3034, 0x3035, 0x303b:
		return false
	case 0x00b7: // middle dot
		return before == 'l' && after == 'l'
	case 0x0375: // keraia
		return unicode.Is(unicode.Greek, after)
	case 0x05f3, 0x05f4: // geresh and gershayim
		return unicode.Is(unicode.Hebrew, before)
	case 0x200c: // non-joiner
		return unicode.In(before, unicode.Mn, unicode.Arabic)
	case 0x200d: // joiner
		return unicode.Is(unicode.Mn, before)
	case 0x30fb: // katakana middle dot
		return slices.ContainsFunc(label, func(r rune) bool {
			return unicode.In(r, unicode.Hiragana, unicode.Katakana, unicode.Han)
		})
	default:
		// The two sets of Arabic-Indic digits must not be mixed.
		if r >= 0x0660 && r <= 0x0669 {
			return !slices.ContainsFunc(label, func(r rune) bool { return r >= 0x06f0 && r <= 0x06f9 })
		}
		return unicode.In(r, unicode.Ll, unicode.Lo, unicode.Lm, unicode.Mn, unicode.Mc, unicode.Nd)
	}
}

// The parameters of Punycode, from RFC 3492.
const (
	punyDigits    = "abcdefghijklmnopqrstuvwxyz0123456789"
	punyBase      = 36
	punyMost      = 26
	punySkew      = 38
	punyDamp      = 700
	punyFirstBias = 72
	punyFirstCode = 128
)

// decodePunycode takes lower-case letters, digits and hyphens. It returns nil
// if they spell no text.
func decodePunycode(encoded string) []rune {
	split := strings.LastIndexByte(encoded, '-')
	label, rest := []rune(encoded[:max(0, split)]), encoded[split+1:]
	code, position, bias := int64(punyFirstCode), int64(0), int64(punyFirstBias)
	for damp := int64(punyDamp); rest != ""; damp = 2 {
		var delta int64
		size := int64(len(label) + 1)
		for weight, level := int64(1), int64(punyBase); ; level += punyBase {
			if rest == "" || delta/size > unicode.MaxRune {
				return nil
			}
			digit := int64(strings.IndexByte(punyDigits, rest[0]))
			rest = rest[1:]
			delta += digit * weight
			threshold := min(punyMost, max(1, level-bias))
			if digit < threshold {
				break
			}
			weight *= punyBase - threshold
		}
		bias = biasAfter(delta/damp, size)
		code += (position + delta) / size
		position = (position + delta) % size
		if code > unicode.MaxRune {
			return nil
		}
		label = slices.Insert(label, int(position), rune(code))
		position++
	}
	return label
}

func biasAfter(delta, size int64) int64 {
	delta += delta / size
	var level int64
	for ; delta > (punyBase-1)*punyMost/2; level += punyBase {
		delta /= punyBase - 1
	}
	return level + punyBase*delta/(delta+punySkew)
}
