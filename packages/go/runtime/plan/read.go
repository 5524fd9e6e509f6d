package plan

import (
	"cmp"

	"genruntime/schema"
	"genruntime/value"
)

// Read makes an API from the JSON that was generated for it. It panics on text that is no JSON.
func Read(text string) *API {
	v := value.MustParse(text)
	api := &API{
		BasePath:    v.Get("basePath").Text(),
		ServerPaths: readServerPaths(v.Get("serverPaths")),
		Schemes:     map[string]Scheme{},
		Graph:       schema.NewGraph(v.Get("schemas")),
		byName:      map[string]*Operation{},
	}
	for _, m := range v.Get("securitySchemes").Members() {
		text := func(key string) string { return m.Value.Get(key).Text() }
		api.Schemes[m.Key] = Scheme{Type: text("type"), In: text("in"), Name: text("name"), Scheme: text("scheme")}
	}
	readAll := func(key string) (operations []*Operation) {
		for _, item := range v.Get(key).Items() {
			operation := ReadOperation(item)
			api.byName[operation.Name] = operation
			operations = append(operations, operation)
		}
		return operations
	}
	api.Operations, api.Webhooks = readAll("operations"), readAll("webhooks")
	return api
}

// ReadOperation makes one operation from its JSON.
func ReadOperation(v value.Value) *Operation {
	o := &Operation{
		Name:        v.Get("name").Text(),
		Group:       v.Get("group").Text(),
		Method:      v.Get("method").Text(),
		Path:        v.Get("path").Text(),
		ServerPaths: readServerPaths(v.Get("serverPaths")),
	}
	for _, entry := range v.Get("security").Items() {
		var demands []Demand
		for _, m := range entry.Members() {
			demands = append(demands, Demand{m.Key, m.Value.Strings()})
		}
		o.Security = append(o.Security, demands)
	}
	for _, p := range v.Get("parameters").Items() {
		o.Parameters = append(o.Parameters, readParameter(p.Get("name").Text(), p.Get("in").Text(), p))
	}
	if refuses := v.Get("refusesUnknownQuery"); !refuses.IsAbsent() {
		o.RefusesUnknownQuery = new(refuses.IsTrue())
	}
	if body := v.Get("body"); !body.IsAbsent() {
		o.Body = &Body{Required: body.Get("required").IsTrue(), Content: readContents(body.Get("content"))}
	}
	for _, m := range v.Get("responses").Members() {
		r := newResponse(m.Key)
		for _, header := range m.Value.Get("headers").Members() {
			r.Headers = append(r.Headers, readParameter(header.Key, InHeader, header.Value))
		}
		r.Content = readContents(m.Value.Get("content"))
		o.Responses = append(o.Responses, r)
	}
	return o
}

func readServerPaths(v value.Value) (paths []ServerPath) {
	for _, item := range v.Items() {
		path := ServerPath{Path: item.Get("path").Text()}
		for _, m := range item.Get("variables").Members() {
			variable := ServerVariable{m.Key, m.Value.Get("default").Text(), m.Value.Get("values").Strings()}
			path.Variables = append(path.Variables, variable)
		}
		paths = append(paths, path)
	}
	return paths
}

func readParameter(name string, in Location, v value.Value) *Parameter {
	described := v.Get("schema")
	if described.IsAbsent() {
		described = value.Object()
	}
	return &Parameter{
		Encoding:        readEncoding(v, in),
		Name:            name,
		In:              in,
		Required:        in == InPath || v.Get("required").IsTrue(),
		AllowEmptyValue: v.Get("allowEmptyValue").IsTrue(),
		Schema:          schema.Read(described),
		Examples:        v.Get("examples").Members(),
	}
}

func readEncoding(v value.Value, in Location) Encoding {
	usual := Form
	if in == InPath || in == InHeader {
		usual = Simple
	}
	e := Encoding{
		Style:         cmp.Or(v.Get("style").Text(), usual),
		Explode:       v.Get("explode").IsTrue(),
		AllowReserved: v.Get("allowReserved").IsTrue(),
		As:            v.Get("as").Text(),
	}
	if !v.Has("explode") {
		e.Explode = e.Style == Form || e.Style == Cookie
	}
	return e
}

func readContents(v value.Value) (contents []*Content) {
	for _, m := range v.Members() {
		c := &Content{
			MediaType: m.Key,
			SentAs:    cmp.Or(m.Value.Get("sentAs").Text(), m.Key),
			As:        cmp.Or(m.Value.Get("as").Text(), KindJSON),
			Examples:  m.Value.Get("examples").Members(),
		}
		if m.Value.Has("schema") {
			c.Schema = schema.Read(m.Value.Get("schema"))
		}
		if fields := m.Value.Get("encoding").Members(); len(fields) > 0 {
			c.Encoding = make(map[string]FieldEncoding, len(fields))
			for _, field := range fields {
				c.Encoding[field.Key] = FieldEncoding{readEncoding(field.Value, InQuery), field.Value.Get("mediaTypes").Strings()}
			}
		}
		contents = append(contents, c)
	}
	return contents
}
