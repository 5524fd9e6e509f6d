package encode

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"strings"
	"sync"
	"unicode/utf8"

	"genruntime/plan"
	"genruntime/value"
)

// Multipart is a multipart body. It reads each file only as it is read itself.
type Multipart struct {
	io.Reader
	// ContentType has the boundary.
	ContentType string
	// Length counts the bytes. It is -1 if a file does not tell its size.
	Length int64
	// HasFiles is false for a body that is all in memory.
	HasFiles bool

	closers []io.Closer
	closed  sync.Once
}

// NewMultipart writes an object as parts. If it fails, it closes the files.
func NewMultipart(content *plan.Content, body value.Value) (*Multipart, error) {
	mediaType := content.SentAs
	if mediaType == "" || strings.Contains(mediaType, "*") {
		mediaType = "multipart/form-data"
	}
	boundary := "part-" + rand.Text()
	m := &Multipart{ContentType: mediaType + "; boundary=" + boundary}
	var pieces []io.Reader
	var faults error
	for _, one := range partsOfBody(content, body) {
		head, err := one.head()
		faults = errors.Join(faults, err)
		pieces = m.add(pieces, strings.NewReader("--"+boundary+"\r\n"+head+"\r\n"+one.text))
		if one.file != nil && one.file.Content != nil {
			m.HasFiles, pieces = true, m.add(pieces, one.file.Content)
			if closer, ok := one.file.Content.(io.Closer); ok {
				m.closers = append(m.closers, closer)
			}
		}
		pieces = m.add(pieces, strings.NewReader("\r\n"))
	}
	if faults != nil {
		return nil, errors.Join(faults, m.Close())
	}
	pieces = m.add(pieces, strings.NewReader("--"+boundary+"--\r\n"))
	m.Reader = io.MultiReader(pieces...)
	return m, nil
}

// Close closes each file that can be closed.
func (m *Multipart) Close() (err error) {
	m.closed.Do(func() {
		for _, closer := range m.closers {
			err = errors.Join(err, closer.Close())
		}
	})
	return err
}

// nameEscaper escapes as the HTML standard does.
var nameEscaper = strings.NewReplacer(`"`, "%22", "\r", "%0D", "\n", "%0A")

func (p part) head() (string, error) {
	head := `Content-Disposition: form-data; name="` + nameEscaper.Replace(p.name) + `"`
	if p.file != nil {
		// A part with no file name would be read as a field.
		head += `; filename="` + nameEscaper.Replace(cmp.Or(p.file.Name, "blob")) + `"`
	}
	if p.mediaType == "" {
		return head + "\r\n", nil
	}
	mediaType, err := CheckedHeader("Content-Type", p.mediaType)
	if !strings.HasSuffix(mediaType, "json") && utf8.RuneCountInString(p.text) < len(p.text) {
		mediaType += "; charset=utf-8"
	}
	return head + "\r\nContent-Type: " + mediaType + "\r\n", err
}

// add appends a piece of the body, and counts its bytes.
func (m *Multipart) add(pieces []io.Reader, piece io.Reader) []io.Reader {
	piece, length := Measure(piece)
	if length < 0 || m.Length < 0 {
		m.Length = -1
	} else {
		m.Length += length
	}
	return append(pieces, piece)
}

// Measure tells how many bytes are left in a reader of memory or of a regular file. For any other it is -1.
// The content is to be read in the reader's place: that of a file ends there, even if the file grows.
func Measure(reader io.Reader) (content io.Reader, length int64) {
	switch r := reader.(type) {
	case interface{ Len() int }:
		return reader, int64(r.Len())
	case interface {
		io.Seeker
		Stat() (fs.FileInfo, error)
	}:
		// The files of /proc claim to be empty.
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
			if at, err := r.Seek(0, io.SeekCurrent); err == nil {
				length = max(0, info.Size()-at)
				return io.LimitReader(reader, length), length
			}
		}
	}
	return reader, -1
}
