package sample

import (
	"strings"
	"testing"

	"genruntime/media"
)

func TestNegotiate(t *testing.T) {
	usual := []string{"text/csv", "application/json", "application/xml"}
	versions := []string{"text/csv", "application/json; v=1", "application/json; v=2"}
	for _, test := range []struct {
		accept   string
		declared []string
		want     string
	}{
		{"", usual, "application/json"},
		{"*", usual, "application/json"},
		{"image/png", usual, "application/json"},
		{"TEXT/*", usual, "text/csv"},
		{"*/*, application/xml", usual, "application/xml"},
		{"text/csv;q=0.5, application/xml;q=0.9", usual, "application/xml"},
		{"text/csv;q=7, application/xml;q=0.9", usual, "text/csv"},
		{"application/*;q=0, */*", usual, "text/csv"},
		{"application/json;q=0", usual, "text/csv"},
		{`text/html;note="a, text/csv"`, usual, "application/json"},
		{"*/*;q=0", usual, ""},
		{"application/json;v=2", versions, "application/json; v=2"},
		{"image/webp", []string{"text/csv", "image/*"}, "image/webp"},
		{"image/a b", []string{"text/csv", "image/*"}, "image/*"},
	} {
		got, ok := negotiate(test.accept, test.declared, 1)
		if ok != (test.want != "") || ok && got.mediaType != test.want {
			t.Errorf("Accept: %s gives %q, %v, want %q", test.accept, got.mediaType, ok, test.want)
		}
	}
}

func FuzzAccept(f *testing.F) {
	for _, seed := range []string{"image/webp;q=0.5, */*;q=0", `text/*;a="b,c"`, "*", "image/\r\n"} {
		f.Add(seed)
	}
	declared := []string{"application/json", "text/csv; header=present", "image/*"}
	f.Fuzz(func(t *testing.T, accept string) {
		got, ok := negotiate(accept, declared, 0)
		if !ok && !strings.Contains(strings.ToLower(accept), "q") {
			t.Fatal("refused, though nothing has a weight")
		}
		key := declared[got.index]
		if got.mediaType != key && (media.Match([]string{key}, got.mediaType) != 0 || strings.ContainsAny(got.mediaType, "\r\n *")) {
			t.Fatalf("%q is no media type within %s", got.mediaType, key)
		}
	})
}
