package encode

import (
	"errors"
	"fmt"
	"net/http"
	"strings"

	"genruntime/plan"
	"genruntime/value"
)

// Head is what the parameters of an operation make of a request. All of it is escaped.
type Head struct {
	// Path lacks the path of the server.
	Path string
	// Query and Cookies hold pairs, one or several in each item.
	Query, Cookies []string
	Header         http.Header
}

// NewHead writes the parameters for which valueOf gives a value. A null is left out, unless the
// parameter is required or is JSON. It refuses a value that would not stay in its place.
func NewHead(op *plan.Operation, valueOf func(*plan.Parameter) value.Value) (*Head, error) {
	head := &Head{Header: http.Header{}}
	inPath := map[string]string{}
	for _, p := range op.Parameters {
		v := valueOf(p)
		if v.IsAbsent() || v.IsNull() && !p.Required && p.As != plan.KindJSON {
			continue
		}
		text, err := Parameter(p, v)
		switch {
		case err != nil:
			return nil, err
		case p.In == plan.InPath:
			inPath[p.Name] = text
		case p.In == plan.InHeader:
			head.Header.Set(p.Name, text)
		case text == "":
		case p.In == plan.InCookie:
			head.Cookies = append(head.Cookies, text)
		default:
			head.Query = append(head.Query, text)
		}
	}
	var err error
	if head.Path, err = fillPath(op.Path, inPath); err != nil {
		return nil, err
	}
	return head, nil
}

// Target gives the path with its query.
func (h *Head) Target() string {
	if len(h.Query) == 0 {
		return h.Path
	}
	return h.Path + "?" + strings.Join(h.Query, "&")
}

func fillPath(template string, values map[string]string) (string, error) {
	// Some descriptions tell operations apart by a query or a fragment in their paths.
	escapeFixed := keeping("/!$&'()*+,:;=@?#")
	path := ""
	for {
		fixed, rest, _ := strings.Cut(template, "{")
		name, rest, isParameter := strings.Cut(rest, "}")
		if !isParameter {
			path += escapeFixed(template)
			break
		}
		if values[name] == "" {
			return "", fmt.Errorf("the path needs a value for {%s}", name)
		}
		path, template = path+escapeFixed(fixed)+values[name], rest
	}
	// Servers and proxies resolve these, escaped or not, so the request would go somewhere else.
	for step := range strings.SplitSeq(path, "/") {
		if step = strings.ReplaceAll(strings.ToLower(step), "%2e", "."); step == "." || step == ".." {
			return "", errors.New(`the path can't have a value of "." or ".."`)
		}
	}
	return path, nil
}
