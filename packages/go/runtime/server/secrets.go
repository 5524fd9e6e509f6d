package server

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"genruntime/decode"
	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

// eraser gathers the request's secrets: its credentials and cookies, and what is writeOnly or a password.
func (x *exchange) eraser() *eraser {
	e := &eraser{}
	for _, name := range []string{"Authorization", "Proxy-Authorization"} {
		for _, header := range x.r.Header[name] {
			// The scheme's word is no secret, and Base64 is often repeated without its padding.
			token := strings.TrimSpace(header[strings.IndexByte(header, ' ')+1:])
			login, _ := authorization(header, "basic")
			e.addSpellings(token, strings.TrimRight(token, "="), login.username, login.secret)
		}
	}
	for _, header := range x.r.Header["Cookie"] {
		for _, sent := range decode.ParseCookies(header).All() {
			for _, leaf := range sent {
				e.addSpellings(leaf.Text())
			}
		}
	}
	e.addSpellings(x.sentInQuery("access_token")...)
	for _, scheme := range x.server.api.Schemes {
		switch scheme.In {
		case plan.InHeader:
			e.addSpellings(x.r.Header.Values(scheme.Name)...)
		case plan.InQuery:
			e.addSpellings(x.sentInQuery(scheme.Name)...)
		}
	}
	if x.route != nil {
		x.addMarked(e)
	}
	return e
}

// addMarked adds what the operation's schemas mark as secret.
func (x *exchange) addMarked(e *eraser) {
	op, graph := x.route.endpoint.op, x.server.api.Graph
	for i, p := range op.Parameters {
		if !holdsSecret(graph, p.Schema) {
			continue
		}
		if i < len(x.parameters) {
			e.addMarked(graph, x.parameters[i], []*schema.Schema{p.Schema})
		}
		// An authenticator fails before the parameters are decoded, and then any part of one may be its secret.
		if !x.isCalled {
			e.addSpellings(x.sentFor(p)...)
		}
	}
	if op.Body == nil {
		return
	}
	received := x.body.Value
	if item := x.latestItem.Load(); item != nil {
		received = *item
	}
	for _, content := range op.Body.Content {
		if holdsSecret(graph, content.Schema) {
			e.addMarked(graph, received, []*schema.Schema{content.Schema})
		}
	}
}

func (x *exchange) sentFor(p *plan.Parameter) []string {
	switch p.In {
	case plan.InPath:
		if i := slices.Index(x.source.PathNames, p.Name); i >= 0 {
			return x.source.PathValues[i : i+1]
		}
	case plan.InHeader:
		return x.r.Header[http.CanonicalHeaderKey(p.Name)]
	case plan.InQuery, plan.InQuerystring:
		if sent := x.sentInQuery(p.Name); sent != nil {
			return sent
		}
		return append(x.sentInQuery(""), x.r.URL.RawQuery)
	}
	return nil
}

// sentInQuery gives the values of a key, or of all keys for "". No limit and no bad escape stops it.
func (x *exchange) sentInQuery(name string) (sent []string) {
	for pair := range strings.SplitSeq(x.r.URL.RawQuery, "&") {
		key, text, _ := strings.Cut(pair, "=")
		if plain, _ := url.QueryUnescape(key); name == "" || key == name || plain == name {
			sent = append(sent, text)
		}
	}
	return sent
}

// addSpellings adds texts as they were sent, and as they are read.
func (e *eraser) addSpellings(texts ...string) {
	for _, text := range texts {
		plain, _ := url.PathUnescape(text)
		e.add(text)
		e.add(plain)
	}
}

// addValue adds every text and number of a value.
func (e *eraser) addValue(v value.Value) {
	if v.Kind() == value.KindString || v.Kind() == value.KindNumber {
		e.add(v.Text())
	}
	for _, item := range v.Items() {
		e.addValue(item)
	}
	for _, member := range v.Members() {
		e.addValue(member.Value)
	}
}

// addMarked adds the secret parts of a value. No branch is ruled out, so any that marks a part hides it.
func (e *eraser) addMarked(graph *schema.Graph, v value.Value, schemas []*schema.Schema) {
	var place []*schema.Schema
	for _, s := range schemas {
		if s == nil {
			continue
		}
		for _, part := range graph.WithInPlace(s) {
			if !slices.Contains(place, part) {
				place = append(place, part)
			}
		}
	}
	if slices.ContainsFunc(place, isSecret) {
		e.addValue(v)
		return
	}
	if len(place) == 0 {
		return
	}
	for i, item := range v.Items() {
		var next []*schema.Schema
		for _, part := range place {
			next = append(next, schema.ItemSchema(part, i), part.Contains, part.UnevaluatedItems)
		}
		e.addMarked(graph, item, next)
	}
	for _, member := range v.Members() {
		// A form's password[] is a key of its own, and as secret as password.
		stem, _, _ := strings.Cut(member.Key, "[")
		var next []*schema.Schema
		for _, part := range place {
			next = slices.Concat(next, schema.PropertySchemas(part, member.Key), schema.PropertySchemas(part, stem))
			next = append(next, part.UnevaluatedProperties)
		}
		e.addMarked(graph, member.Value, next)
	}
}

func isSecret(s *schema.Schema) bool { return s.WriteOnly || s.Format == "password" }

// holdsSecret reports whether a value of a schema may be secret, or have a secret at any depth.
func holdsSecret(graph *schema.Graph, root *schema.Schema) bool {
	seen := map[*schema.Schema]bool{nil: true}
	for pending := []*schema.Schema{root}; len(pending) > 0; pending = pending[1:] {
		s := pending[0]
		if seen[s] {
			continue
		}
		if seen[s] = true; isSecret(s) {
			return true
		}
		pending = append(append(pending, graph.InPlace(s)...), s.PrefixItems...)
		pending = append(pending, s.AdditionalProperties, s.UnevaluatedProperties, s.Items, s.UnevaluatedItems, s.Contains)
		for _, property := range slices.Concat(s.Properties, s.PatternProperties) {
			pending = append(pending, property.Schema)
		}
	}
	return false
}
