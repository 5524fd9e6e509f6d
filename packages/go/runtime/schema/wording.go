package schema

import (
	"strconv"
	"strings"

	"genruntime/value"
)

const valuesShown = 10

// TooManyBytes is the message for a file that is longer than most.
func TooManyBytes(most int) string {
	return tooMany(most, "bytes")
}

// TooFewBytes is the message for a file that is shorter than least.
func TooFewBytes(least int) string {
	return tooFew(least, "bytes")
}

func mustBeOneOf(values []value.Value) string {
	switch len(values) {
	case 0:
		return "is not allowed"
	case 1:
		return "must be " + values[0].String()
	}
	var shown []string
	for _, v := range values[:min(len(values), valuesShown)] {
		shown = append(shown, v.String())
	}
	if len(values) > valuesShown {
		shown = append(shown, "…")
	}
	return "must be one of " + strings.Join(shown, ", ")
}

func mustBeOfKind(kinds Kinds) string {
	var names []string
	name := func(kind Kinds, words string) {
		if kinds.Has(kind) {
			names = append(names, words)
		}
	}
	name(KindString, "a string")
	name(KindFile, "a file")
	if kinds.Has(KindFraction) {
		name(Numeric, "a number")
	} else {
		name(Numeric, "an integer")
	}
	name(KindObject, "an object")
	name(KindArray, "an array")
	name(KindBoolean, "a boolean")
	name(KindNull, "null")
	if len(names) == 0 {
		return "is not allowed"
	}
	return "must be " + strings.Join(names, " or ")
}

func notBoth(names []string) string {
	if len(names) == 2 {
		return "can't have both " + quoted(names, "and")
	}
	return "can't have all of " + quoted(names, "and")
}

func quoted(names []string, conjunction string) string {
	return `"` + strings.Join(names, `" `+conjunction+` "`) + `"`
}

func mustContain(c containment) string {
	count := strconv.Itoa(c.least)
	switch {
	case c.most == nil:
		count = "at least " + count
	case *c.most != c.least:
		count += " to " + strconv.Itoa(*c.most)
	}
	return "must contain " + count + " of the items that it asks for"
}
