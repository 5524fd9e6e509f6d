package server

import (
	"net/url"
	"regexp"
	"strings"

	"genruntime/plan"
)

// places says under which prefixes operations are served.
//
// A chosen prefix that ends in the first server's path moves every server's path behind what it has
// before that. Any other takes the place of them all. Clients read a base URL in the same way.
type places struct {
	prefix string
	usual  []plan.ServerPath
	head   string
	// replacesAll says that the prefix does not end in the first server's path.
	replacesAll bool
}

func placesIn(api *plan.API, chosen string) places {
	p := places{prefix: normalPrefix(api.BasePath), usual: api.ServerPaths}
	if chosen == "" {
		return p
	}
	first := api.ServerPaths
	if first == nil {
		first = []plan.ServerPath{{Path: p.prefix}}
	}
	p.prefix, p.replacesAll = normalPrefix(chosen), true
	for _, place := range first {
		at := endingOf(place).FindStringIndex(p.prefix)
		if at != nil && (p.replacesAll || at[0] < len(p.head)) {
			p.head, p.replacesAll = p.prefix[:at[0]], false
		}
	}
	return p
}

func (p places) of(op *plan.Operation) []plan.ServerPath {
	own := op.ServerPaths
	if own == nil {
		own = p.usual
	}
	if own == nil {
		return []plan.ServerPath{{Path: p.prefix}}
	}
	if p.replacesAll {
		return []plan.ServerPath{{Path: p.prefix, Variables: own[0].Variables}}
	}
	moved := make([]plan.ServerPath, len(own))
	for i, place := range own {
		moved[i] = plan.ServerPath{Path: p.head + place.Path, Variables: place.Variables}
	}
	return moved
}

// normalPrefix gives "/api" for "api/", "/api" and "/api/" alike.
func normalPrefix(prefix string) string {
	var normal strings.Builder
	for text := range strings.SplitSeq(prefix, "/") {
		if text != "" {
			normal.WriteString("/" + text)
		}
	}
	return normal.String()
}

// endingOf matches the end of a prefix that is a server's path, with its variables filled in or not.
func endingOf(place plan.ServerPath) *regexp.Regexp {
	texts, names := splitTemplate(place.Path)
	pattern := anyOf(texts[0])
	for i, name := range names {
		options := []string{"{" + name + "}"}
		if v, ok := variableOf(place, name); ok {
			options = append(append(options, v.Default), v.Values...)
		}
		pattern += anyOf(options...) + anyOf(texts[i+1])
	}
	return regexp.MustCompile(pattern + "$")
}

// anyOf gives a pattern for the texts, with and without their escapes.
func anyOf(texts ...string) string {
	var forms []string
	for _, text := range texts {
		forms = append(forms, regexp.QuoteMeta(text), regexp.QuoteMeta((&url.URL{Path: text}).EscapedPath()))
	}
	return "(?:" + strings.Join(forms, "|") + ")"
}

func variableOf(place plan.ServerPath, name string) (plan.ServerVariable, bool) {
	for _, v := range place.Variables {
		if v.Name == name {
			return v, true
		}
	}
	return plan.ServerVariable{}, false
}

// keyOfVariable names a variable among a route's values. No parameter's name has a slash.
func keyOfVariable(name string) string { return "/" + name }
