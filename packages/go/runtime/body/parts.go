package body

import (
	"cmp"
	"io"
	"strconv"

	"genruntime/decode"
	"genruntime/media"
	"genruntime/problem"
	"genruntime/value"
)

// A part is a file whose content is still to come, or else a text.
type part struct {
	field   string
	file    *value.File
	text    []byte
	charset string
}

// parts gives those of a multipart body as they arrive, told apart by the form's schema.
type parts struct {
	*setup
	cutter  *cutter
	charset string
	count   int
	// Texts stay in memory, so together they have the limit of a JSON body.
	texts      counter
	fileCounts map[string]int
	// unchecked is the last file, if its bounds still have to hold for what the handler passes over.
	unchecked io.Reader
}

func (s *setup) partsOf(from source) (*parts, error) {
	boundary := media.Parameter(from.contentType, "boundary")
	if boundary == "" {
		return nil, invalid("", "needs a boundary in its content type")
	}
	stream, err := from.upload()
	if err != nil {
		return nil, err
	}
	return &parts{
		setup:      s,
		cutter:     newCutter(stream, boundary),
		charset:    media.Charset(from.contentType),
		texts:      counter{room: s.Limits.BodyBytes, limit: bodyLimit(&s.Limits)},
		fileCounts: map[string]int{},
	}, nil
}

// next gives the next part that stands for something, or io.EOF.
func (p *parts) next() (found *part, err error) {
	if p.unchecked != nil {
		_, err = io.Copy(io.Discard, p.unchecked)
		p.unchecked = nil
	}
	for found == nil && err == nil {
		found, err = p.read()
	}
	return found, err
}

func (p *parts) read() (*part, error) {
	written, content, err := p.cutter.next()
	if err != nil {
		return nil, err
	}
	if p.count++; p.count > p.Limits.Parts {
		return nil, problem.LimitExceeded("parts", p.Limits.Parts)
	}
	h, err := readHead(written)
	if err != nil {
		return nil, err
	}
	r := p.rulesOf(h.field)
	if r.isFile(h.hasFilename) {
		return p.readFile(h, r, content)
	}
	return p.readText(h, r, content)
}

func (p *parts) readFile(h head, r rules, content *content) (*part, error) {
	// A browser sends a file input that was left empty as a part with no file name and no bytes.
	if h.filename == "" && content.isAtEnd() {
		// A client that has to send null does the same, without the empty name.
		if p.cutter.err == nil && !h.hasFilename && p.Demands(p.schema, h.field) && p.IsNullWhenEmpty(r.whole) {
			return &part{field: h.field}, nil
		}
		return nil, p.cutter.err
	}
	if err := r.checkType(h.contentType, true); err != nil {
		return nil, err
	}
	file := &value.File{
		Field:       h.field,
		Name:        h.filename,
		ContentType: cmp.Or(media.Essence(h.contentType), "application/octet-stream"),
		Size:        -1,
		Content:     content,
	}
	if !h.hasFilename {
		file.Name = h.field
	}
	if isBounded(r.outline) && !r.isHidden {
		pointer := value.PointerTo("", h.field)
		if r.isItem {
			pointer += "/" + strconv.Itoa(p.fileCounts[h.field])
			p.fileCounts[h.field]++
		}
		p.unchecked = &bounded{source: content, bounds: r.outline, pointer: pointer}
		file.Content = p.unchecked
	}
	return &part{field: h.field, file: file}, nil
}

func (p *parts) readText(h head, r rules, content *content) (*part, error) {
	p.texts.source, p.texts.err = content, nil
	text, err := io.ReadAll(&p.texts)
	if err == nil && len(text) > 0 {
		err = r.checkType(h.contentType, false)
	}
	if err != nil || len(text) == 0 && h.hasFilename && h.filename == "" {
		return nil, err
	}
	if h.field == charsetField {
		if p.charset = cmp.Or(string(text), p.charset); !p.keepsCharset() {
			return nil, nil
		}
	}
	return &part{field: h.field, text: text, charset: media.Charset(h.contentType)}, nil
}

// pairsOf decodes the texts, which is best done late, since a later part may name the form's charset.
func (p *parts) pairsOf(all []*part) (*decode.Pairs, error) {
	pairs := new(decode.Pairs)
	for _, one := range all {
		if one.file != nil {
			pairs.Add(one.field, value.OfFile(one.file))
			continue
		}
		text, err := toUTF8(one.text, cmp.Or(one.charset, p.charset))
		if err != nil {
			return nil, decode.AsBodyError(err, value.PointerTo("", one.field))
		}
		pairs.Add(one.field, value.String(string(text)))
	}
	return pairs, nil
}
