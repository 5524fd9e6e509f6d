package xmlbody

import (
	"slices"
	"strconv"
	"strings"

	"genruntime/value"
)

type reader struct {
	layout *Layout
	strict bool
}

// read gives the value of an element or an attribute, by the one of its spots that it looks most like.
func (r reader) read(n *node, spots []*spot) (value.Value, error) {
	if n.is == attributeNode {
		return r.text(n.text, spots), nil
	}
	if n.isNil {
		return value.Null(), nil
	}
	chosen := spots
	if len(spots) > 1 {
		chosen = r.poolOf(n).branches(spots)
	}
	kind := chosen[0].shape.kind
	hasAttributes := slices.ContainsFunc(n.attributes, func(attribute *node) bool { return !attribute.isHint() })
	switch {
	case kind == arrayKind:
		return r.list(n.content, chosen[0])
	case len(n.elements) == 0 && (kind == scalarKind || kind == anyKind && !hasAttributes):
		return scalarOf(n.text, spots...), nil
	}
	return r.poolOf(n).object(chosen)
}

func (r reader) text(text string, spots []*spot) value.Value {
	if spots[0].shape.kind != arrayKind {
		return scalarOf(text, spots...)
	}
	others := r.layout.itemsOf(spots[0]).others
	var items []value.Value
	for word := range strings.FieldsSeq(text) {
		items = append(items, scalarOf(word, others...))
	}
	return value.Array(items...)
}

func (r reader) list(nodes []*node, list *spot) (value.Value, error) {
	spots := r.layout.itemsOf(list)
	items := make([]value.Value, len(nodes))
	for index, n := range nodes {
		var err error
		if items[index], err = r.item(n, spots.at(index)); err != nil {
			return value.Value{}, under(strconv.Itoa(index), err)
		}
	}
	return value.Array(items...), nil
}

func (r reader) item(n *node, spots []*spot) (value.Value, error) {
	isText := n.is == textNode
	fitting := filter(spots, func(at *spot) bool { return isText && at.is.isText() || at.takes(n, r.strict) })
	switch {
	case fitting == nil && (r.strict || isText):
		return value.Value{}, spots[0].expected()
	case isText:
		return r.text(n.text, fitting), nil
	case fitting == nil:
		return r.read(n, spots)
	}
	return r.read(n, fitting)
}

// repeated gives the value of one node, or a list of those of several.
func repeated(nodes []*node, read func(*node) (value.Value, error)) (value.Value, error) {
	if len(nodes) == 1 {
		return read(nodes[0])
	}
	items := make([]value.Value, len(nodes))
	for index, n := range nodes {
		var err error
		if items[index], err = read(n); err != nil {
			return value.Value{}, err
		}
	}
	return value.Array(items...), nil
}
