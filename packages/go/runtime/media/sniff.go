package media

import (
	"bufio"
	"bytes"
	"io"
	"regexp"
	"strings"
	"sync"
)

var declaration = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)`)
})

// XMLCharset gives the charset of an XML document by RFC 7303: that of its byte order mark,
// else the one that its media type declares, else its own.
func XMLCharset(document []byte, declared string) string {
	if marked := markedCodec(document); marked != nil {
		return marked.name
	}
	switch {
	case bytes.HasPrefix(document, []byte("<\x00")):
		return inUTF16LE.name
	case bytes.HasPrefix(document, []byte("\x00<")):
		return inUTF16BE.name
	case declared == "":
		if found := declaration().FindSubmatch(document[:min(len(document), 128)]); found != nil {
			declared = string(found[1])
		}
	}
	// .NET declares UTF-16 for a string, which is then sent as UTF-8.
	if strings.HasPrefix(Encoding(declared), "utf-16") {
		return ""
	}
	return declared
}

func markedCodec(start []byte) *codec {
	switch {
	case bytes.HasPrefix(start, []byte(utf8Mark)):
		return inUTF8
	case bytes.HasPrefix(start, []byte("\xff\xfe")):
		return inUTF16LE
	case bytes.HasPrefix(start, []byte("\xfe\xff")):
		return inUTF16BE
	}
	return nil
}

func looseCodec(start []byte, contentType string) *codec {
	if marked := markedCodec(start); marked != nil {
		return marked
	}
	if named := codecOf(Charset(contentType), start); named != nil {
		return named
	}
	// An unknown charset is most often a misspelt UTF-8.
	return inUTF8
}

// DecodeLoosely gives a body as UTF-8 in the way of a browser: a byte order mark outranks
// the media type's charset, an unknown charset is UTF-8, and what is invalid becomes U+FFFD.
func DecodeLoosely(text []byte, contentType string) []byte {
	decoded, _ := looseCodec(text, contentType).decode(text)
	return bytes.TrimPrefix(decoded, []byte(utf8Mark))
}

// NewLooseReader is [DecodeLoosely] for a stream, except that it passes invalid UTF-8 on as it is.
// It reads nothing before it is read from.
func NewLooseReader(source io.Reader, contentType string) io.Reader {
	return &looseReader{source: bufio.NewReader(source), contentType: contentType}
}

type looseReader struct {
	source      *bufio.Reader
	contentType string
	from        *codec
	decoded     []byte
	err         error
}

func (r *looseReader) Read(into []byte) (int, error) {
	if r.from == nil {
		r.begin()
	}
	if r.from == inUTF8 && r.err == nil {
		return r.source.Read(into)
	}
	for len(r.decoded) == 0 && r.err == nil {
		r.fill()
	}
	if len(r.decoded) == 0 {
		return 0, r.err
	}
	count := copy(into, r.decoded)
	r.decoded = r.decoded[count:]
	return count, nil
}

func (r *looseReader) begin() {
	start, err := r.source.Peek(1)
	// Only what may be a byte order mark is worth waiting for.
	if err == nil && (start[0] >= utf8Mark[0] || start[0] == 0) {
		start, err = r.source.Peek(len(utf8Mark))
	}
	if err != io.EOF {
		r.err = err
	}
	r.from = looseCodec(start, r.contentType)
	if markedCodec(start) == inUTF8 {
		_, _ = r.source.Discard(len(utf8Mark))
	} else if markedCodec(start) != nil {
		_, _ = r.source.Discard(2)
	}
}

// fill decodes the whole characters that have come, and waits only if there is none.
func (r *looseReader) fill() {
	for wanted := 1; ; wanted++ {
		var held []byte
		held, r.err = r.source.Peek(max(wanted, r.source.Buffered()))
		if r.from.order != nil && r.err == nil {
			held = held[:len(held)&^1]
			if len(held) > 0 && r.from.order.Uint16(held[len(held)-2:])&0xfc00 == 0xd800 {
				held = held[:len(held)-2]
			}
		}
		if len(held) > 0 || r.err != nil {
			r.decoded, _ = r.from.decode(held)
			_, _ = r.source.Discard(len(held))
			return
		}
	}
}
