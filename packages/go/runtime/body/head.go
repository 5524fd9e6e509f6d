package body

import (
	"encoding/hex"
	"strings"
	"unicode/utf8"

	"genruntime/media"
)

// A head is what the headers of a part say.
type head struct {
	field, filename, contentType string
	hasFilename                  bool
}

// unfolder joins a header that goes on in the next line, as those of MIME may.
var unfolder = strings.NewReplacer("\r\n ", " ", "\r\n\t", " ")

func readHead(written []byte) (head, error) {
	if !utf8.Valid(written) {
		return head{}, invalid("", "has a part whose headers are not valid UTF-8")
	}
	var h head
	var disposition string
	for line := range strings.SplitSeq(unfolder.Replace(string(written)), "\r\n") {
		name, text, _ := strings.Cut(line, ":")
		switch strings.ToLower(strings.TrimSpace(name)) {
		case "content-disposition":
			disposition = strings.TrimSpace(text)
		case "content-type":
			h.contentType = strings.TrimSpace(text)
		}
	}
	parameters := parametersOf(disposition)
	field, isNamed := parameters["name"]
	if !isNamed {
		return head{}, invalid("", "has a part without a name")
	}
	h.filename, h.hasFilename = parameters["filename"]
	// Browsers and curl write a quote in a name as %22.
	h.field, h.filename = strings.ReplaceAll(field, "%22", `"`), strings.ReplaceAll(h.filename, "%22", `"`)
	extended, err := extendedName(parameters["filename*"])
	if extended != "" {
		h.filename, h.hasFilename = extended, true
	}
	return h, err
}

// parametersOf takes what real clients send, such as a name with spaces and
// no quotes, for which mime.ParseMediaType would refuse the whole header.
func parametersOf(header string) map[string]string {
	parameters := map[string]string{}
	for {
		_, header, _ = strings.Cut(header, ";")
		end := strings.IndexAny(header, "=;")
		if end < 0 {
			return parameters
		}
		if header[end] == '=' {
			name := strings.ToLower(strings.TrimSpace(header[:end]))
			parameters[name], header = cutValue(strings.TrimLeft(header[end+1:], " \t"))
		}
	}
}

// cutValue reads a parameter's value. A quote that is not closed runs to the end.
func cutValue(text string) (value, rest string) {
	if !strings.HasPrefix(text, `"`) {
		value, _, _ = strings.Cut(text, ";")
		return strings.TrimSpace(value), text[len(value):]
	}
	var unquoted strings.Builder
	at := 1
	for ; at < len(text) && text[at] != '"'; at++ {
		// Browsers leave a backslash as it is, so it escapes only what needs that.
		if text[at] == '\\' && at+1 < len(text) && (text[at+1] == '"' || text[at+1] == '\\') {
			at++
		}
		unquoted.WriteByte(text[at])
	}
	return unquoted.String(), text[at:]
}

// extendedName reads a charset, a language and an escaped name, by RFC 8187.
func extendedName(written string) (string, error) {
	charset, rest, found := strings.Cut(written, "'")
	if !found || charset == "" {
		return "", nil
	}
	if media.Encoding(charset) == "" {
		return "", invalid("", "has a file name in an unknown character set")
	}
	_, escaped, _ := strings.Cut(rest, "'")
	var name []byte
	for at := 0; at < len(escaped); at++ {
		if escaped[at] == '%' && at+2 < len(escaped) {
			if meant, err := hex.DecodeString(escaped[at+1 : at+3]); err == nil {
				name, at = append(name, meant...), at+2
				continue
			}
		}
		name = append(name, escaped[at])
	}
	return string(media.DecodeLoosely(name, "text/plain; charset="+charset)), nil
}
