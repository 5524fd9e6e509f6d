package encode

import (
	"fmt"
	"strings"

	"genruntime/plan"
	"genruntime/value"
)

var dataLines = strings.NewReplacer("\r\n", "\ndata: ", "\r", "\ndata: ", "\n", "\ndata: ")

// AppendItem writes one item of a stream of lines or of events.
func AppendItem(to []byte, content *plan.Content, item value.Value) ([]byte, error) {
	if content.As == plan.KindLines {
		if strings.Contains(content.MediaType, "json-seq") {
			to = append(to, '\x1e')
		}
		return append(value.Append(to, item), '\n'), nil
	}
	data := item
	if content.As == plan.KindEvents {
		data = item.Get("data")
		for _, name := range [...]string{"event", "id", "retry"} {
			field := item.Get(name)
			if !isPresent(field) {
				continue
			}
			text := Text(field)
			if strings.ContainsAny(text, "\r\n") {
				return nil, fmt.Errorf("the %s of an event can't hold a line break", name)
			}
			to = fmt.Appendf(to, "%s: %s\n", name, text)
		}
	}
	if !data.IsAbsent() {
		to = fmt.Appendf(to, "data: %s\n", dataLines.Replace(Text(data)))
	}
	return append(to, '\n'), nil
}
