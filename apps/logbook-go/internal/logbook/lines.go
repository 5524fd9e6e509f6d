package logbook

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"iter"
	"maps"
	"regexp"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"logbook/api"
)

const (
	longestMessage = 10_000
	// As much as fits into a batch, within the servers' default limits.
	longestLine = 8 << 20
	deepestLine = 126
)

var (
	uuid = regexp.MustCompile(`^(?i)[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$`)

	severities = []struct {
		severity api.Severity
		word     *regexp.Regexp
	}{
		{api.SeverityDebug, regexp.MustCompile(`(?i)\bdebug\b`)},
		{api.SeverityInfo, regexp.MustCompile(`(?i)\binfo\b`)},
		{api.SeverityWarning, regexp.MustCompile(`(?i)\bwarn(ing)?\b`)},
		{api.SeverityError, regexp.MustCompile(`(?i)\berror\b`)},
	}
)

// linesOf gives each line that is not blank, with a place that tells it from an equal one elsewhere.
// Places are those of Logbook's other servers, so a file that went to one of them is stored once.
func linesOf(text string) iter.Seq2[string, string] {
	return func(yield func(line, place string) bool) {
		origin, index := "", 0
		for line := range strings.Lines(strings.ToValidUTF8(strings.TrimPrefix(text, "\ufeff"), "\ufffd")) {
			line = strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r")
			if strings.TrimSpace(line) == "" {
				continue
			}
			if index == 0 {
				units := utf16.Encode([]rune(line[:min(len(line), 1000)]))
				origin = string(utf16.Decode(units[:min(len(units), 200)]))
			}
			if !yield(line, fmt.Sprintf("%s %d", origin, index)) {
				return
			}
			index++
		}
	}
}

// entryOf reads a line of JSON, or else of plain text, which takes its severity from its words.
func entryOf(line, place string) (api.Entry, bool) {
	if utf8.RuneCountInString(line) > longestLine {
		return api.Entry{}, false
	}
	entry := api.Entry{
		ID:        idOf(place + " " + line),
		Timestamp: time.Now().UTC().Truncate(time.Millisecond),
		Severity:  api.SeverityInfo,
		Message:   line,
	}
	ok := true
	if strings.HasPrefix(line, "{") {
		ok = readFields(line, &entry)
	} else {
		for _, one := range severities {
			if one.word.MatchString(line) {
				entry.Severity = one.severity
				break
			}
		}
	}
	return entry, ok && utf8.RuneCountInString(entry.Message) <= longestMessage
}

// readFields needs only a message. Unknown fields join the attributes.
func readFields(line string, entry *api.Entry) bool {
	var fields map[string]any
	if !json.Valid([]byte(line)) || decode(line, &fields) != nil || depthOf(fields) > deepestLine {
		return false
	}
	if _, ok := fields["message"]; !ok {
		return false
	}
	timestamp, severity := entry.Timestamp.Format(time.RFC3339Nano), string(entry.Severity)
	var attributes map[string]any
	ok := take(fields, "id", &entry.ID) && uuid.MatchString(entry.ID) &&
		take(fields, "timestamp", &timestamp) && entry.Timestamp.UnmarshalText([]byte(timestamp)) == nil &&
		take(fields, "severity", &severity) && api.Severity(severity).Valid() &&
		take(fields, "message", &entry.Message) &&
		take(fields, "attributes", &attributes)
	entry.Severity = api.Severity(severity)
	maps.Copy(fields, attributes)
	if len(fields) > 0 {
		entry.Attributes = fields
	}
	// Go reads some times that it can't write, such as one with an offset of 24 hours.
	_, err := entry.Timestamp.MarshalText()
	return ok && err == nil
}

// take moves a field, if it is there, and reports false if it has another type.
func take[T any](fields map[string]any, name string, into *T) bool {
	field, ok := fields[name]
	if !ok {
		return true
	}
	delete(fields, name)
	*into, ok = field.(T)
	return ok
}

// decode keeps numbers exact.
func decode(text string, into any) error {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	return decoder.Decode(into)
}

func depthOf(value any) int {
	deepest := 0
	switch value := value.(type) {
	case map[string]any:
		for _, member := range value {
			deepest = max(deepest, depthOf(member))
		}
	case []any:
		for _, item := range value {
			deepest = max(deepest, depthOf(item))
		}
	default:
		return 0
	}
	return deepest + 1
}

// idOf gives a UUID of version 8, the same for the same seed, so that a line that is sent twice is stored once.
func idOf(seed string) string {
	sum := sha256.Sum256([]byte(seed))
	digits := hex.EncodeToString(sum[:])
	return fmt.Sprintf("%s-%s-8%s-8%s-%s", digits[:8], digits[8:12], digits[13:16], digits[17:20], digits[20:32])
}
