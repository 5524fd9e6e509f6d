package decode

import (
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"genruntime/plan"
	"genruntime/problem"
	"genruntime/value"
)

// FuzzQuery holds the parser to net/url, and the search of a query to the parser.
func FuzzQuery(f *testing.F) {
	for _, seed := range []string{"a=1&b&a=%20+", "=&&a==", "%61=1&a=2", "a=%ff&%", "a&b&c&d&e&f&g&h&i&j&k&l&m&n&a=1"} {
		f.Add(seed, "a")
	}
	f.Fuzz(func(t *testing.T, text, name string) {
		limits := problem.Limits{Parts: 20}
		pairs, err := ParseQuery(text, limits)
		found, sent, ok := (&Source{RawQuery: text}).searchQuery(name, limits.Parts)
		if ok && (err != nil || sent != pairs.Has(name) || sent && !slices.Equal(pairs.Get(name), leavesOf(found))) {
			t.Fatalf("the search gives %q, %v", found, sent)
		}
		oracle, oracleErr := url.ParseQuery(text)
		if err != nil || oracleErr != nil {
			return
		}
		for key, texts := range oracle {
			if !utf8.ValidString(key + "&" + strings.Join(texts, "&")) {
				return
			}
		}
		for key, texts := range oracle {
			leaves := slices.Clone(pairs.Get(key))
			if err := FormEscaped.unescapeAll(leaves); !utf8.ValidString(text) {
				return
			} else if err != nil || !slices.Equal(leaves, leavesOf(texts...)) || pairs.Len() != len(oracle) {
				t.Fatalf("%q has %v (%v), want %q", key, leaves, err, texts)
			}
		}
	})
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"0", "-007", ".5", "5.", "-.e1", "00.10E+3", "1e", "1.2.3", "-", "0x1"} {
		f.Add(seed)
	}
	integer, number := regexp.MustCompile(`^-?\d+$`), regexp.MustCompile(`^-?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$`)
	f.Fuzz(func(t *testing.T, text string) {
		for _, grammar := range []*regexp.Regexp{integer, number} {
			literal, ok := numberLiteral(text, grammar == integer)
			got, _ := strconv.ParseFloat(literal, 64)
			want, _ := strconv.ParseFloat(text, 64)
			if ok != grammar.MatchString(text) || ok && (!value.IsNumber(literal) || got != want) {
				t.Fatalf("got %q, %v", literal, ok)
			}
		}
	})
}

// FuzzStyles reads any text in every style, and gets back a list that was escaped.
func FuzzStyles(f *testing.F) {
	for _, seed := range []string{"it=1,a", ";it=R,1", ".R=1.G", "way=pin&code=1", "it[next][a]=1&it[]=", `it="[1]"; R=%ff`, "it[0][R]=&G"} {
		f.Add(seed, "a,b%;.")
	}
	var readers []func(string) (value.Value, string)
	var lists []func(a, b string) (value.Value, string)
	for _, way := range []struct{ in, more, start, between string }{
		{"path", ``, "", ","},
		{"path", `'style':'label','explode':true,`, ".", "."},
		{"path", `'style':'matrix','explode':true,`, ";it=", ";it="},
		{"query", ``, "it=", "&it="},
		{"query", `'explode':false,`, "it=", ","},
		{"query", `'style':'deepObject',`, "it[0]=", "&it[1]="},
		{"cookie", ``, "it=", "; it="},
		{"header", `'explode':true,`, "", ""},
		{"querystring", `'as':'form',`, "", ""},
	} {
		for _, described := range []string{
			`STRINGS`, `RGB`, `{'$ref':'Chain'}`, `{'oneOf':[INTEGERS,NULL,STRING,{'$ref':'ByPin'},{'$ref':'ByWord'}]}`,
			`{'properties':{'it':{'items':RGB},'rgb':RGB},'additionalProperties':{'type':['number','string','array']}}`,
		} {
			read := reader(`{'name':'it','in':'`+way.in+`',`+way.more+`'schema':`+described+`}`, Setup{})
			one := func(text string) (value.Value, string) { return read(sourceWith(way.in, text)) }
			readers = append(readers, one)
			if described == `STRINGS` && way.in != plan.InHeader && way.in != plan.InQuerystring {
				escape := strings.NewReplacer("+", "%20", ".", "%2E").Replace
				lists = append(lists, func(a, b string) (value.Value, string) {
					return one(way.start + escape(url.QueryEscape(a)) + way.between + escape(url.QueryEscape(b)))
				})
			}
		}
	}
	f.Fuzz(func(t *testing.T, a, b string) {
		for i, read := range readers {
			// Whatever is accepted can be written as JSON, and read again.
			if got, refused := read(a); refused == "" {
				if again, err := value.Parse(got.String(), value.MaxNesting); err != nil || !value.Equal(got, again) {
					t.Fatalf("reader %d gives %s", i, got)
				}
			}
		}
		for i, read := range lists {
			got, refused := read(a, b)
			if isText := utf8.ValidString(a) && utf8.ValidString(b); isText != slices.Equal(got.Get("it").Items(), leavesOf(a, b)) {
				t.Fatalf("list %d gives %s%s", i, got, refused)
			}
		}
	})
}
