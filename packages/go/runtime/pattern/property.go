package pattern

import (
	"strings"
	"unicode"
)

// extraProperties is for what the unicode package lacks, such as Emoji. The
// generator fills it with the properties that the description names.
var extraProperties = map[string]runeSet{}

// propertySet returns the characters of \p{name}, or nil if it is unknown.
func propertySet(name string) runeSet {
	if set, ok := extraProperties[name]; ok {
		return set
	}
	var table *unicode.RangeTable
	switch key, value, hasValue := strings.Cut(name, "="); {
	case !hasValue:
		if table = category(name); table == nil {
			table = unicode.Properties[name]
		}
	case key == "gc" || key == "General_Category":
		table = category(value)
	case key == "sc" || key == "Script":
		table = unicode.Scripts[value]
	}
	if table == nil {
		return nil
	}
	return setOf(table)
}

func category(name string) *unicode.RangeTable {
	if short, ok := unicode.CategoryAliases[name]; ok {
		name = short
	}
	return unicode.Categories[name]
}
