package client

import (
	"slices"
	"strings"

	"genruntime/media"
	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

// matchResponse gives the declared content that a response is read as, or nil.
func matchResponse(contents []*plan.Content, contentType string) *plan.Content {
	declared := make([]string, len(contents))
	for at, content := range contents {
		if declared[at] = content.MediaType; content.MediaType == contentType {
			return content
		}
	}
	at := matchEssence(contents, declared, media.Essence(contentType))
	if at < 0 {
		return nil
	}
	// Parameters select among the versions of one media type, and spoil no other match.
	essence := media.Essence(declared[at])
	versions := slices.DeleteFunc(slices.Clone(declared), func(one string) bool { return media.Essence(one) != essence })
	if len(versions) == 1 {
		return contents[at]
	}
	_, parameters, _ := strings.Cut(contentType, ";")
	if at = media.NewChoice(versions).Choose(essence + ";" + parameters); at < 0 {
		return nil
	}
	return contents[slices.Index(declared, versions[at])]
}

func matchEssence(contents []*plan.Content, declared []string, essence string) int {
	essences := make([]string, len(declared))
	for at, mediaType := range declared {
		essences[at] = media.Essence(mediaType)
	}
	first := func(kind plan.Kind, prefix string) int {
		return slices.IndexFunc(contents, func(c *plan.Content) bool { return c.As == kind && strings.HasPrefix(c.MediaType, prefix) })
	}
	usual := media.Default(declared, func(at int) bool { return contents[at].As == plan.KindJSON })
	match := media.Match(essences, essence)
	switch {
	case essence == "":
		return usual
	case match >= 0 && essences[match] != "*/*":
		return match
	case media.IsJSON(essence) && first(plan.KindJSON, "") >= 0:
		return usual
	case (strings.HasSuffix(essence, "/xml") || strings.HasSuffix(essence, "+xml")) && first(plan.KindXML, "") >= 0:
		return first(plan.KindXML, "")
	case match >= 0:
		return match
	}
	// A file may come in any media type.
	family, _, _ := strings.Cut(essence, "/")
	for _, prefix := range []string{"application/octet-stream", family + "/"} {
		if at := first(plan.KindBinary, prefix); at >= 0 {
			return at
		}
	}
	return first(plan.KindBinary, "")
}

// hasRequired reports whether v is an object with all the properties that s requires, in some branch.
// known has the verdicts on the branches that have been seen.
func (c *Client) hasRequired(s *schema.Schema, v value.Value, known map[*schema.Schema]bool) bool {
	if verdict, ok := known[s]; ok {
		return verdict
	}
	known[s] = false
	graph := c.api.Graph
	outline := graph.Outline(s)
	if v.Kind() != value.KindObject || !outline.Kinds.Has(schema.KindObject) {
		return false
	}
	isMissing := func(key string) bool {
		return !v.Has(key) && !graph.IsHidden(propertySchema(outline, key), c.validator.Direction)
	}
	noneHolds := func(branches []*schema.Schema) bool {
		return branches != nil && !slices.ContainsFunc(branches, func(branch *schema.Schema) bool { return c.hasRequired(branch, v, known) })
	}
	known[s] = !slices.ContainsFunc(graph.Flatten(s), func(part *schema.Schema) bool {
		return slices.ContainsFunc(part.Required, isMissing) || noneHolds(part.OneOf) || noneHolds(part.AnyOf)
	})
	return known[s]
}
