package sample

import (
	"maps"
	"math"
	"regexp"
	"strconv"
	"strings"

	"genruntime/media"
)

// A mediaRange is one entry of an Accept header (RFC 9110, section 12.5.1).
type mediaRange struct {
	essence    string
	parameters map[string]string
	weight     float64
}

// A verdict is what Accept says of one declared media type.
type verdict struct {
	index int
	// mediaType is the one that was asked for, where the declared one is a range.
	mediaType string
	weight    float64
	precision int
}

var (
	listEntry      = regexp.MustCompile(`(?:[^,"]|"[^"]*")+`)
	mediaParameter = regexp.MustCompile(`;\s*([^\s;=]+)\s*=\s*(?:"([^"]*)"|([^\s;]*))`)
)

// negotiate chooses the media type to answer in. An Accept that covers none is disregarded, as a real
// handler would, so ok is false only if it rules each one out with q=0.
func negotiate(accept string, declared []string, usual int) (best verdict, ok bool) {
	ranges := rangesOf(accept)
	best = verdictOn(usual, declared[usual], ranges)
	for index, key := range declared {
		other := verdictOn(index, key, ranges)
		if other.weight > best.weight || other.weight == best.weight && other.precision > best.precision {
			best = other
		}
	}
	return best, best.weight > 0
}

func rangesOf(accept string) []mediaRange {
	var ranges []mediaRange
	for _, entry := range listEntry.FindAllString(accept, -1) {
		one := mediaRange{essence: media.Essence(entry), parameters: parametersOf(entry), weight: 1}
		if weight, err := strconv.ParseFloat(one.parameters["q"], 64); err == nil && weight >= 0 && weight <= 1 {
			one.weight = weight
		}
		maps.DeleteFunc(one.parameters, func(name, _ string) bool { return name == "q" || name == "charset" })
		if one.essence == "*" {
			one.essence = "*/*"
		}
		ranges = append(ranges, one)
	}
	return ranges
}

func parametersOf(mediaType string) map[string]string {
	parameters := map[string]string{}
	for _, match := range mediaParameter.FindAllStringSubmatch(strings.ToLower(mediaType), -1) {
		parameters[match[1]] = match[2] + match[3]
	}
	return parameters
}

// verdictOn is that of the most precise range that covers a media type.
func verdictOn(index int, key string, ranges []mediaRange) verdict {
	essence, declared := media.Essence(key), parametersOf(key)
	best := verdict{index, key, math.SmallestNonzeroFloat64, math.MinInt}
ranges:
	for _, one := range ranges {
		// A declared range can be any of the types in it.
		isWithin := one.weight > 0 && isConcrete(one.essence) && covers(essence, one.essence)
		if !isWithin && !covers(one.essence, essence) {
			continue
		}
		found := verdict{index, key, one.weight, 100 * (3 - strings.Count(one.essence, "*"))}
		for name, wanted := range one.parameters {
			switch has, ok := declared[name]; {
			case !ok:
				found.precision--
			case has == wanted:
				found.precision += 10
			default:
				continue ranges
			}
		}
		if isWithin && strings.Contains(essence, "*") {
			found.mediaType = one.essence
			found.precision -= 50
		}
		if found.precision > best.precision || found.precision == best.precision && found.weight > best.weight {
			best = found
		}
	}
	return best
}

var isConcrete = regexp.MustCompile(`^[\w.+-]+/[\w.+-]+$`).MatchString

func covers(mediaRange, essence string) bool {
	start, ending, isRange := strings.Cut(mediaRange, "*")
	if !isRange {
		return mediaRange == essence
	}
	return mediaRange == "*/*" || strings.HasPrefix(essence, start) && strings.HasSuffix(essence, ending)
}
