package schema

import (
	"math/big"
	"strconv"

	"genruntime/value"
)

// wordDigits is how many decimal digits fit a uint64, with room for one more.
const wordDigits = 18

// multipleTest tells the multiples of step by their decimal digits, where
// dividing floats would call 0.58 no multiple of 0.01. Its work grows with a
// number's digits, and not with its exponent.
func multipleTest(step value.Decimal) func(value.Decimal) bool {
	divides := dividesTest(step.Digits)
	// Zeros bring only the factors 2 and 5, of which step has fewer than four for each digit.
	usefulZeros := 4 * int64(len(step.Digits))
	return func(number value.Decimal) bool {
		zeros := number.Exponent - step.Exponent
		// Digits never end in 0, so a number with more places than step is no multiple.
		return number.Digits == "" || zeros >= 0 && divides(number.Digits, int(min(zeros, usefulZeros)))
	}
}

// dividesTest returns a function that reports whether divisor divides digits followed by zeros.
func dividesTest(divisor string) func(digits string, zeros int) bool {
	if len(divisor) <= wordDigits {
		modulus, _ := strconv.ParseUint(divisor, 10, 64)
		return func(digits string, zeros int) bool {
			var rest uint64
			for i := range len(digits) {
				rest = (rest*10 + uint64(digits[i]-'0')) % modulus
			}
			for ; zeros > 0 && rest != 0; zeros-- {
				rest = rest * 10 % modulus
			}
			return rest == 0
		}
	}
	modulus, _ := new(big.Int).SetString(divisor, 10)
	return func(digits string, zeros int) bool {
		var rest, digit big.Int
		ten := big.NewInt(10)
		for i := range len(digits) + zeros {
			if rest.Mul(&rest, ten); i < len(digits) {
				rest.Add(&rest, digit.SetUint64(uint64(digits[i]-'0')))
			}
			rest.Mod(&rest, modulus)
		}
		return rest.Sign() == 0
	}
}
