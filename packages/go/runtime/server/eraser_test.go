package server

import (
	"net/url"
	"strconv"
	"strings"
	"testing"
)

func TestAShortSecretCountsOnlyAsAWord(t *testing.T) {
	var e eraser
	e.add("ab")
	if got := e.erase("ab, table"); got != "[masked], table" {
		t.Errorf("got %q", got)
	}
}

func FuzzEraser(f *testing.F) {
	f.Add("p\"a ss\\wörd\n%41 that is longer than a piece")
	f.Fuzz(func(t *testing.T, secret string) {
		if len(secret) > 100 {
			return
		}
		secret = "§" + secret + "§"
		var e eraser
		e.add(secret)
		for _, text := range []string{secret, url.QueryEscape(secret), strconv.Quote(secret), strconv.Quote(url.PathEscape(strconv.QuoteToASCII(secret)))} {
			if got := e.erase(text); strings.Trim(strings.TrimPrefix(strings.TrimSuffix(got, `%22"`), `"%22`), `"`) != masked {
				t.Errorf("%q gives %q", text, got)
			}
		}
	})
}
