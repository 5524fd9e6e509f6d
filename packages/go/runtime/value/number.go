package value

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// Number makes a number from its JSON, which the caller has checked with [IsNumber].
func Number(literal string) Value { return Value{kind: KindNumber, text: literal} }

// Int makes an integer.
func Int(n int64) Value { return Number(strconv.FormatInt(n, 10)) }

// Float makes a number, which must be finite.
func Float(f float64) Value { return Number(string(AppendFloat(nil, f, 64))) }

// IsNumber reports whether text is a number by JSON's grammar.
func IsNumber(text string) bool { return text != "" && numberEnd(text, 0) == len(text) }

// AppendFloat writes a finite float of 32 or 64 bits as JavaScript would.
func AppendFloat(to []byte, f float64, bits int) []byte {
	if size := math.Abs(f); size == 0 || (size >= 1e-6 && size < 1e21) {
		return strconv.AppendFloat(to, f, 'f', -1, bits)
	}
	to = strconv.AppendFloat(to, f, 'e', -1, bits)
	if end := len(to); to[end-4] == 'e' && to[end-2] == '0' {
		return append(to[:end-2], to[end-1])
	}
	return to
}

// Float gives the float64 that is nearest to a number. It is infinite past that type's range.
func (v Value) Float() float64 {
	if n, ok := smallInteger(v.text); ok {
		return float64(n)
	}
	f, _ := strconv.ParseFloat(v.text, 64)
	return f
}

// IsInteger reports whether v is a number with no fraction, such as 1, 1.0 or 1e3.
func (v Value) IsInteger() bool {
	if v.kind != KindNumber {
		return false
	}
	if _, fractionSign, ok := plainNumber(v.text); ok {
		return fractionSign == 0
	}
	return v.Decimal().Exponent >= 0
}

// Int gives a number exactly, or false if it is no int64.
func (v Value) Int() (int64, bool) {
	if v.kind != KindNumber {
		return 0, false
	}
	if n, ok := smallInteger(v.text); ok {
		return n, true
	}
	n, err := strconv.ParseInt(v.Decimal().integerText(), 10, 64)
	return n, err == nil
}

// Uint gives a number exactly, or false if it is no uint64.
func (v Value) Uint() (uint64, bool) {
	if v.kind != KindNumber {
		return 0, false
	}
	n, err := strconv.ParseUint(v.Decimal().integerText(), 10, 64)
	return n, err == nil
}

func smallInteger(text string) (int64, bool) {
	whole, fractionSign, ok := plainNumber(text)
	return whole, ok && fractionSign == 0
}

// plainNumber reads what most numbers are: at most 18 characters, with no exponent.
// It gives the part before the point, and the sign of what follows.
func plainNumber(text string) (whole int64, fractionSign int, ok bool) {
	if text == "" || len(text) > 18 {
		return 0, 0, false
	}
	sign, isPastPoint := 1, false
	for i := range len(text) {
		switch c := text[i]; {
		case c == '-' && i == 0:
			sign = -1
		case c == '.':
			isPastPoint = true
		case c-'0' > 9:
			return 0, 0, false
		case !isPastPoint:
			whole = whole*10 + int64(c-'0')
		case c != '0':
			fractionSign = sign
		}
	}
	return int64(sign) * whole, fractionSign, true
}

// Decimal is a number as Digits × 10^Exponent. Equal numbers have equal Decimals.
type Decimal struct {
	Negative bool
	// Digits has no zero at either end, and so is empty for zero.
	Digits   string
	Exponent int64
}

// Exponents are held below this, so that no sum of them overflows.
const largestExponent = 1 << 60

// Decimal gives a number's exact value, in time that grows only with its text.
func (v Value) Decimal() Decimal {
	text, negative := strings.CutPrefix(v.text, "-")
	var exponent int64
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		exponent, _ = strconv.ParseInt(text[at+1:], 10, 64)
		exponent = max(-largestExponent, min(exponent, largestExponent))
		text = text[:at]
	}
	whole, fraction, _ := strings.Cut(text, ".")
	all := strings.TrimLeft(whole+fraction, "0")
	digits := strings.TrimRight(all, "0")
	if digits == "" {
		return Decimal{}
	}
	return Decimal{negative, digits, exponent + int64(len(all)-len(digits)-len(fraction))}
}

// integerText is empty for what is no integer, or is too long for 64 bits.
func (d Decimal) integerText() string {
	switch {
	case d.Digits == "":
		return "0"
	case d.Exponent < 0 || d.Exponent > 20:
		return ""
	case d.Negative:
		return "-" + d.Digits + strings.Repeat("0", int(d.Exponent))
	}
	return d.Digits + strings.Repeat("0", int(d.Exponent))
}

func (d Decimal) sign() int {
	switch {
	case d.Digits == "":
		return 0
	case d.Negative:
		return -1
	}
	return 1
}

// CompareNumbers orders two numbers exactly.
func CompareNumbers(a, b Value) int {
	if m, afterM, ok := plainNumber(a.text); ok {
		if n, afterN, ok := plainNumber(b.text); ok && (m != n || afterM != afterN || afterM == 0) {
			return cmp.Or(cmp.Compare(m, n), cmp.Compare(afterM, afterN))
		}
	}
	x, y := a.Decimal(), b.Decimal()
	if order := cmp.Compare(x.sign(), y.sign()); order != 0 {
		return order
	}
	return x.sign() * cmp.Or(
		cmp.Compare(x.Exponent+int64(len(x.Digits)), y.Exponent+int64(len(y.Digits))),
		strings.Compare(x.Digits, y.Digits),
	)
}
