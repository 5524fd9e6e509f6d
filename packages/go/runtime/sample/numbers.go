package sample

import (
	"math/big"

	"genruntime/formats"
	"genruntime/schema"
	"genruntime/value"
)

// usualSteps is how far a number strays from the smallest positive one that is allowed.
const usualSteps = 100

// An interval has the numbers between two ends. A nil end is none.
type interval struct {
	low, high         *big.Rat
	lowOpen, highOpen bool
}

func (i *interval) above(end *big.Rat, open bool) {
	if end != nil && (i.low == nil || end.Cmp(i.low) > 0 || end.Cmp(i.low) == 0 && open) {
		i.low, i.lowOpen = end, open
	}
}

func (i *interval) under(end *big.Rat, open bool) {
	if end != nil && (i.high == nil || end.Cmp(i.high) < 0 || end.Cmp(i.high) == 0 && open) {
		i.high, i.highOpen = end, open
	}
}

// multiples gives the first and the last factor whose product with step is inside. It needs both ends.
func (i interval) multiples(step *big.Rat) (first, last *big.Int) {
	floor := func(end *big.Rat, open bool) *big.Int {
		ratio := new(big.Rat).Quo(end, step)
		whole := new(big.Int).Div(ratio.Num(), ratio.Denom())
		if open && ratio.IsInt() {
			whole.Sub(whole, big.NewInt(1))
		}
		return whole
	}
	first = floor(new(big.Rat).Neg(i.low), i.lowOpen)
	return first.Neg(first), floor(i.high, i.highOpen)
}

// number gives a modest number within the bounds of all parts.
func (c chance) number(parts []*schema.Schema, isInteger bool, name string) value.Value {
	var allowed interval
	var step *big.Rat
	for _, part := range parts {
		allowed.above(exact(part.Minimum), false)
		allowed.above(exact(part.ExclusiveMinimum), true)
		allowed.under(exact(part.Maximum), false)
		allowed.under(exact(part.ExclusiveMaximum), true)
		if least, most, ok := integerRange(part.Format); ok {
			isInteger = true
			allowed.above(least, false)
			allowed.under(most, false)
		}
		step = commonMultiple(step, exact(part.MultipleOf))
	}
	usual, isHinted := hintFor(numberHints(), name)
	switch {
	case isInteger:
		step = commonMultiple(step, big.NewRat(1, 1))
	case step == nil && isHinted:
		step = big.NewRat(1, usual.steps)
	case step == nil:
		step = big.NewRat(1, 4)
	}

	wishes := []interval{nearZero(allowed, step)}
	if isHinted {
		wishes = []interval{{low: big.NewRat(usual.low, 1), high: big.NewRat(usual.high, 1)}, wishes[0]}
	}
	for _, wish := range wishes {
		wish.above(allowed.low, allowed.lowOpen)
		wish.under(allowed.high, allowed.highOpen)
		first, last := wish.multiples(step)
		if count := last.Sub(last, first); count.Sign() >= 0 && count.IsInt64() {
			first.Add(first, big.NewInt(int64(c.below(int(min(count.Int64(), 1<<30))+1))))
			return decimal(new(big.Rat).Mul(step, new(big.Rat).SetInt(first)))
		}
	}
	// Only an interval with both ends can be too narrow for a step.
	middle := new(big.Rat).Add(allowed.low, allowed.high)
	return decimal(middle.Quo(middle, big.NewRat(2, 1)))
}

// nearZero gives the stretch to draw from: the smallest positive multiples, or else the highest ones.
func nearZero(allowed interval, step *big.Rat) interval {
	reach := new(big.Rat).Mul(step, big.NewRat(usualSteps, 1))
	if allowed.high != nil && allowed.high.Cmp(step) <= 0 {
		return interval{low: reach.Sub(allowed.high, reach), high: allowed.high}
	}
	low := step
	if allowed.low != nil && allowed.low.Cmp(low) > 0 {
		low = allowed.low
	}
	return interval{low: low, high: reach.Add(low, reach)}
}

// commonMultiple gives the least one. What is nil or not positive is passed over.
func commonMultiple(a, b *big.Rat) *big.Rat {
	switch {
	case b == nil || b.Sign() <= 0:
		return a
	case a == nil:
		return b
	}
	factor := new(big.Rat).Quo(a, b).Denom()
	return new(big.Rat).Mul(a, new(big.Rat).SetInt(factor))
}

// exact gives nil for what is no number, or has an exponent that math/big refuses.
func exact(v value.Value) *big.Rat {
	number, _ := new(big.Rat).SetString(v.Text())
	return number
}

func decimal(number *big.Rat) value.Value {
	places, _ := number.FloatPrec()
	return value.Number(number.FloatString(places))
}

func integerRange(format string) (least, most *big.Rat, ok bool) {
	r, ok := formats.Integer(format)
	return big.NewRat(r.Least, 1), new(big.Rat).SetUint64(r.Most), ok
}
