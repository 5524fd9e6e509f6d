package body

import (
	"bytes"
	"io"
	"mime/multipart"
	"os"
	"strings"
	"testing"
	"testing/iotest"
)

const (
	multipartType = "multipart/form-data; boundary=edge"
	broken        = "400 body is not valid multipart data."
	end           = "--edge--\r\n"
)

func uploadReader(kind, folder string) *Reader {
	return readerOf(`{"method":"POST","body":{"required":true,"content":{"multipart/form-data":{"as":"`+kind+`",
		"encoding":{"photo":{"as":"text","mediaTypes":["image/*"]}},
		"schema":{"type":"object","required":["file"],"properties":{
			"count":{"type":"integer"},
			"note":{"type":"string"},
			"meta":{"type":"object"},
			"file":{"type":["string","null"],"format":"binary"},
			"photo":{"type":"string","format":"binary"},
			"thumbnail":{"type":"string","format":"binary","readOnly":true},
			"extras":{"type":"array","maxItems":2,"items":{"type":"string","format":"binary","maxLength":3}}}}}}}}`, Options{TempDir: folder})
}

// written gives a part. more follows the name in its head.
func written(name, content string, more ...string) string {
	return "--edge\r\nContent-Disposition: form-data; name=\"" + name + `"` + strings.Join(more, "") + "\r\n\r\n" + content + "\r\n"
}

func attached(name, content string) string {
	return written(name, content, "; filename=a.txt")
}

func uploads(rows ...[2]string) (exchanges []exchange) {
	for _, row := range rows {
		exchanges = append(exchanges, exchange{multipartType, row[0], row[1]})
	}
	return exchanges
}

func countFiles(t *testing.T, folder string) int {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	return len(entries)
}

func TestMultipart(t *testing.T) {
	folder, file, large := t.TempDir(), attached("file", "hi"), "past the memory\r\n--edg\r"
	check(t, uploadReader("multipart", folder), append(uploads(
		[2]string{"preamble\r\n" + written("count", "7") + attached("meta", `{"a":1}`) + file + "--edge-- \t\r\nepilogue", `{"count":7,"meta":{"a":1},"file":"a.txt(hi)"}`},
		[2]string{written("file", "hi") + "--edge--", `{"file":"file(hi)"}`},
		[2]string{written("file", "hi", `; filename="a\"b%22;c"`) + end, `{"file":"a\"b\";c(hi)"}`},
		[2]string{written("file", "hi", `; filename=a; FILENAME*=latin1'de'gr%FCn%`) + end, `{"file":"grün%(hi)"}`},
		[2]string{attached("file", large) + attached("other", "x"+large) + attached("extras", "a") + end,
			`{"file":"a.txt(past the memory\r\n--edg\r)","extras":["a.txt(a)"],"other":"a.txt(xpast the memory\r\n--edg\r)"}`},
		[2]string{written("note", "\xe9") + written("_charset_", "latin1") + file + end, `{"note":"é","file":"a.txt(hi)"}`},
		[2]string{written("file", "hi", `; filename="a\b\\c"`) + end, `{"file":"a\\b\\c(hi)"}`},
		[2]string{written("file", "hi", ";\r\n\tfilename=folded") + end, `{"file":"folded(hi)"}`},
		[2]string{strings.TrimSuffix(written("note", ""), "\r\n") + written("count", "7") + file + end, `{"count":7,"note":"","file":"a.txt(hi)"}`},
		[2]string{written("note", "--edg") + strings.TrimSuffix(written("file", ""), "\r\n") + end, `{"note":"--edg","file":null}`},
		[2]string{written("file", "") + end, `{"file":null}`},
		[2]string{written("file", "", `; filename=""`) + end, "400 body/file is required."},
		[2]string{written("note", "\xe9") + file + end, "400 body/note is not valid UTF-8."},
		[2]string{attached("photo", "x") + end, "400 body/photo must be sent as image/*."},
		[2]string{attached("extras", "abc") + attached("extras", "abcd") + end, "400 body/extras/1 must not have more than 3 bytes."},
		[2]string{"--edge\r\n\r\nx\r\n" + end, "400 body has a part without a name."},
		[2]string{written("\xff", "") + end, "400 body has a part whose headers are not valid UTF-8."},
		[2]string{written("file", "x", "; filename*=none''a") + end, "400 body has a file name in an unknown character set."},
		[2]string{attached("file", large), broken},
		[2]string{file + "--edgeways\r\n" + end, broken},
		[2]string{written(strings.Repeat("x", longestHead), "") + end, broken},
		[2]string{strings.Repeat(written("note", strings.Repeat("x", 101)), 2) + end, pastBodyBytes},
		[2]string{attached("file", strings.Repeat("x", 20_000)) + end, pastUploadSize},
		[2]string{strings.Repeat(written("a", ""), 9) + end, "400 The request passes the limit parts, which is 8."},
	), exchange{"multipart/form-data", "x", "400 body needs a boundary in its content type."}))
	if left := countFiles(t, folder); left > 0 {
		t.Errorf("%d temporary files are left", left)
	}
}

func TestOnlyWhatPassesTheThresholdIsSpooled(t *testing.T) {
	folder := t.TempDir()
	for size, want := range map[int]int{7: 0, 8: 1} {
		request := trickled(requestOf(multipartType, attached("extras", "abc")+attached("file", strings.Repeat("x", size))+end))
		body, err := uploadReader("multipart", folder).Read(request)
		if err != nil {
			t.Fatal(err)
		}
		if got, file := countFiles(t, folder), body.Value.Get("file").File(); got != want || file.Size != int64(size) {
			t.Errorf("%d bytes give %d temporary files and the size %d", size, got, file.Size)
		}
		body.Cleanup()
	}
}

func TestStreamedMultipart(t *testing.T) {
	file, extra := attached("file", "hi"), attached("extras", "x")
	check(t, uploadReader("streamedMultipart", ""), uploads(
		[2]string{written("count", "7") + extra + attached("thumbnail", "x") + file + end, `{"count":7} extras=a.txt(x) file=a.txt(hi)`},
		[2]string{written("file", "") + end, `{"file":null}`},
		[2]string{written("count", "x") + file + end, "400 body/count must be an integer."},
		[2]string{written("count", "7") + end, "400 body/file is required."},
		[2]string{extra + end, "{} extras=a.txt(x) 400 body/file is required."},
		[2]string{file + written("count", "7") + end, "{} file=a.txt(hi) 400 body/count must come before the files."},
		[2]string{file + file + end, "{} file=a.txt(hi) 400 body/file must be given only once."},
		[2]string{extra + extra + extra + end, "{} extras=a.txt(x) extras=a.txt(x) 400 body/extras must not have more than 2 items."},
		[2]string{file, "{} file=a.txt(" + broken + ") " + broken},
	))
}

func TestAFileThatIsPassedOver(t *testing.T) {
	body, err := uploadReader("streamedMultipart", "").Read(requestOf(multipartType, attached("file", "hi")+attached("extras", "abcd")+end))
	if err != nil {
		t.Fatal(err)
	}
	var contents []io.Reader
	for file, failure := range body.Files {
		if err = failure; err == nil {
			contents = append(contents, file.Content)
		}
	}
	if got := shownOr(err, func() string { return "" }); got != "400 body/extras/0 must not have more than 3 bytes." {
		t.Errorf("its bounds give %q", got)
	}
	if text, err := io.ReadAll(contents[0]); len(text) > 0 || err != errPassedOver {
		t.Errorf("a late read gives %q, %v", text, err)
	}
}

// Any bytes end as a value or a refusal, however they arrive, and what mime/multipart writes is read back.
func FuzzMultipart(f *testing.F) {
	f.Add(written("count", "7")+written("meta[a][]", "1")+attached("extras", "x")+written("file", "hi", "; filename*=utf-8''%41")+end, "a")
	f.Add("\r\n--edg\r\n\r", `a"\b`)
	folder := f.TempDir()
	readers := []*Reader{uploadReader("multipart", folder), uploadReader("streamedMultipart", folder)}

	f.Fuzz(func(t *testing.T, text, name string) {
		for _, reader := range readers {
			whole := outcome(reader, requestOf(multipartType, text))
			if strings.Contains(whole, "no refusal: ") && !strings.Contains(text, "no refusal") {
				t.Error(whole)
			}
			if slowly := outcome(reader, trickled(requestOf(multipartType, text))); slowly != whole && whole != pastUploadSize {
				t.Errorf("whole it gives %q, and trickled %q", whole, slowly)
			}
		}

		var form bytes.Buffer
		writer := multipart.NewWriter(&form)
		if name = strings.ToValidUTF8(name, ""); len(name) > 1000 || strings.ContainsAny(name, "\r\n%") {
			return
		}
		into, _ := writer.CreateFormFile(name, name)
		_, _ = io.WriteString(into, text)
		_ = writer.Close()
		start, content, err := newCutter(iotest.HalfReader(&form), writer.Boundary()).next()
		if err != nil {
			t.Fatal(err)
		}
		if h, err := readHead(start); err != nil || h.field != name || h.filename != name || shownStream(content) != text {
			t.Errorf("it comes back as %+v, %v", h, err)
		}
	})
}
