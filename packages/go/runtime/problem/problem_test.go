package problem

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestInvalidStaysShort(t *testing.T) {
	e := Invalid(Issue{"body", "/" + strings.Repeat("ü", 5000), "is not allowed"}, Issue{})
	if len(e.Detail) > 500 || !utf8.ValidString(e.Detail) || !strings.HasSuffix(e.Detail, "ü is not allowed, and 1 more.") {
		t.Errorf("got %q", e.Detail)
	}
}

func TestLimitExceeded(t *testing.T) {
	limits := Limits{Parts: 5}.WithDefaults()
	if e := LimitExceeded("parts", limits.Parts); e.Status != 400 || !strings.Contains(e.Error(), "parts, which is 5") {
		t.Errorf("got %d, %v", e.Status, e)
	}
	if e := LimitExceeded("bodyBytes", limits.BodyBytes); e.Title() != "Content Too Large" {
		t.Errorf("got %s", e.Title())
	}
}
