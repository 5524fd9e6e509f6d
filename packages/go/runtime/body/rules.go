package body

import (
	"slices"
	"strings"

	"genruntime/decode"
	"genruntime/media"
	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

// rules are what a form says of the parts with one name.
type rules struct {
	field string
	// whole is the schema of the field, and outline that of one part's value.
	whole   *schema.Schema
	outline *schema.Outline
	// isItem is whether each part is an item of a list.
	isItem bool
	// What is readOnly is hidden, and not checked.
	isHidden   bool
	isJSON     bool
	mediaTypes []string
}

func (s *setup) rulesOf(field string) rules {
	path := []string{field}
	if s.Outline(s.schema).Properties[field] == nil {
		path = stepsOf(field)
	}
	whole, property := s.schema, field
	for _, step := range path {
		if decode.Declares(s.Outline(whole), schema.KindArray) {
			whole = s.ItemOf(whole, 0)
		} else {
			whole = s.PropertyOf(whole, step)
		}
	}
	if len(path) > 0 {
		property = path[0]
	}
	declared := s.content.Encoding[property]
	r := rules{field: field, whole: whole, outline: s.Outline(whole), isHidden: s.Hides(s.schema, property), isJSON: declared.As == plan.KindJSON}
	if r.isItem = decode.Declares(r.outline, schema.KindArray) && !r.outline.IsFile; r.isItem {
		r.outline = s.Outline(s.ItemOf(whole, 0))
	}
	// The encoding of an object says nothing of the parts that spell it out.
	if len(path) == 1 || r.outline.IsFile {
		r.mediaTypes = declared.MediaTypes
	}
	return r
}

// stepsOf gives a and b for a[b][].
func stepsOf(field string) (steps []string) {
	for step := range strings.SplitSeq(field, "[") {
		if step = strings.TrimSuffix(step, "]"); step != "" {
			steps = append(steps, step)
		}
	}
	return steps
}

// isFile lets the description decide. Only where that is silent, or allows both, does a file name make a file.
func (r rules) isFile(hasFilename bool) bool {
	return r.outline.IsOnlyFile || hasFilename && (r.outline.IsFile || r.outline.Kinds == schema.AnyKind && !r.isJSON)
}

// checkType knows that browsers and curl give a text field no type. A file with none is plain bytes or text.
func (r rules) checkType(contentType string, isFile bool) error {
	if len(r.mediaTypes) == 0 || r.isHidden || contentType == "" && !isFile {
		return nil
	}
	sent := []string{"application/octet-stream", "text/plain"}
	if contentType != "" {
		sent = []string{media.Essence(contentType)}
	}
	if slices.ContainsFunc(sent, func(essence string) bool { return media.Match(r.mediaTypes, essence) >= 0 }) {
		return nil
	}
	return invalid(value.PointerTo("", r.field), "must be sent as "+strings.Join(r.mediaTypes, " or "))
}
