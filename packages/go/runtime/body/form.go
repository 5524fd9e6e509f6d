package body

import (
	"bytes"
	"encoding/hex"
	"strings"

	"genruntime/decode"
	"genruntime/media"
	"genruntime/value"
)

// charsetField is where a browser names the charset of its form.
const charsetField = "_charset_"

func (s *setup) keepsCharset() bool {
	return s.Outline(s.schema).Properties[charsetField] != nil
}

func (s *setup) urlEncoded() parser {
	form := s.Form(s.content, decode.FormEscaped)
	return func(text []byte, charset string) (value.Value, error) {
		text, err := formText(text, charset)
		if err != nil || len(text) == 0 && !s.isRequired {
			return value.Value{}, err
		}
		pairs, err := decode.ParseQuery(string(text), s.Limits)
		if err != nil {
			return value.Value{}, err
		}
		if !s.keepsCharset() {
			pairs.Delete(charsetField)
		}
		return form.Read(pairs)
	}
}

// formText gives a URL-encoded form as it could be written in UTF-8. Its charset is that of the bytes behind its escapes.
func formText(form []byte, charset string) ([]byte, error) {
	if charset == "" {
		charset = namedCharset(form)
	}
	switch encoding := media.Encoding(charset); {
	case encoding == "":
		return nil, unsupportedCharset()
	case strings.HasPrefix(encoding, "utf-"):
		// A browser writes the forms of a UTF-16 page in UTF-8.
		return toUTF8(form, "")
	}
	plain := make([]byte, 0, len(form))
	for at := 0; at < len(form); at++ {
		next := [1]byte{form[at]}
		if form[at] == '%' {
			if count, _ := hex.Decode(next[:], form[at+1:min(at+3, len(form))]); count == 0 {
				return nil, &decode.Malformed{Message: "has a percent sign that starts no escape"}
			}
			// The form's own syntax, which is all ASCII, must stay escaped.
			if next[0] < 0x80 {
				next[0] = '%'
			} else {
				at += 2
			}
		}
		plain = append(plain, next[0])
	}
	return toUTF8(plain, charset)
}

func namedCharset(form []byte) string {
	rest, found := bytes.CutPrefix(form, []byte(charsetField+"="))
	if !found {
		_, rest, _ = bytes.Cut(form, []byte("&"+charsetField+"="))
	}
	name, _, _ := bytes.Cut(rest, []byte("&"))
	if len(name) > 40 || bytes.ContainsAny(name, "%+") {
		return ""
	}
	return string(name)
}
