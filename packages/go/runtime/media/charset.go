package media

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"
)

// ErrUnsupported is the error for a charset that is not known here. Those known are UTF-8, UTF-16,
// ASCII, ISO-8859-1, -2, -5, -7, -9 and -15, Windows-1250 to -1254 and -1257, and KOI8-R.
var ErrUnsupported = errors.New("the character set is not supported")

const utf8Mark = "\xef\xbb\xbf"

// A codec is UTF-16 if it has an order, a table if it has characters, and else UTF-8.
type codec struct {
	name       string
	order      byteOrder
	characters *[256]rune
}

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

var (
	inUTF8    = &codec{name: "utf-8"}
	inUTF16LE = &codec{name: "utf-16le", order: binary.LittleEndian}
	inUTF16BE = &codec{name: "utf-16be", order: binary.BigEndian}
)

var codecs = sync.OnceValue(func() map[string]*codec {
	all := map[string]*codec{"utf8": inUTF8, "utf16": inUTF16LE, "utf16le": inUTF16LE, "utf16be": inUTF16BE}
	for _, table := range tables {
		one := &codec{name: table.name, characters: new([256]rune)}
		for index := range one.characters {
			one.characters[index] = rune(index)
		}
		last := []rune(table.last)
		copy(one.characters[256-len(last):], last)
		for label := range strings.FieldsSeq(table.labels) {
			all[label] = one
		}
	}
	return all
})

// labelOf leaves out what differs among the spellings of one name, such as ISO_8859-1 and iso8859-1.
func labelOf(charset string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("-_. ", r) {
			return -1
		}
		return r
	}, strings.ToLower(charset))
}

// codecOf gives nil for an unknown charset. start is the text's first bytes, which may show their order.
func codecOf(charset string, start []byte) *codec {
	if charset == "" || strings.EqualFold(charset, "utf-8") {
		return inUTF8
	}
	label := labelOf(charset)
	if label == "utf16" && len(start) > 1 && (start[0] == 0 || start[0] == 0xfe && start[1] == 0xff) {
		return inUTF16BE
	}
	return codecs()[label]
}

// Encoding gives the standard name of a charset, or "" if it is not supported.
func Encoding(charset string) string {
	if found := codecOf(charset, nil); found != nil {
		return found.name
	}
	return ""
}

// Decode gives text as UTF-8 without a byte order mark. An empty charset is UTF-8, which is not copied.
// The error is [ErrUnsupported], or else a predicate such as "is not valid UTF-8".
func Decode(text []byte, charset string) ([]byte, error) {
	from := codecOf(charset, text)
	if from == nil {
		return nil, ErrUnsupported
	}
	decoded, ok := from.decode(text)
	if !ok {
		return nil, fmt.Errorf("is not valid %s", strings.ToUpper(from.name))
	}
	return bytes.TrimPrefix(decoded, []byte(utf8Mark)), nil
}

// decode puts U+FFFD in the place of what is invalid, and tells whether all was valid.
func (c *codec) decode(text []byte) (decoded []byte, ok bool) {
	if c == inUTF8 {
		if utf8.Valid(text) {
			return text, true
		}
		return bytes.ToValidUTF8(text, []byte("\ufffd")), false
	}
	decoded, ok = make([]byte, 0, len(text)), true
	for len(text) > 0 {
		character, size, isValid := c.next(text)
		decoded, text, ok = utf8.AppendRune(decoded, character), text[size:], ok && isValid
	}
	return decoded, ok
}

func (c *codec) next(text []byte) (character rune, size int, isValid bool) {
	if c.characters != nil {
		character = c.characters[text[0]]
		return character, 1, character != utf8.RuneError
	}
	if len(text) < 2 {
		return utf8.RuneError, 1, false
	}
	character = rune(c.order.Uint16(text))
	if !utf16.IsSurrogate(character) {
		return character, 2, true
	}
	if len(text) >= 4 {
		if pair := utf16.DecodeRune(character, rune(c.order.Uint16(text[2:]))); pair != utf8.RuneError {
			return pair, 4, true
		}
	}
	return utf8.RuneError, 2, false
}

// Encode gives UTF-8 text in the charset that its media type names, and the media type to send it with.
// What that charset can't hold is sent as UTF-8, and says so.
func Encode(text []byte, contentType string) ([]byte, string) {
	for one := range parameters(contentType) {
		if !strings.EqualFold(one.name, "charset") {
			continue
		}
		if encoded, ok := encode(text, one.value); ok {
			return encoded, contentType
		}
		// What stands after a closing quote would become a part of the new name.
		rest := contentType[one.end:]
		return text, contentType[:one.start] + "utf-8" + rest[strings.IndexByte(rest+";", ';'):]
	}
	return text, contentType
}

func encode(text []byte, charset string) (encoded []byte, ok bool) {
	to := codecOf(charset, nil)
	if to == nil || to == inUTF8 {
		return text, to != nil
	}
	label := labelOf(charset)
	if to.order != nil {
		// Only a label that names no byte order gets a byte order mark.
		if label == "utf16" {
			encoded = to.order.AppendUint16(encoded, 0xfeff)
		}
		for _, unit := range utf16.Encode(bytes.Runes(text)) {
			encoded = to.order.AppendUint16(encoded, unit)
		}
		return encoded, true
	}
	// These labels are read as Windows-1252 here, but other readers take them at their word.
	highest := rune(utf8.RuneError - 1)
	switch label {
	case "ascii", "usascii", "ansix341968":
		highest = 0x7f
	case "iso88591", "latin1", "l1", "cp819", "ibm819":
		highest = 0xff
	}
	encoded = make([]byte, 0, len(text))
	for _, character := range string(text) {
		index := int(character)
		if character > 0xff || to.characters[character] != character {
			index = slices.Index(to.characters[:], character)
		}
		if index < 0 || character > highest {
			return nil, false
		}
		encoded = append(encoded, byte(index))
	}
	return encoded, true
}
