package client

import (
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"genruntime/media"
)

var (
	// Few servers escape a backslash, and in a name it can only part folders.
	backslashes  = strings.NewReplacer(`\"`, `\"`, `\\`, "/", `\`, "/")
	escapedUTF8  = regexp.MustCompile(`(?i)%[c-f][\da-f]%[89ab]`)
	windowsNames = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)\s*(\.|$)`)
)

// FileName gives the name in a response's Content-Disposition, or "". It is safe to save under:
// it has no folder, no control character, no leading dot and less than 256 bytes.
func FileName(response *http.Response) string {
	return safeName(offeredName(";" + backslashes.Replace(response.Header.Get("Content-Disposition"))))
}

// offeredName reads by RFC 6266, and as servers that have not read it write names.
func offeredName(disposition string) string {
	if extended := strings.SplitN(media.Parameter(disposition, "filename*"), "'", 3); len(extended) == 3 {
		if raw, err := url.PathUnescape(extended[2]); err == nil {
			if name, err := media.Decode([]byte(raw), extended[0]); err == nil && len(name) > 0 {
				return string(name)
			}
		}
	}
	plain := media.Parameter(disposition, "filename")
	if raw, err := url.PathUnescape(plain); err == nil && escapedUTF8.MatchString(plain) && utf8.ValidString(raw) {
		return raw
	}
	return headerText(plain)
}

func safeName(offered string) string {
	const longest, ending = 254, 60
	name := strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control) || strings.ContainsRune(`<>:"|?*`, r) {
			return '_'
		}
		return r
	}, offered[strings.LastIndexAny(offered, `/\`)+1:])
	// The middle gives way, which keeps the ending.
	if len(name) > longest {
		name = strings.ToValidUTF8(name[:longest-ending], "") + strings.ToValidUTF8(name[len(name)-ending:], "")
	}
	name = strings.TrimFunc(name, func(r rune) bool { return r == '.' || unicode.IsSpace(r) })
	if windowsNames.MatchString(name) {
		return "_" + name
	}
	return name
}
