package client

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"net/url"
	"strconv"
	"strings"
	"unicode/utf8"

	"genruntime/encode"
	"genruntime/media"
	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

// headerText reads a header's bytes as UTF-8 if they are, and otherwise as Latin-1.
func headerText(raw string) string {
	if utf8.ValidString(raw) {
		return raw
	}
	runes := make([]rune, len(raw))
	for at := range len(raw) {
		runes[at] = rune(raw[at])
	}
	return string(runes)
}

// readLeaf reads a text that has no parts of a style. One that is empty, and can't be a string, is absent.
func (c *Client) readLeaf(s *schema.Schema, text string) (value.Value, error) {
	kinds, trimmed := c.api.Graph.Outline(s).Kinds, strings.TrimSpace(text)
	if kinds.Has(schema.KindString) {
		if kinds != schema.AnyKind && kinds.Has(schema.Container) {
			if v, err := value.Parse(text, nesting); err == nil && kinds.Has(schema.KindOf(v)&schema.Container) {
				return v, nil
			}
		}
		return value.String(text), nil
	}
	if trimmed == "" {
		return value.Value{}, nil
	}
	if n, err := strconv.ParseInt(trimmed, 10, 64); err == nil {
		return value.Int(n), nil
	}
	if strings.EqualFold(trimmed, "true") || strings.EqualFold(trimmed, "false") {
		text = strings.ToLower(trimmed)
	}
	v, err := value.Parse(text, nesting)
	if err != nil {
		return value.Value{}, errors.New("is not of its type")
	}
	return v, nil
}

// readText reads a header or a form's field, in its style.
func (c *Client) readText(s *schema.Schema, text string, encoding plan.Encoding) (value.Value, error) {
	if encoding.As == plan.KindJSON {
		v, err := value.Parse(text, nesting)
		if err != nil {
			return value.Value{}, errors.New("is no JSON")
		}
		return v, nil
	}
	outline := c.api.Graph.Outline(s)
	kinds := outline.Kinds &^ schema.KindNull
	if encoding.As != "" || kinds != schema.KindArray && kinds != schema.KindObject {
		return c.readLeaf(s, text)
	}
	var pieces []string
	if text != "" {
		pieces = strings.Split(text, encode.Separator(encoding.Style))
	}
	if kinds == schema.KindObject {
		return c.readMembers(outline, pieces, encoding.Explode)
	}
	items := make([]value.Value, 0, len(pieces))
	for at, piece := range pieces {
		item, err := c.readLeaf(itemSchema(outline, at), strings.TrimSpace(piece))
		if err != nil {
			return value.Value{}, err
		}
		// An empty element is none (RFC 9110), but in a tuple it keeps the others in their places.
		if !item.IsAbsent() || at < len(outline.PrefixItems) {
			items = append(items, item)
		}
	}
	return value.Array(items...), nil
}

func (c *Client) readMembers(outline *schema.Outline, pieces []string, explode bool) (value.Value, error) {
	var members []value.Member
	for at := 0; at < len(pieces); at++ {
		key, text := pieces[at], ""
		if explode {
			key, text, _ = strings.Cut(key, "=")
		} else if at++; at < len(pieces) {
			text = pieces[at]
		}
		key = strings.TrimSpace(key)
		v, err := c.readLeaf(propertySchema(outline, key), strings.TrimSpace(text))
		if err != nil {
			return value.Value{}, err
		}
		if !v.IsAbsent() {
			members = append(members, value.Member{Key: key, Value: v})
		}
	}
	return value.Object(members...), nil
}

// formFields splits a URL-encoded form, whose escapes are bytes in its charset.
func formFields(form, contentType string) (fields []value.Member) {
	decode := func(text string) string {
		if raw, err := url.QueryUnescape(text); err == nil {
			text = raw
		}
		return string(media.DecodeLoosely([]byte(text), contentType))
	}
	for pair := range strings.SplitSeq(form, "&") {
		if key, text, _ := strings.Cut(pair, "="); pair != "" {
			fields = append(fields, value.Member{Key: decode(key), Value: value.String(decode(text))})
		}
	}
	return fields
}

func (c *Client) multipartFields(content *plan.Content, body []byte, contentType string) (fields []value.Member, err error) {
	graph := c.api.Graph
	parts := multipart.NewReader(bytes.NewReader(body), media.Parameter(contentType, "boundary"))
	for {
		part, err := parts.NextPart()
		if err == io.EOF {
			return fields, nil
		}
		var raw []byte
		if err == nil {
			raw, err = io.ReadAll(part)
		}
		if err != nil {
			return nil, err
		}
		field, partType := value.Member{Key: part.FormName()}, part.Header.Get("Content-Type")
		outline := graph.Outline(propertySchema(graph.Outline(schemaOf(content)), field.Key))
		isFile := outline.IsFile || graph.Outline(itemSchema(outline, 0)).IsFile
		if isFile || outline.Kinds == schema.AnyKind && part.FileName() != "" {
			field.Value = value.OfFile(&value.File{Name: part.FileName(), ContentType: partType, Size: int64(len(raw)), Content: bytes.NewReader(raw)})
		} else {
			field.Value = value.String(string(media.DecodeLoosely(raw, partType)))
		}
		fields = append(fields, field)
	}
}

// readFields makes an object of a form's texts and files, in which a name may come more than once.
func (c *Client) readFields(content *plan.Content, fields []value.Member) (value.Value, error) {
	var members []value.Member
	sent := map[string][]value.Value{}
	for _, field := range fields {
		if sent[field.Key] == nil {
			members = append(members, field)
		}
		sent[field.Key] = append(sent[field.Key], field.Value)
	}
	outline := c.api.Graph.Outline(schemaOf(content))
	read := members[:0]
	for _, member := range members {
		v, err := c.readField(propertySchema(outline, member.Key), sent[member.Key], content.EncodingOf(member.Key).Encoding)
		if err != nil {
			return value.Value{}, fmt.Errorf("%s %w", value.PointerTo("body", member.Key), err)
		}
		if !v.IsAbsent() {
			read = append(read, value.Member{Key: member.Key, Value: v})
		}
	}
	return value.Object(read...), nil
}

func (c *Client) readField(s *schema.Schema, sent []value.Value, encoding plan.Encoding) (v value.Value, err error) {
	outline := c.api.Graph.Outline(s)
	isList := outline.Kinds&^schema.KindNull == schema.KindArray
	isFile := sent[0].Kind() == value.KindFile
	switch {
	case isFile && !isList:
		return sent[0], nil
	case !isFile && (encoding.As == plan.KindJSON || !encoding.Explode):
		return c.readText(s, sent[0].Text(), encoding)
	case !isList:
		return c.readLeaf(s, sent[0].Text())
	}
	for at, item := range sent {
		if item.Kind() == value.KindFile {
			continue
		}
		if sent[at], err = c.readLeaf(itemSchema(outline, at), item.Text()); err != nil {
			return v, err
		}
	}
	return value.Array(sent...), nil
}
