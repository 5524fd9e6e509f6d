package encode

import (
	"cmp"
	"slices"
	"strings"

	"genruntime/plan"
	"genruntime/value"
)

const octetStream = "application/octet-stream"

// Form writes an object as a URL-encoded form.
func Form(content *plan.Content, body value.Value) string {
	form := pairs{escapeKey: Component, escapeText: Component}
	for _, field := range body.Members() {
		declared, ok := content.Encoding[field.Key]
		if !ok {
			// Then a list is repeated, and an object is JSON.
			declared.As = plan.KindText
		}
		form.add(field.Key, field.Value, declared.Encoding)
	}
	return form.join("&")
}

// part is a field or a file of a multipart body. Plain text has no media type.
type part struct {
	name, mediaType, text string
	file                  *value.File
}

// partsOfBody puts the files last, so that a server that streams them has every other field first.
func partsOfBody(content *plan.Content, body value.Value) []part {
	var fields, files []part
	for _, field := range body.Members() {
		declared, ok := content.Encoding[field.Key]
		items := presentItems(field.Value)
		switch {
		case slices.ContainsFunc(items, func(item value.Value) bool { return item.Kind() == value.KindFile }):
			files = appendParts(files, field.Key, items, declared.MediaTypes)
		case !ok || declared.As == plan.KindText:
			fields = appendParts(fields, field.Key, items, declared.MediaTypes)
		default:
			mediaType := ""
			if declared.As == plan.KindJSON {
				mediaType = cmp.Or(firstConcrete(declared.MediaTypes), "application/json")
			}
			styled := pairs{escapeKey: unescaped, escapeText: unescaped}
			styled.add(field.Key, field.Value, declared.Encoding)
			for _, one := range styled.list {
				fields = append(fields, part{name: one.key, mediaType: mediaType, text: one.text})
			}
		}
	}
	return append(fields, files...)
}

func appendParts(parts []part, name string, items []value.Value, listed []string) []part {
	for _, item := range items {
		if file := item.File(); file != nil {
			parts = append(parts, part{name: name, mediaType: typeOfFile(file, listed), file: file})
		} else {
			parts = append(parts, part{name: name, mediaType: typeOfText(item, listed), text: Text(item)})
		}
	}
	return parts
}

func firstConcrete(mediaTypes []string) string {
	for _, mediaType := range mediaTypes {
		if !strings.Contains(mediaType, "*") {
			return mediaType
		}
	}
	return ""
}

func typeOfText(item value.Value, listed []string) string {
	switch {
	case isComposite(item) && len(listed) == 0:
		return "application/json"
	case isComposite(item):
		return firstConcrete(slices.DeleteFunc(slices.Clone(listed), func(one string) bool {
			return !strings.HasSuffix(one, "json")
		}))
	case slices.Contains(listed, "text/plain"):
		return ""
	}
	return firstConcrete(listed)
}

// typeOfFile lets a file that knows what it is keep its media type, unless the field asks for mere bytes.
func typeOfFile(file *value.File, listed []string) string {
	isKnown := file.ContentType != "" && file.ContentType != octetStream
	switch {
	case slices.Contains(listed, octetStream) && (!isKnown || len(listed) == 1):
		return octetStream
	case isKnown:
		return file.ContentType
	}
	return cmp.Or(firstConcrete(listed), octetStream)
}
