package body

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
)

const (
	// longestBoundary is by RFC 2046.
	longestBoundary = 70
	longestHead     = 8192
	cutterBuffer    = 32 << 10
)

var errPassedOver = errors.New("a streamed file can be read only until the next is taken")

func notMultipart() error {
	return invalid("", "is not valid multipart data")
}

// A cutter cuts a multipart body into heads and contents, as they are asked for. Its first error is also
// every later one. Package mime/multipart would take heads of megabytes, and a false boundary as content.
type cutter struct {
	source   *bufio.Reader
	boundary []byte
	// current is the content that comes next. The preamble counts as one that nobody reads.
	current *content
	isLast  bool
	err     error
}

// A content is that of one part.
type content struct {
	cutter *cutter
	// pending lies in the cutter's buffer.
	pending []byte
	// followsHead is set until the first bytes are asked for.
	followsHead bool
	err         error
}

func newCutter(body io.Reader, boundary string) *cutter {
	// With a line end before it, the first boundary looks like the others.
	source := bufio.NewReaderSize(io.MultiReader(strings.NewReader("\r\n"), body), cutterBuffer)
	c := &cutter{source: source, boundary: []byte("\r\n--" + boundary)}
	c.current = &content{cutter: c}
	if len(boundary) > longestBoundary {
		c.err = notMultipart()
	}
	return c
}

// next passes over what is left of a part, and gives the head and the content of the next, or io.EOF.
func (c *cutter) next() (head []byte, part *content, err error) {
	if c.err == nil && !c.current.isAtEnd() {
		for c.current.pending = nil; !c.current.isAtEnd() && c.err == nil; {
			c.current.pending = nil
		}
		c.current.err = errPassedOver
	}
	if c.err == nil && c.isLast {
		// The epilogue is read for the sake of a compressed body, whose checksum comes last.
		if _, c.err = io.Copy(io.Discard, c.source); c.err == nil {
			c.err = io.EOF
		}
	}
	for c.err == nil {
		piece := c.before([]byte("\r\n\r\n"))
		if head = append(head, piece...); len(head) > longestHead+len("\r\n") {
			c.err = notMultipart()
		} else if piece == nil && c.err == nil {
			c.current = &content{cutter: c, followsHead: true}
			return head, c.current, nil
		}
	}
	return nil, nil, c.err
}

// before gives the next bytes in front of a marker, or else passes over the marker and gives nil.
func (c *cutter) before(marker []byte) []byte {
	for wanted := 1; c.err == nil; {
		held, err := c.source.Peek(max(wanted, c.source.Buffered()))
		at := bytes.Index(held, marker)
		if at == 0 {
			_, _ = c.source.Discard(len(marker))
			return nil
		}
		if at < 0 {
			// The last bytes wait if they may be the start of a marker.
			for at = max(0, len(held)-len(marker)); !bytes.HasPrefix(marker, held[at:]); {
				at++
			}
		}
		if at > 0 {
			_, _ = c.source.Discard(at)
			return held[:at]
		}
		c.fail(err)
		wanted = len(held) + 1
	}
	return nil
}

// take passes over a marker if that comes next. It waits for no more bytes than it needs to tell.
func (c *cutter) take(marker []byte) bool {
	for size := 1; size <= len(marker); size++ {
		held, err := c.source.Peek(size)
		if err != nil {
			c.fail(err)
		}
		if !bytes.Equal(held, marker[:size]) {
			return false
		}
	}
	_, _ = c.source.Discard(len(marker))
	return true
}

func (c *cutter) fail(err error) {
	if c.err = err; err == io.EOF {
		c.err = notMultipart()
	}
}

// endBoundary leaves the line's end, which is half of the blank line if the next head is empty.
func (c *cutter) endBoundary() {
	next, err := c.source.Peek(2)
	if c.isLast = string(next) == "--"; c.isLast {
		_, _ = c.source.Discard(2)
		next, err = c.source.Peek(2)
	}
	for len(next) > 0 && (next[0] == ' ' || next[0] == '\t') {
		_, _ = c.source.Discard(1)
		next, err = c.source.Peek(2)
	}
	if string(next) == "\r\n" || c.isLast && len(next) == 0 && err == io.EOF {
		return
	}
	if c.fail(err); err == nil {
		c.err = notMultipart()
	}
}

// isAtEnd waits for the next bytes if none are pending, and reports whether there will be none.
func (p *content) isAtEnd() bool {
	c := p.cutter
	if len(p.pending) > 0 || p.err != nil {
		return p.err != nil
	}
	// By RFC 2046 a part may be all head. The blank line after that is then the line end before the boundary.
	isAllHead := p.followsHead && c.take(c.boundary[len("\r\n"):])
	if p.followsHead = false; !isAllHead {
		if p.pending = c.before(c.boundary); p.pending != nil {
			return false
		}
	}
	// A part is not whole until what follows it has proved to be a boundary.
	if c.err == nil {
		c.endBoundary()
	}
	if p.err = c.err; p.err == nil {
		p.err = io.EOF
	}
	return true
}

func (p *content) Read(into []byte) (int, error) {
	if p.isAtEnd() {
		return 0, p.err
	}
	count := copy(into, p.pending)
	p.pending = p.pending[count:]
	return count, nil
}
