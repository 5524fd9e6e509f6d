package encode

import (
	"slices"
	"strconv"
	"strings"

	"genruntime/plan"
	"genruntime/value"
)

// Separator gives the sign between the parts of a value that is not exploded.
func Separator(style plan.Style) string {
	switch style {
	case plan.SpaceDelimited:
		return " "
	case plan.PipeDelimited:
		return "|"
	case plan.TabDelimited:
		return "\t"
	}
	return ","
}

// joinParts gives a value as one text: 3,4,5 or R,100,G,200 or R=100,G=200.
func joinParts(v value.Value, style plan.Style, explode bool, esc escape) string {
	if !isComposite(v) {
		return esc(Text(v))
	}
	separator, escapePart := Separator(style), esc
	if separator != "," {
		separator = esc(separator)
	} else if style == plan.Label && explode {
		separator = "."
		escapePart = func(text string) string { return strings.ReplaceAll(esc(text), ".", "%2E") }
	}
	var texts []string
	for _, part := range partsOf(v) {
		text := escapePart(Text(part.Value))
		switch {
		case v.Kind() == value.KindArray:
			texts = append(texts, text)
		case explode:
			texts = append(texts, escapePart(part.Key)+"="+text)
		default:
			texts = append(texts, escapePart(part.Key), text)
		}
	}
	return strings.Join(texts, separator)
}

// partsOf gives the members of an object, or the items of a list by their index, without what is null.
func partsOf(v value.Value) (parts []value.Member) {
	if v.Kind() == value.KindArray {
		for index, item := range presentItems(v) {
			parts = append(parts, value.Member{Key: strconv.Itoa(index), Value: item})
		}
	}
	for _, member := range v.Members() {
		if isPresent(member.Value) {
			parts = append(parts, member)
		}
	}
	return parts
}

type pair struct{ key, text string }

// pairs collects the escaped pairs of a query, a form or a cookie header.
type pairs struct {
	escapeKey, escapeText escape
	list                  []pair
}

func (p *pairs) add(name string, v value.Value, encoding plan.Encoding) {
	switch {
	case v.IsAbsent():
	case encoding.As == plan.KindJSON:
		p.list = append(p.list, pair{p.escapeKey(name), p.escapeText(v.String())})
	case encoding.As != "" || v.IsNull():
		p.repeat(name, v)
	case encoding.Style == plan.DeepObject:
		p.nest(name, v)
	case !encoding.Explode:
		p.list = append(p.list, pair{p.escapeKey(name), joinParts(v, encoding.Style, false, p.escapeText)})
	case v.Kind() == value.KindObject:
		for _, member := range v.Members() {
			p.repeat(member.Key, member.Value)
		}
	default:
		p.repeat(name, v)
	}
}

func (p *pairs) repeat(name string, v value.Value) {
	for _, item := range presentItems(v) {
		p.list = append(p.list, pair{p.escapeKey(name), p.escapeText(Text(item))})
	}
}

func (p *pairs) nest(name string, v value.Value) {
	if v.Kind() != value.KindObject && !slices.ContainsFunc(v.Items(), isComposite) {
		p.repeat(name, v)
		return
	}
	for _, part := range partsOf(v) {
		p.nest(name+"["+part.Key+"]", part.Value)
	}
}

func (p *pairs) join(separator string) string {
	var joined strings.Builder
	for index, one := range p.list {
		if index > 0 {
			joined.WriteString(separator)
		}
		joined.WriteString(one.key)
		joined.WriteByte('=')
		joined.WriteString(one.text)
	}
	return joined.String()
}
