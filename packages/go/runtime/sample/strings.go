package sample

import (
	"encoding/base64"
	"fmt"
	"strings"
	"unicode/utf8"

	"genruntime/pattern"
	"genruntime/schema"
)

// string gives a text that is likely to fit all parts. Later attempts try other ways.
func (c chance) string(parts []*schema.Schema, name string, attempt int) string {
	least := highest(parts, func(s *schema.Schema) int { return s.MinLength })
	most := lowest(parts, func(s *schema.Schema) *int { return s.MaxLength })
	var patterns []string
	for _, part := range parts {
		if part.Pattern != "" {
			patterns = append(patterns, part.Pattern)
		}
	}
	if attempt > 0 && patterns != nil {
		if text, ok := c.matching(c.pick(patterns...), least, most); ok {
			return text
		}
	}
	for _, part := range parts {
		if text := c.formatted(part.Format, least, most); text != "" {
			return text
		}
	}
	text := word(c)
	if attempt > 0 {
		text += fmt.Sprint(c.between(1, 999))
		if most < len(text) {
			text = c.text("abcdefghijklmnopqrstuvwxyz", most)
		}
	} else if looks, ok := hintFor(textHints(), name); ok {
		return looks(c)
	}
	return strings.Repeat(text, least/max(len(text), 1)+1)[:min(max(least, len(text)), most)]
}

// formatted gives a text in a format, or "" if that is unknown. It heeds the bounds on its length if it can.
func (c chance) formatted(format string, least, most int) string {
	padding := func(filler, text string) string { return strings.Repeat(filler, max(least-len(text), 0)) }
	orShort := func(text, short string) string {
		if len(text) > most {
			return short
		}
		return text
	}
	switch format {
	case "date":
		return date(c)
	case "time":
		return timeOfDay(c)
	case "date-time":
		text := dateTime(c)
		if len(text) < least {
			return text[:len(text)-1] + ".5" + padding("5", text+".5") + "Z"
		}
		return text
	case "duration":
		return fmt.Sprintf("PT%dM", c.between(1, 59))
	case "uuid":
		return uuid(c)
	case "email":
		text := orShort(email(c), "a@b.test")
		return padding("a", text) + text
	case "uri", "url", "uri-reference":
		text := orShort(link(c), "urn:a:b")
		return text + padding("a", text)
	case "hostname":
		text := orShort(word(c)+".example.com", "a.test")
		return padding("a", text) + text
	case "ipv4":
		return ipv4(c)
	case "ipv6":
		return "2001:db8::" + c.text(hexDigits, 4)
	case "byte":
		text := orShort(base64.StdEncoding.EncodeToString([]byte(word(c))), "YQ==")
		return strings.Repeat("AAAA", (len(padding("A", text))+3)/4) + text
	}
	if _, _, ok := integerRange(format); ok {
		text := orShort(fmt.Sprint(c.between(1, 127)), "1")
		return text + padding("0", text)
	}
	return ""
}

// matching gives a text of a fitting length that matches a pattern.
func (c chance) matching(source string, least, most int) (string, bool) {
	compiled, err := pattern.Compile(source)
	if err != nil {
		return "", false
	}
	extra := min(max(8, least*2), most)
	for tries := range 40 {
		text := compiled.Sample(c.below, extra)
		length := utf8.RuneCountInString(text)
		switch {
		case length > most:
			extra = extra * 3 / 4
		case length < least && tries >= 20 && compiled.Match(text+strings.Repeat("a", least-length)):
			// A pattern with an open end says nothing of the rest.
			return text + strings.Repeat("a", least-length), true
		case length < least:
			extra++
		case (length > 0 || tries >= 10) && compiled.Match(text):
			return text, true
		}
	}
	return "", false
}
