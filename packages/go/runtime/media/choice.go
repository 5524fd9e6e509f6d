package media

import (
	"slices"
	"strings"
)

// Match gives the index of the most specific of the declared essences that covers an actual one, or -1.
func Match(declared []string, essence string) int {
	if index := slices.Index(declared, essence); index >= 0 {
		return index
	}
	kind, subtype, _ := strings.Cut(essence, "/")
	suffix := ""
	if plus := strings.IndexByte(subtype, '+'); plus >= 0 {
		suffix = subtype[plus:]
	}
	candidates := make([]string, 0, 5)
	if strings.HasSuffix(suffix, "+json") {
		candidates = append(candidates, kind+"/*+json", "application/json")
	} else if essence == "application/json" {
		candidates = append(candidates, "application/*+json")
	}
	if subtype != "" {
		candidates = append(candidates, kind+"/*"+suffix, kind+"/*")
	}
	for _, candidate := range append(candidates, "*/*") {
		if index := slices.Index(declared, candidate); index >= 0 {
			return index
		}
	}
	return -1
}

// Default gives the index of the media type that is sent when none is named: the first JSON one,
// else the first. isJSON tells whether the content at an index is written as JSON.
// With nothing declared it gives -1.
func Default(declared []string, isJSON func(index int) bool) int {
	first := -1
	for index, mediaType := range declared {
		if !isJSON(index) {
			continue
		}
		if essence := Essence(mediaType); strings.HasSuffix(essence, "json") && !strings.Contains(essence, "*") {
			return index
		}
		if first < 0 {
			first = index
		}
	}
	if first < 0 && len(declared) > 0 {
		return 0
	}
	return first
}

// A Choice finds the declared media type for a Content-Type. It is safe for concurrent use.
type Choice struct {
	essences []string
	// parameters is nil if no media type declares any.
	parameters [][]parameter
}

// NewChoice prepares to choose among media types, which may be ranges and may have parameters.
func NewChoice(declared []string) *Choice {
	choice := &Choice{essences: make([]string, len(declared))}
	for index, mediaType := range declared {
		choice.essences[index] = Essence(mediaType)
		if own := slices.Collect(parameters(strings.ToLower(mediaType))); own != nil {
			if choice.parameters == nil {
				choice.parameters = make([][]parameter, len(declared))
			}
			choice.parameters[index] = own
		}
	}
	return choice
}

// Choose gives the index of the declared media type for a Content-Type, or -1.
// A declared parameter with another value rules one out, unless it is the charset.
// Of the others, the one that agrees best wins, and then the first.
func (c *Choice) Choose(contentType string) int {
	if c.parameters == nil {
		if index := slices.Index(c.essences, contentType); index >= 0 {
			return index
		}
		return Match(c.essences, Essence(contentType))
	}
	var essences []string
	var indexes, scores []int
	for index, essence := range c.essences {
		score, ok := agreement(c.parameters[index], contentType)
		if !ok {
			continue
		}
		if at := slices.Index(essences, essence); at < 0 {
			essences, indexes, scores = append(essences, essence), append(indexes, index), append(scores, score)
		} else if score > scores[at] {
			indexes[at], scores[at] = index, score
		}
	}
	if at := Match(essences, Essence(contentType)); at >= 0 {
		return indexes[at]
	}
	return -1
}

func agreement(declared []parameter, contentType string) (score int, ok bool) {
	for _, wanted := range declared {
		sent := Parameter(contentType, wanted.name)
		isCharset, agrees := wanted.name == "charset", strings.EqualFold(sent, wanted.value)
		switch {
		case agrees && isCharset:
			score++
		case agrees:
			score += 1000
		case sent == "" || isCharset:
			score--
		default:
			return 0, false
		}
	}
	return score, true
}
