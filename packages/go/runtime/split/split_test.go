package split

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func allRecords(source io.Reader, contentType string, limit int64) (all []string, err error) {
	for records := NewRecords(source, contentType, limit); ; {
		record, err := records.Next()
		if err != nil {
			return all, err
		}
		all = append(all, string(record))
	}
}

func allEvents(source io.Reader, limit int64) (all []string, err error) {
	for events := NewEvents(source, limit); ; {
		event, err := events.Next()
		if err != nil {
			return all, err
		}
		all = append(all, event.Data+shown(" event=", event.Event)+shown(" id=", event.ID)+shown(" retry=", event.Retry))
	}
}

func shown[T any](label string, field *T) string {
	if field == nil {
		return ""
	}
	return label + fmt.Sprint(*field)
}

func TestRecords(t *testing.T) {
	for _, c := range []struct {
		text, contentType string
		want              []string
		err               error
	}{
		{"1\r\n \n\n22", "application/jsonl", []string{"1\r", "22"}, io.EOF},
		{"\x1e[\n]\n\x1e2\n", "application/json-seq", []string{"[\n]\n", "2\n"}, io.EOF},
		{"\x1e1\n\n\n\n\n\n2\n\x1e3", "application/json-seq", []string{"1\n", "1\n2\n", "3"}, io.EOF},
		{"\x1e1234\n\x1e[\n\n\n\n\n]\n", "application/json-seq", []string{"1234\n"}, ErrTooLong},
		{"1234\n12345\n1\n", "application/jsonl", []string{"1234"}, ErrTooLong},
	} {
		if got, err := allRecords(strings.NewReader(c.text), c.contentType, 4); !slices.Equal(got, c.want) || err != c.err {
			t.Errorf("%q gives %q, %v", c.text, got, err)
		}
	}
}

func TestEvents(t *testing.T) {
	for _, c := range []struct {
		text string
		want []string
		err  error
	}{
		{"\ufeffdata: a\r\ndata\rdata:  b\n\r\n", []string{"a\n\n b"}, io.EOF},
		{"event: e\nid: 1\nretry: 5\ndata:\n\ndata: b\n\n", []string{" event=e id=1 retry=5", "b"}, io.EOF},
		{"id: \x00\nretry: +5\nother: 1\ndata: a\n\n", []string{"a"}, io.EOF},
		{"event: lost\n\ndata: a\n\ndata: unfinished\n", []string{"a"}, io.EOF},
		{strings.Repeat(": ping\n", 20) + "data: a\n\n", []string{"a"}, io.EOF},
		{"data: a\n\n" + strings.Repeat("data: a\n", 6) + "\n", []string{"a"}, ErrTooLong},
	} {
		if got, err := allEvents(strings.NewReader(c.text), 40); !slices.Equal(got, c.want) || err != c.err {
			t.Errorf("%q gives %q, %v", c.text, got, err)
		}
	}
}

func TestABlockWithoutDataSetsTheLastID(t *testing.T) {
	events := NewEvents(strings.NewReader("id: 1\nretry: 5\n\nid: 2\n"), -1)
	if _, err := events.Next(); err != io.EOF || shown("", events.LastID) != "1" || shown("", events.Retry) != "5" {
		t.Errorf("got %v,%s%s", err, shown(" id=", events.LastID), shown(" retry=", events.Retry))
	}
}

func TestAFailureKeepsWholeItemsAndDropsTheRest(t *testing.T) {
	failure := errors.New("gone")
	cut := func(text string) io.Reader { return io.MultiReader(strings.NewReader(text), iotest.ErrReader(failure)) }
	if got, err := allRecords(cut("1\n2"), "", -1); len(got) != 1 || err != failure {
		t.Errorf("records: %q, %v", got, err)
	}
	if got, err := allEvents(cut("data: 1\r\r"), -1); len(got) != 1 || err != failure {
		t.Errorf("events: %q, %v", got, err)
	}
}

// Records agree with strings.Split, and events depend neither on the reads nor on the kind of line end.
func FuzzSplit(f *testing.F) {
	f.Add("id: 1\r\ndata: a\r\rdata\n\n: b\n \n")
	f.Fuzz(func(t *testing.T, text string) {
		slowly := func() io.Reader { return iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(text))) }
		want := slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
		if got, _ := allRecords(slowly(), "", -1); !slices.Equal(got, want) {
			t.Errorf("the records are %q, want %q", got, want)
		}
		want, _ = allEvents(strings.NewReader(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)), -1)
		if got, _ := allEvents(slowly(), -1); !slices.Equal(got, want) {
			t.Errorf("the events are %q, want %q", got, want)
		}
	})
}

func TestARecordOfASequenceDoesNotWaitForTheNext(t *testing.T) {
	silence := errors.New("nothing more has come")
	for text, want := range map[string]int{
		"\x1e1\n": 1, "\x1e{\"a\":\"}\\\"\\\\\"}\r\n\x1e\"[\"\n": 2, "\x1e\n[\n[]\n]\n": 1,
		"\x1e[\n[]\n": 0, "\x1e[\"]\"\n": 0, "\x1e1": 0, "\x1e[\x1e1\n": 2,
	} {
		source := iotest.OneByteReader(io.MultiReader(strings.NewReader(text), iotest.ErrReader(silence)))
		if got, err := allRecords(source, "application/json-seq", -1); len(got) != want || err != silence {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
}
