package sample

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
)

const hexDigits = "0123456789abcdef"

func word(c chance) string {
	return c.pick("amber", "birch", "cedar", "delta", "ember", "fjord", "grove", "harbor", "indigo", "juniper", "kestrel", "linden")
}

func capital(c chance) string {
	text := word(c)
	return strings.ToUpper(text[:1]) + text[1:]
}

func firstName(c chance) string {
	return c.pick("Ada", "Bruno", "Chiara", "Dmitri", "Elif", "Farah", "Goran", "Hana", "Ines", "Jonas", "Kenji", "Leila")
}

func lastName(c chance) string {
	return c.pick("Alvarez", "Berg", "Chen", "Dubois", "Evans", "Fischer", "Gupta", "Haddad", "Ito", "Novak", "Okafor", "Rossi")
}

func username(c chance) string { return strings.ToLower(firstName(c) + "." + lastName(c)) }
func email(c chance) string    { return username(c) + "@example.com" }
func link(c chance) string     { return "https://example.com/" + word(c) }
func ipv4(c chance) string     { return fmt.Sprint("192.0.2.", c.between(1, 254)) }
func dateTime(c chance) string { return date(c) + "T" + timeOfDay(c) }

func date(c chance) string {
	return fmt.Sprintf("2030-%02d-%02d", c.between(1, 12), c.between(1, 28))
}

func timeOfDay(c chance) string {
	return fmt.Sprintf("%02d:%02d:00Z", c.below(24), c.below(60))
}

func uuid(c chance) string {
	digits := c.text(hexDigits, 30)
	return digits[:8] + "-" + digits[8:12] + "-4" + digits[12:15] + "-8" + digits[15:18] + "-" + digits[18:]
}

func oneOf(texts ...string) func(chance) string {
	return func(c chance) string { return c.pick(texts...) }
}

// A hint says what a value looks like whose name, in words such as "billing city", matches a pattern.
type hint[T any] struct {
	names *regexp.Regexp
	looks T
}

func endingIn[T any](names string, looks T) hint[T] {
	return hint[T]{regexp.MustCompile(`\b(` + names + `)$`), looks}
}

var textHints = sync.OnceValue(func() []hint[func(chance) string] {
	return []hint[func(chance) string]{
		endingIn(`e ?mail( address)?s?`, email),
		endingIn(`(first|given) name|^name`, firstName),
		endingIn(`last name|family name|surname`, lastName),
		endingIn(`user ?name|login|nickname|handle`, username),
		endingIn(`file ?name`, func(c chance) string { return word(c) + c.pick(".txt", ".pdf", ".png") }),
		endingIn(`(company|organi[sz]ation|employer)( name)?`, func(c chance) string { return capital(c) + c.pick(" Labs", " Works", " Group") }),
		endingIn(`product( name)?`, func(c chance) string { return capital(c) + c.pick(" Chair", " Lamp", " Kettle") }),
		endingIn(`(city|town)( name)?`, oneOf("Lisbon", "Osaka", "Nairobi", "Denver", "Uppsala", "Lima")),
		endingIn(`country code`, oneOf("PT", "JP", "KE", "US", "SE", "PE")),
		endingIn(`country( name)?`, oneOf("Portugal", "Japan", "Kenya", "Canada", "Sweden", "Peru")),
		endingIn(`zip|zip ?code|post(al)? ?code`, func(c chance) string { return fmt.Sprint(c.between(10000, 99999)) }),
		endingIn(`ip( address)?`, ipv4),
		endingIn(`street|address( line ?\d?)?`, func(c chance) string { return fmt.Sprintf("%d %s Street", c.between(1, 199), capital(c)) }),
		endingIn(`(phone|mobile|telephone)( number)?`, func(c chance) string { return fmt.Sprint("+1-202-555-01", c.between(10, 99)) }),
		endingIn(`time ?zone`, oneOf("Europe/Lisbon", "Asia/Tokyo", "Africa/Nairobi", "America/Denver")),
		endingIn(`currency( code)?`, oneOf("EUR", "USD", "JPY", "SEK")),
		endingIn(`price|amount|cost`, func(c chance) string { return fmt.Sprintf("%d.%02d", c.between(1, 499), c.below(100)) }),
		endingIn(`colou?r`, oneOf("red", "green", "blue", "teal", "orange", "violet")),
		endingIn(`locale|language`, oneOf("en", "pt", "ja", "sv", "es")),
		endingIn(`version`, func(c chance) string { return fmt.Sprintf("%d.%d.%d", c.between(1, 9), c.below(20), c.below(10)) }),
		endingIn(`(url|uri|link|href|website|homepage)s?`, link),
		endingIn(`at|timestamp`, dateTime),
		endingIn(`date|birthday`, date),
		endingIn(`(id|uuid|guid)s?`, uuid),
		endingIn(`token|secret|password|hash`, func(c chance) string { return c.text(hexDigits, 24) }),
		endingIn(`title|subject|headline`, func(c chance) string { return capital(c) + " and " + word(c) }),
		endingIn(`(description|summary|message|comment|note|text|bio|detail|reason)s?`, func(c chance) string {
			return fmt.Sprintf("The %s is next to the %s.", word(c), word(c))
		}),
		endingIn(`^((full|display|customer|contact|author|owner) name|author|owner)`, func(c chance) string { return firstName(c) + " " + lastName(c) }),
	}
})

// A span is the usual range of a number, and how many steps a unit has where it is no integer.
type span struct {
	low, high, steps int64
}

var numberHints = sync.OnceValue(func() []hint[span] {
	return []hint[span]{
		endingIn(`price|amount|cost|balance|total|fee`, span{1, 500, 100}),
		endingIn(`lat|latitude`, span{-90, 90, 10000}),
		endingIn(`lng|lon|longitude`, span{-180, 180, 10000}),
		endingIn(`age`, span{18, 80, 1}),
		endingIn(`year`, span{1990, 2030, 1}),
		endingIn(`port`, span{1024, 49151, 1}),
		endingIn(`rating|stars|quantity|page`, span{1, 5, 1}),
		endingIn(`ids?`, span{1, 9999, 1}),
	}
})

var wordsOfName = regexp.MustCompile(`[A-Z]*[a-z\d]+|[A-Z]+`)

// hintFor gives the first hint that a name matches.
func hintFor[T any](hints []hint[T], name string) (looks T, ok bool) {
	words := strings.ToLower(strings.Join(wordsOfName.FindAllString(name, -1), " "))
	for _, hint := range hints {
		if words != "" && hint.names.MatchString(words) {
			return hint.looks, true
		}
	}
	return looks, false
}
