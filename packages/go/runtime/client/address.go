package client

import (
	"cmp"
	"errors"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"genruntime/encode"
	"genruntime/plan"
)

// checkURL does not repeat the URL, which may have a login or a key.
func checkURL(address string) error {
	if u, err := url.Parse(address); err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
		return errors.New("the server's address must be an absolute HTTP URL")
	}
	return nil
}

// locate finds the address of the call. The pairs of the server's own query come first.
func (k *call) locate() error {
	server, query := cutQuery(cmp.Or(k.BaseURL, k.servers.Own[k.op.Name], k.servers.First))
	if err := checkURL(server); err != nil {
		return err
	}
	if !k.isSender {
		server = strings.TrimSuffix(server, "/")
		if k.BaseURL != "" && len(k.op.ServerPaths) > 0 {
			server = rebase(server, k.api, k.op.ServerPaths)
		}
	}
	// Beside one character that lacks its escape, package url spells the whole path anew, and "%2F" becomes a slash.
	origin, base := cutOrigin(server)
	server = origin + encode.Path(base)
	path, fixed := cutQuery(k.head.Path)
	k.address, k.head.Query = server+path, slices.Concat(query, fixed, k.head.Query)
	return nil
}

func cutQuery(address string) (before string, query []string) {
	address, _, _ = strings.Cut(address, "#")
	before, text, _ := strings.Cut(address, "?")
	if text == "" {
		return before, nil
	}
	// Package http would send a space as it is.
	return before, []string{strings.ReplaceAll(text, " ", "%20")}
}

func cutOrigin(address string) (origin, path string) {
	_, rest, _ := strings.Cut(address, "//")
	host, _, _ := strings.Cut(rest, "/")
	path = rest[len(host):]
	return strings.TrimSuffix(address, path), path
}

// rebase moves a URL that stands for the first server to the path of an operation's
// own server. One that does not end in the first server's path holds for every operation.
func rebase(server string, api *plan.API, own []plan.ServerPath) string {
	first := api.ServerPaths
	if len(first) == 0 {
		first = []plan.ServerPath{{Path: api.BasePath}}
	}
	origin, path := cutOrigin(server)
	head := path
	var values map[string]string
	for _, candidate := range first {
		if before, found := cutEnding(path, candidate); found != nil && (values == nil || len(before) < len(head)) {
			head, values = before, found
		}
	}
	if values == nil {
		return server
	}
	chosen := slices.IndexFunc(own, func(candidate plan.ServerPath) bool {
		return !slices.ContainsFunc(candidate.Variables, func(v plan.ServerVariable) bool {
			return !strings.Contains(candidate.Path, "{"+v.Name+"}") && cmp.Or(values[v.Name], v.Default) != v.Default
		})
	})
	return origin + head + fill(own[max(chosen, 0)], values)
}

// cutEnding gives what comes before a server's path, and the values of its variables. They are nil if it is not there.
func cutEnding(path string, server plan.ServerPath) (before string, values map[string]string) {
	values = map[string]string{}
	var names []string
	pattern := ""
	for rest := server.Path; rest != ""; {
		var fixed, name string
		fixed, rest, _ = strings.Cut(rest, "{")
		name, rest, _ = strings.Cut(rest, "}")
		pattern += spellings(fixed)
		if name == "" {
			continue
		}
		choice := "[^/]+"
		for _, v := range server.Variables {
			if v.Name == name && v.Values != nil {
				choice = spellings(v.Values...)
			}
		}
		pattern, names = pattern+"("+choice+")", append(names, name)
	}
	match := regexp.MustCompile(pattern + "$").FindStringSubmatch(path)
	if match == nil {
		return "", nil
	}
	for _, v := range server.Variables {
		values[v.Name] = v.Default
	}
	for index, name := range names {
		values[name] = match[index+1]
	}
	return strings.TrimSuffix(path, match[0]), values
}

// spellings gives a pattern for any of the texts, with or without its escapes.
func spellings(texts ...string) string {
	var forms []string
	for _, text := range texts {
		forms = append(forms, regexp.QuoteMeta(text), regexp.QuoteMeta((&url.URL{Path: text}).EscapedPath()))
	}
	return "(?:" + strings.Join(forms, "|") + ")"
}

// fill gives a server's path, with each variable from values where it allows that.
func fill(server plan.ServerPath, values map[string]string) string {
	path := server.Path
	for _, v := range server.Variables {
		text, ok := values[v.Name]
		if !ok || v.Values != nil && !slices.Contains(v.Values, text) {
			text = encode.Component(v.Default)
		}
		path = strings.ReplaceAll(path, "{"+v.Name+"}", text)
	}
	return path
}
