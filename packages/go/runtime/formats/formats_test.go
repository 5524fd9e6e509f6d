package formats

import (
	"encoding/base64"
	"math"
	"math/big"
	"net/mail"
	"regexp"
	"strings"
	"testing"
	"time"
)

// Each list is separated by bars.
var examples = []struct{ format, good, bad string }{
	{"date", "2030-01-31|2000-02-29|2024-02-29", "|1900-02-29|2023-02-29|2030-04-31|2030-13-01|2030-01-00|2030-1-31|２030-01-31"},
	{"time", "09:30:00Z|09:30:00.123z|23:59:60Z|15:59:60-08:00|00:29:60+00:30", "09:30:00|24:00:00Z|09:30:60Z|09:30:00,1Z|09:30:00.Z|09:30:00+24:00|09:30:00 01:00"},
	{"date-time", "2030-01-31T09:30:00Z|2030-01-31t09:30:00.5+01:00", "2030-01-31|2030-01-31 09:30:00Z|2030-02-30T09:30:00Z|2030-01-31T"},
	{"duration", "P1W|P1Y2M3DT4H5M6S|PT36H|P1M|PT1M1S", "P|PT|P1DT|P1Y1D|P1W1D|P1WT1H|P1D1M|PT1H1S|P1|PD|PT1.5S|1D"},
	{"uuid", "2eb8aa08-AA98-11ea-b4aa-73b441d16380", "2eb8aa08aa9811eab4aa73b441d16380|2eb8aa08-aa98-11ea-b4aa-73b441d1638g"},
	{"email", `a.b+c@example.com|a@b|"a @\"b"@example.com|a@[127.0.0.1]|a@[IPv6:::1]`, `a|@b|a@|a..b@c|.a@b|a b@c|"a"b"@c|"a\"@c|a@-b|a@[::1]|é@b`},
	{"uri", "https://u:p@example.com:8080/a%20b?c=d/?#e|urn:a:b|a:|http://[::1]:80|http://[v1.a]|file:///a", "|/a|//a|1a:b|a:b c|a:%4|a:b#c#d|http://a:b/|http://a@b@c|http://[a]|a:é"},
	{"ipv4", "0.0.0.0|255.255.255.255", "1.2.3|1.2.3.4.|256.0.0.0|01.2.3.4|::1"},
	{"ipv6", "::|::1|1:2:3:4:5:6:7:8|::ffff:1.2.3.4|1:2:3:4:5:6:7::", "1.2.3.4|1::2::3|fe80::1%eth0|12345::|1:2:3:4::5:6:7:8"},
	{"hostname", "a|A-1.example.com|xn--bcher-kva.example|xn--ll-0ea|xn--wgv71a119e", "|a.|a..b|-a|a-|a_b|xn--X|xn--al-0ea|xn--hello-txk|xn--99999999999999999999a|" + strings.Repeat("a", 64)},
	{"byte", "|YQ==|YWI=|+/+/", "YQ|Y===|YQ=a|YQ-_|YWI\n"},
	{"int8", "-128|127|007|-0", "|-|-129|128|+1|1.0|1_0"},
	{"uint64", "0|-0|18446744073709551615", "-1|18446744073709551616"},
	{"int64", "-9223372036854775808|9223372036854775807", "-9223372036854775809|9223372036854775808"},
}

func TestCheck(t *testing.T) {
	for _, c := range examples {
		for list, want := range map[string]bool{c.good: true, c.bad: false} {
			for text := range strings.SplitSeq(list, "|") {
				if Check(c.format)(text) != want {
					t.Errorf("%s %q: want %v", c.format, text, want)
				}
			}
		}
	}
	if Check("password") != nil {
		t.Error("an unknown format has a check")
	}
}

func TestMessage(t *testing.T) {
	for name, want := range map[string]string{
		"url":   "must be an absolute URI",
		"uint8": "must be the digits of an unsigned 8-bit integer",
	} {
		if got := Message(name); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestContainsInt(t *testing.T) {
	for _, c := range []struct {
		format string
		n      int64
		want   bool
	}{
		{"int8", -128, true}, {"int8", -129, false}, {"int8", 128, false},
		{"uint64", -1, false}, {"uint64", math.MaxInt64, true}, {"int64", math.MinInt64, true},
	} {
		if r, _ := Integer(c.format); r.ContainsInt(c.n) != c.want {
			t.Errorf("%s %d: want %v", c.format, c.n, c.want)
		}
	}
}

// FuzzCheck runs every check, and holds those that have one to an oracle.
func FuzzCheck(f *testing.F) {
	for _, c := range examples {
		for text := range strings.SplitSeq(c.good, "|") {
			f.Add(text)
		}
	}
	const clock = `T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S)`
	const days = `(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)`
	instant := regexp.MustCompile(`^[\d-]{10}T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$`)
	integer := regexp.MustCompile(`^-?\d{1,32}$`)
	oracles := map[string]func(string) bool{
		"duration": regexp.MustCompile(`^P(?:\d+W|` + clock + `|` + days + `(?:` + clock + `)?)$`).MatchString,
		"uuid":     regexp.MustCompile(`^[[:xdigit:]]{8}(?:-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}$`).MatchString,
		"date": func(s string) bool {
			_, err := time.Parse(time.DateOnly, s)
			return err == nil
		},
		"date-time": func(s string) bool {
			if len(s) > 19 && s[17:19] == "60" {
				return isDateTime(s) // The time package has no leap seconds.
			}
			s = strings.ToUpper(s)
			_, err := time.Parse(time.RFC3339, s)
			return err == nil && instant.MatchString(s)
		},
		"byte": func(s string) bool {
			_, err := base64.StdEncoding.DecodeString(s)
			return err == nil && !strings.ContainsAny(s, "\r\n")
		},
		"int64": func(s string) bool {
			n, ok := new(big.Int).SetString(s, 10)
			return ok && n.IsInt64() && integer.MatchString(s)
		},
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, c := range examples {
			got := Check(c.format)(text)
			if oracle := oracles[c.format]; oracle != nil && oracle(text) != got {
				t.Errorf("%s %q: got %v", c.format, text, got)
			}
		}
		// The mail package is laxer, except about literals and empty quotes.
		if _, err := mail.ParseAddress(text); err != nil && isEmail(text) && !strings.ContainsAny(text, `["`) {
			t.Errorf("email %q passes, but: %v", text, err)
		}
	})
}
