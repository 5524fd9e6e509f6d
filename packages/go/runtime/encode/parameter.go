package encode

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"genruntime/plan"
	"genruntime/value"
)

// Parameter gives a part of the path, the value of a header, or pairs of the query or of the cookies.
// Outside JSON, a value that is null is an empty text, and a null inside a value is left out.
func Parameter(p *plan.Parameter, v value.Value) (string, error) {
	if v.IsNull() && p.As != plan.KindJSON {
		v = value.String("")
	}
	switch {
	case p.In == plan.InHeader:
		return CheckedHeader(p.Name, Header(p.Encoding, v))
	case p.In == plan.InQuerystring && p.As == plan.KindForm:
		return Form(&plan.Content{}, v), nil
	case p.In == plan.InPath || p.In == plan.InQuerystring:
		return segment(p, v), nil
	case p.In == plan.InCookie:
		return cookies(p, v)
	}
	query := pairs{escapeKey: Component, escapeText: Component}
	if p.AllowReserved {
		// The other reserved signs would end the value or change it.
		query.escapeText = keeping("!$'()*,/:;=?@")
	}
	query.add(p.Name, v, p.Encoding)
	return query.join("&"), nil
}

func segment(p *plan.Parameter, v value.Value) string {
	if p.As == plan.KindJSON {
		return Component(v.String())
	}
	if p.As != "" {
		return Component(Text(v))
	}
	esc := Component
	if p.AllowReserved {
		// What would leave the segment stays escaped, and so do the delimiters of the style.
		signs := "!$&'()*+:@"
		if p.Style != plan.Matrix {
			signs += ";"
		}
		if !isComposite(v) {
			signs += ",="
		}
		esc = keeping(signs)
	}
	switch p.Style {
	case plan.Label:
		return "." + joinParts(v, p.Style, p.Explode, esc)
	case plan.Matrix:
		matrix := pairs{escapeKey: Component, escapeText: esc}
		matrix.add(p.Name, v, plan.Encoding{Style: plan.Form, Explode: p.Explode})
		var joined strings.Builder
		for _, one := range matrix.list {
			joined.WriteString(";" + one.key)
			if one.text != "" {
				joined.WriteString("=" + one.text)
			}
		}
		return joined.String()
	}
	return joinParts(v, p.Style, p.Explode, esc)
}

func cookies(p *plan.Parameter, v value.Value) (string, error) {
	jar := pairs{escapeKey: CookieName, escapeText: Component}
	if p.Style == plan.Cookie {
		jar.escapeText = unescaped
	}
	jar.add(p.Name, v, p.Encoding)
	if slices.ContainsFunc(jar.list, func(one pair) bool { return strings.Contains(one.text, ";") }) {
		return "", fmt.Errorf("the cookie %s can't hold a semicolon", p.Name)
	}
	return CheckedHeader("Cookie", jar.join("; "))
}

// Header gives the value of a header, which is still to pass [CheckedHeader].
// The zero Encoding is the default style.
func Header(encoding plan.Encoding, v value.Value) string {
	if encoding.As != plan.KindJSON {
		return joinParts(v, encoding.Style, encoding.Explode, unescaped)
	}
	// JSON has its own escapes for what a header can't hold.
	var ascii []byte
	for _, unit := range utf16.Encode([]rune(v.String())) {
		if unit <= '~' {
			ascii = append(ascii, byte(unit))
		} else {
			ascii = fmt.Appendf(ascii, `\u%04x`, unit)
		}
	}
	return string(ascii)
}

// CheckedHeader gives the bytes of a header's value, which HTTP reads as Latin-1.
// It refuses a text that could start another header, or that Latin-1 can't hold.
func CheckedHeader(name, text string) (string, error) {
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' && r != '\t' || r == 0x7f || r > 0xff }) {
		return "", fmt.Errorf("the header %s has an invalid character", name)
	}
	length := utf8.RuneCountInString(text)
	if length == len(text) {
		return text, nil
	}
	latin := make([]byte, 0, length)
	for _, r := range text {
		latin = append(latin, byte(r))
	}
	return string(latin), nil
}
