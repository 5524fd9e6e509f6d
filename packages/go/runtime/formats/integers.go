package formats

import (
	"math"
	"strconv"
	"strings"
)

// Range is the values of a sized integer.
type Range struct {
	Least int64
	Most  uint64
	// Words names the type, such as "an unsigned 8-bit integer".
	Words string
}

var integerRanges = map[string]Range{
	"int8":   {math.MinInt8, math.MaxInt8, "an 8-bit integer"},
	"int16":  {math.MinInt16, math.MaxInt16, "a 16-bit integer"},
	"int32":  {math.MinInt32, math.MaxInt32, "a 32-bit integer"},
	"int64":  {math.MinInt64, math.MaxInt64, "a 64-bit integer"},
	"uint8":  {0, math.MaxUint8, "an unsigned 8-bit integer"},
	"uint16": {0, math.MaxUint16, "an unsigned 16-bit integer"},
	"uint32": {0, math.MaxUint32, "an unsigned 32-bit integer"},
	"uint64": {0, math.MaxUint64, "an unsigned 64-bit integer"},
}

// mostDigits leaves room for leading zeros.
const mostDigits = 32

// Integer returns the range of a format from int8 to uint64.
func Integer(name string) (Range, bool) {
	r, ok := integerRanges[name]
	return r, ok
}

// Contains reports whether text is decimal digits, after an optional minus
// sign, that spell an integer in the range.
func (r Range) Contains(text string) bool {
	magnitude, negative := strings.CutPrefix(text, "-")
	if len(magnitude) > mostDigits {
		return false
	}
	n, err := strconv.ParseUint(magnitude, 10, 64)
	if err != nil {
		return false
	}
	if negative {
		return n <= -uint64(r.Least)
	}
	return n <= r.Most
}

// ContainsInt reports whether n is in the range.
func (r Range) ContainsInt(n int64) bool {
	return n >= r.Least && (n < 0 || uint64(n) <= r.Most)
}
