package xmlbody

import (
	"math"
	"strconv"
	"strings"

	"genruntime/schema"
	"genruntime/value"
)

// scalarOf gives text as its declared type, in the spellings of XML Schema. Any other text stays as it is.
func scalarOf(written string, spots ...*spot) value.Value {
	var types schema.Kinds
	for _, at := range spots {
		types |= at.shape.types
	}
	if types == 0 || types == schema.KindString {
		return value.String(written)
	}
	text := strings.TrimSpace(written)
	var typed value.Value
	if types.Has(schema.Numeric) {
		typed = numberOf(text)
	}
	if typed.IsAbsent() && types.Has(schema.KindBoolean) {
		switch text {
		case "true", "1":
			typed = value.Bool(true)
		case "false", "0":
			typed = value.Bool(false)
		}
	}
	// Where text is allowed too, 007 stays text, as nothing may be lost.
	mayBeText := types.Has(schema.KindString)
	switch {
	case !typed.IsAbsent() && (!mayBeText || tagOf(typed) == written):
		return typed
	case text == "" && !mayBeText && types.Has(schema.KindNull):
		return value.Null()
	}
	return value.String(written)
}

// numberOf takes +1, 01, 1. and .5 too, which JSON does not. It is absent for what is no number.
func numberOf(text string) value.Value {
	sign, exponent := "", ""
	if rest, ok := strings.CutPrefix(text, "-"); ok {
		sign, text = "-", rest
	} else {
		text = strings.TrimPrefix(text, "+")
	}
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		text, exponent = text[:at], text[at:]
	}
	whole, fraction, _ := strings.Cut(text, ".")
	if digits := whole + fraction; digits == "" || strings.Trim(digits, "0123456789") != "" {
		return value.Value{}
	}
	if whole = strings.TrimLeft(whole, "0"); whole == "" {
		whole = "0"
	}
	if fraction != "" {
		fraction = "." + fraction
	}
	if literal := sign + whole + fraction + exponent; value.IsNumber(literal) {
		return value.Number(literal)
	}
	return value.Value{}
}

// tagOf gives a value's text, and for equal numbers the same.
func tagOf(v value.Value) string {
	if v.Kind() != value.KindNumber {
		return textOf(v)
	}
	if whole, ok := v.Int(); ok {
		return strconv.FormatInt(whole, 10)
	}
	if near := v.Float(); !math.IsInf(near, 0) && value.Equal(v, value.Float(near)) {
		return value.Float(near).Text()
	}
	return v.Text()
}

// textOf separates a list in one attribute or text by spaces, as XML Schema does.
func textOf(v value.Value) string {
	switch v.Kind() {
	case value.KindArray:
		words := make([]string, len(v.Items()))
		for index, item := range v.Items() {
			words[index] = textOf(item)
		}
		return strings.Join(words, " ")
	case value.KindObject, value.KindNull:
		return v.String()
	}
	return v.Text()
}
