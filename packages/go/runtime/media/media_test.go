package media

import (
	"bytes"
	"errors"
	"io"
	"mime"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"
)

func TestIsJSON(t *testing.T) {
	for mediaType, want := range map[string]bool{
		"application/json": true, "Application/Problem+JSON; charset=utf-8": true, "application/x-amz-json-1.1": true,
		"application/json-seq": false, "application/x-ndjson": false, "application/json5": false, "text/plain; a=/json": false, "json": false,
	} {
		if IsJSON(mediaType) != want {
			t.Errorf("IsJSON(%q) = %v", mediaType, !want)
		}
	}
}

func TestChoose(t *testing.T) {
	for _, c := range []struct {
		declared, sent string
		want           int
	}{
		{"*/*|image/*|image/png", "Image/PNG", 2},
		{"*/*|image/*|image/png", "image/gif", 1},
		{"*/*|image/*", "nonsense", 0},
		{"image/*|image/*+xml", "image/svg+xml", 1},
		{"application/*|application/json", "application/problem+json", 1},
		{"application/json|application/*+json", "application/problem+json", 1},
		{"application/*|application/*+json", "application/json; charset=utf-8", 1},
		{"application/json", "text/plain", -1},
		{"a/b; version=1|a/b; version=2", `a/b;VERSION="2"`, 1},
		{"a/b; version=1|a/b; version=2", "a/b", 0},
		{"a/b; version=1|a/b; version=2", "a/b; version=3", -1},
		{"a/b; version=1|a/*", "a/b; version=3", 1},
		{"a/b; version=1|a/b", "a/b; other=1", 1},
		{"a/b; charset=utf-8", "a/b; charset=latin1", 0},
		{"a/b|a/b; charset=latin1", "a/b; charset=Latin1", 1},
		{"a/b; version=1", `a/b; note="; version=3"`, 0},
	} {
		if got := NewChoice(strings.Split(c.declared, "|")).Choose(c.sent); got != c.want {
			t.Errorf("%q among %q = %d, want %d", c.sent, c.declared, got, c.want)
		}
	}
}

func TestDefault(t *testing.T) {
	for declared, want := range map[string]int{"text/csv a/*+json a/json": 2, "text/csv a/*+json": 1, "text/csv text/html": 0, "": -1} {
		all := strings.Fields(declared)
		if got := Default(all, func(index int) bool { return IsJSON(all[index]) }); got != want {
			t.Errorf("Default(%q) = %d, want %d", declared, got, want)
		}
	}
}

func TestDecode(t *testing.T) {
	for _, c := range [][3]string{
		{"", "\ufeffgrün", "grün"},
		{"ISO_8859-1", "gr\xfcn \x80", "grün €"},
		{"iso-8859-15", "\xa4", "€"},
		{"KOI8-R", "\xc4\xc1", "да"},
		{"utf-16", "\xff\xfea\x00", "a"},
		{"utf-16", "\xfe\xff\x00a", "a"},
		{"utf-16", "\x00a\xd8\x3d\xde\x00", "a😀"},
		{"", "gr\xfcn", "is not valid UTF-8"},
		{"utf-16le", "a\x00b", "is not valid UTF-16LE"},
		{"utf-16be", "\xd8\x3d\x00a", "is not valid UTF-16BE"},
		{"windows-1253", "\xff", "is not valid WINDOWS-1253"},
	} {
		got, err := Decode([]byte(c[1]), c[0])
		if err != nil {
			got = []byte(err.Error())
		}
		if string(got) != c[2] {
			t.Errorf("Decode(%q, %q) = %q, want %q", c[1], c[0], got, c[2])
		}
	}
	if _, err := Decode(nil, "shift_jis"); !errors.Is(err, ErrUnsupported) {
		t.Errorf("Shift JIS gives %v", err)
	}
}

func TestEncode(t *testing.T) {
	for _, c := range [][4]string{
		{"grün", "text/csv", "grün", "text/csv"},
		{"grün", "text/csv; charset=iso-8859-1", "gr\xfcn", "text/csv; charset=iso-8859-1"},
		{"€", "text/csv; charset=windows-1252", "\x80", "text/csv; charset=windows-1252"},
		{"€", `text/csv; Charset="iso-8859-1"; header=absent`, "€", "text/csv; Charset=utf-8; header=absent"},
		{"ü", "text/csv; charset=us-ascii", "ü", "text/csv; charset=utf-8"},
		{"a", "text/csv; charset=shift_jis", "a", "text/csv; charset=utf-8"},
		{"a", "text/csv; charset=utf-16", "\xff\xfea\x00", "text/csv; charset=utf-16"},
		{"a", "text/csv; charset=utf-16be", "\x00a", "text/csv; charset=utf-16be"},
	} {
		if got, contentType := Encode([]byte(c[0]), c[1]); string(got) != c[2] || contentType != c[3] {
			t.Errorf("Encode(%q, %q) = %q, %q", c[0], c[1], got, contentType)
		}
	}
}

func TestXMLCharset(t *testing.T) {
	const declared = `<?xml version="1.0" encoding='latin1'?>`
	for _, c := range [][3]string{
		{declared, "", "latin1"},
		{declared, "koi8-r", "koi8-r"},
		{"\ufeff" + declared, "koi8-r", "utf-8"},
		{"\x00<\x00a", "", "utf-16be"},
		{`<?xml version="1.0" encoding="UTF-16"?>`, "", ""},
	} {
		if got := XMLCharset([]byte(c[0]), c[1]); got != c[2] {
			t.Errorf("XMLCharset(%q, %q) = %q", c[0], c[1], got)
		}
	}
}

func TestDecodeLoosely(t *testing.T) {
	for _, c := range [][3]string{{"\ufeffgrün", "latin1", "grün"}, {"grün", "utf-9", "grün"}, {"a\xff", "", "a\ufffd"}} {
		if got := DecodeLoosely([]byte(c[0]), "text/plain; charset="+c[1]); string(got) != c[2] {
			t.Errorf("DecodeLoosely(%q, %q) = %q", c[0], c[1], got)
		}
	}
}

// Parameters agree with package mime, text survives its charset, and a stream is decoded as the whole is.
func FuzzText(f *testing.F) {
	f.Add(`text/plain; a="b;\""; charset=utf-16`, "\xfe\xff\xd8\x3d\xde\x00\xd8")
	f.Add(`text/plain;charset="x"1`, "a")
	f.Add("text/plain;charset=windows-1250", "žluť")
	f.Fuzz(func(t *testing.T, contentType, text string) {
		// Package mime keeps a backslash before a letter, joins RFC 2231's pieces, and takes any space anywhere.
		isPlain := !strings.ContainsAny(strings.ReplaceAll(contentType, "; ", ";"), "\\* \t\v\f\r\n") &&
			utf8.RuneCountInString(contentType) == len(contentType)
		if _, all, err := mime.ParseMediaType(contentType); err == nil && isPlain && Charset(contentType) != all["charset"] {
			t.Errorf("the charset is %q, want %q", Charset(contentType), all["charset"])
		}
		if utf8.ValidString(text) && !strings.HasPrefix(text, "\ufeff") {
			encoded, sentAs := Encode([]byte(text), contentType)
			if back, err := Decode(encoded, Charset(sentAs)); err != nil || string(back) != text {
				t.Errorf("it comes back as %q, %v", back, err)
			}
		}
		streamed, err := io.ReadAll(NewLooseReader(iotest.OneByteReader(strings.NewReader(text)), contentType))
		if whole := DecodeLoosely([]byte(text), contentType); err != nil || !bytes.Equal(bytes.ToValidUTF8(streamed, []byte("\ufffd")), whole) {
			t.Errorf("the stream gives %q, %v, want %q", streamed, err, whole)
		}
	})
}
