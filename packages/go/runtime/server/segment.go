package server

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"genruntime/plan"
	"genruntime/value"
)

// segment is a part of a path that takes more than comparing text.
type segment struct {
	names []string
	// shape is equal for segments that match the same text.
	shape string
	// Of two that match, the heavier wins.
	weight float64
	// texts stand around the values, so there is one more than there are names.
	texts     []string
	isEncoded bool
	// leads has what each value can start with, which parts it from the value before it.
	leads [][]string
	// lists has what each of a server's variables can be, longest first, or nil for anything.
	lists [][]string
}

// splitTemplate gives the names in braces, and the texts around them.
func splitTemplate(template string) (texts, names []string) {
	start, open := 0, -1
	for i := range len(template) {
		switch template[i] {
		case '{':
			open = i
		case '}':
			if open >= 0 && i > open+1 {
				texts, names = append(texts, template[start:open]), append(names, template[open+1:i])
				start = i + 1
			}
			open = -1
		}
	}
	return append(texts, template[start:]), names
}

// parseSegment gives nil for plain text.
func parseSegment(template string, parameters []*plan.Parameter) *segment {
	texts, names := splitTemplate(template)
	for i, text := range texts {
		texts[i] = canonical(text)
	}
	fixed := strings.Join(texts, "")
	isEncoded := strings.Contains(fixed, "%")
	if len(names) == 0 && !isEncoded {
		return nil
	}
	s := &segment{names: names, texts: texts, isEncoded: isEncoded, weight: math.Inf(1), leads: make([][]string, len(names))}
	for i := 1; i < len(names); i++ {
		s.leads[i] = leadsOf(names[i], texts[i], parameters)
	}
	if len(names) > 0 {
		s.weight = float64(len(fixed)) + float64(len(names))/100
	}
	s.shape = fmt.Sprintf("%q %q", texts, s.leads)
	return s
}

// leadsOf gives what a value can start with. The first that is found counts.
func leadsOf(name, textBefore string, parameters []*plan.Parameter) []string {
	var listed []string
	for _, p := range parameters {
		switch {
		case p.In != plan.InPath || p.Name != name:
		case p.Style == plan.Label:
			return []string{"."}
		case p.Style == plan.Matrix:
			return []string{";" + name}
		default:
			for _, option := range p.Schema.Enum {
				if text := textOf(option); text != "" {
					listed = append(listed, canonical(text))
				}
			}
		}
	}
	if textBefore != "" {
		return []string{""}
	}
	// With nothing between them, as in {id}{extension}, only the second value itself can tell.
	return append(longestFirst(listed), ".", "")
}

// parsePrefixSegment reads a segment of a prefix. A variable that lists its values takes only those.
func parsePrefixSegment(template string, place plan.ServerPath) *segment {
	s := parseSegment(template, nil)
	if s == nil {
		return nil
	}
	lists, listed := make([][]string, len(s.names)), 0
	for i, name := range s.names {
		v, ok := variableOf(place, name)
		if !ok {
			continue
		}
		s.names[i] = keyOfVariable(name)
		for _, option := range v.Values {
			lists[i] = append(lists[i], canonical(strings.ReplaceAll(option, "%", "%25")))
		}
		if longestFirst(lists[i]) != nil {
			listed++
		}
	}
	if listed == 0 {
		return s
	}
	s.lists, s.isEncoded, s.shape = lists, true, fmt.Sprintf("%q of %q", s.texts, lists)
	if s.weight++; listed == len(lists) {
		s.weight = math.MaxFloat64
	}
	return s
}

func longestFirst(texts []string) []string {
	slices.SortStableFunc(texts, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	return texts
}

// textOf gives a string's text, and the JSON of anything else.
func textOf(v value.Value) string {
	if v.Kind() == value.KindString {
		return v.Text()
	}
	return v.String()
}

// match appends the values that text has.
func (s *segment) match(values []string, text string) ([]string, bool) {
	if s.isEncoded {
		text = canonical(text)
	}
	count := len(values)
	values = slices.Grow(values, len(s.names))[:count+len(s.names)]
	if s.lists != nil {
		return values, s.choose(values[count:], text, 0)
	}
	return values, s.split(values[count:], text)
}

// split works from the right, without backtracking, so that no URL can make it slow.
func (s *segment) split(values []string, text string) bool {
	first, last := s.texts[0], s.texts[len(values)]
	if len(values) == 0 {
		return text == first
	}
	if !strings.HasPrefix(text, first) || !strings.HasSuffix(text, last) {
		return false
	}
	end := len(text) - len(last)
	for i := len(values) - 1; i > 0; i-- {
		separator, start := s.texts[i], -1
		for _, lead := range s.leads[i] {
			// The value has at least one byte.
			within := max(0, min(len(text), end-1+len(lead)))
			if start = strings.LastIndex(text[:within], separator+lead); start > len(first) {
				break
			}
		}
		if start <= len(first) {
			return false
		}
		values[i], end = text[start+len(separator):end], start
	}
	if end <= len(first) {
		return false
	}
	values[0] = text[len(first):end]
	return true
}

// choose tries only listed values in turn, and ends an open one at the first place where it can.
// So no URL can make it slow.
func (s *segment) choose(values []string, text string, i int) bool {
	text, ok := strings.CutPrefix(text, s.texts[i])
	if !ok || i == len(values) {
		return ok && text == ""
	}
	take := func(size int) bool {
		values[i] = text[:size]
		return s.choose(values, text[size:], i+1)
	}
	if s.lists[i] != nil {
		return slices.ContainsFunc(s.lists[i], func(option string) bool {
			return strings.HasPrefix(text, option) && take(len(option))
		})
	}
	if text == "" {
		return false
	}
	later, followers := s.lists[i+1:], []string{""}
	if len(later) > 0 && later[0] != nil {
		followers = later[0]
	}
	find := strings.LastIndex
	if slices.ContainsFunc(later, func(list []string) bool { return list == nil }) {
		find = strings.Index
	}
	return slices.ContainsFunc(followers, func(next string) bool {
		at := find(text[1:], s.texts[i+1]+next)
		return at >= 0 && take(at+1)
	})
}
