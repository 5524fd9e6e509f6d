package xmlbody

import (
	"math"
	"slices"

	"genruntime/schema"
	"genruntime/value"
)

// What a branch loses for each sign that an element or a value is not of it.
const (
	wrongTag  = 1e6
	missing   = 1e3
	wrongType = 100
)

// branches gives the branch of a union that the element looks most like, and after it those
// of an anyOf that it may be of as well. It looks no deeper than the element's own nodes.
func (p *pool) branches(spots []*spot) []*spot {
	scores := make([]float64, len(spots))
	for index, at := range spots {
		scores[index] = p.score(at)
	}
	best := spots[slices.Index(scores, slices.Max(scores))]
	chosen := []*spot{best}
	for index, at := range spots {
		if best.shape.mixes && at != best && at.shape.mixes && at.shape.kind == objectKind && scores[index] > 0 {
			chosen = append(chosen, at)
		}
	}
	return chosen
}

// chooseList gives, of the lists that a property may be, the first whose items have the types of its nodes.
// Where it can be no list, it gives the first spot.
func (p *pool) chooseList(spots []*spot) *spot {
	lists := filter(spots, (*spot).isUnwrappedList)
	switch len(lists) {
	case 0:
		return spots[0]
	case 1:
		return lists[0]
	}
	return lists[max(0, slices.IndexFunc(lists, p.hasItsTypes))]
}

func (p *pool) score(at *spot) float64 {
	switch kind := at.shape.kind; {
	case kind == anyKind:
		return -0.5
	case kind == scalarKind && len(p.element.elements) > 0:
		return -1e9
	case kind == scalarKind:
		return 0.5
	case kind == objectKind:
		return p.scoreObject(at.shape)
	case p.present(p.layout.itemsOf(at).others, nil) == nil:
		return -0.1
	case p.hasItsTypes(at):
		return 1.5
	}
	return 1.4
}

func (p *pool) scoreObject(s *shape) (score float64) {
	if !isBlank(p.element.text) {
		score--
	}
	for _, one := range p.layout.membersOf(s).declared {
		shown := p.element
		if nodes := p.find(one.spots); nodes != nil {
			if shown = nodes[0]; !isListed(shown, s.tags[one.key], one.spots) {
				score -= wrongTag
			}
		}
		present := p.present(one.spots, nil)
		if present == nil {
			if one.spots[0].is != noNode && slices.Contains(s.telling, one.key) {
				score -= missing
			}
			continue
		}
		if score++; present[0].is.isText() {
			score += 0.25
		}
		fits := func(at *spot) bool {
			if at.is == noNode {
				return p.hasItsTypes(at)
			}
			return at.takesType(shown)
		}
		if !slices.ContainsFunc(present, fits) {
			score -= wrongType
		}
	}
	return score
}

func isListed(n *node, tags []string, spots []*spot) bool {
	return tags == nil || n.isNil || slices.Contains(tags, n.text) || slices.Contains(tags, tagOf(scalarOf(n.text, spots...)))
}

func (p *pool) hasItsTypes(list *spot) bool {
	items := p.layout.itemsOf(list)
	return len(items.leading) > 0 || !slices.ContainsFunc(p.find(items.others), func(n *node) bool {
		return !slices.ContainsFunc(items.others, func(at *spot) bool { return at.takesType(n) })
	})
}

func (at *spot) takesType(n *node) bool {
	return at.shape.kind != scalarKind || at.shape.types.Has(schema.KindString) || n.isNil ||
		scalarOf(n.text, at).Kind() != value.KindString
}

// spotFor gives the branch of a union that a value looks most like.
func spotFor(spots []*spot, v value.Value) *spot {
	if len(spots) == 1 {
		return spots[0]
	}
	best, highest := spots[0], math.Inf(-1)
	for _, at := range spots {
		if score := at.shape.score(v); score > highest {
			best, highest = at, score
		}
	}
	return best
}

func (s *shape) score(v value.Value) (score float64) {
	switch t := typeOf(v); {
	case s.kind == anyKind:
		score = -0.5
	case s.kind != kindOf(t):
		return math.Inf(-1)
	case !s.types.Has(schema.KindOf(v)):
		score = -1
	}
	if v.Kind() != value.KindObject {
		return score
	}
	for _, key := range s.keys {
		if !v.Get(key).IsAbsent() {
			score++
		}
	}
	for _, key := range s.telling {
		if v.Get(key).IsAbsent() {
			score -= missing
		}
	}
	for key, tags := range s.tags {
		if given := v.Get(key); !given.IsAbsent() && !given.IsNull() && !slices.Contains(tags, tagOf(given)) {
			score -= wrongTag
		}
	}
	return score
}
