package sample

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"genruntime/media"
	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

const streamedItems = 3

func literal(json string) *schema.Schema { return schema.Read(value.MustParse(json)) }

var (
	anyText     = literal(`{"type":"string"}`)
	xmlDocument = literal(`{"type":"string","pattern":"^\\s*<"}`)
	// Text has no way to say that a value is null or empty, or has no parts.
	inText    = literal(`{"not":{"enum":[null,""]},"minItems":1,"minProperties":1}`)
	printable = literal(`{"not":{"anyOf":[{"enum":[null,""]},{"type":"string","pattern":"[^ -~]|^ | $"}]}}`)
	// demands are what a location asks of a value beyond its schema.
	demands = map[plan.Location][]*schema.Schema{
		plan.InPath:   {inText, literal(`{"not":{"enum":[".",".."]}}`)},
		plan.InQuery:  {inText},
		plan.InCookie: {inText},
		plan.InHeader: {inText, printable},
	}
)

// A maker makes the values of one request or response.
type maker struct {
	*Sampler
	seed string
	// takesDocuments is whether an example that is an XML document is taken as it is.
	takesDocuments bool
	// err tells of the first near miss.
	err error
}

// named makes a parameter or a header. One that is optional is absent if nothing fits.
func (m *maker) named(p *plan.Parameter, in plan.Location) value.Value {
	own := []*schema.Schema{cmp.Or(p.Schema, schema.Any)}
	schemas := own
	if p.As != plan.KindJSON {
		schemas = slices.Concat(own, demands[in])
		if items := m.Validator.Graph.Outline(own[0]).Items; items != nil && in == plan.InHeader {
			schemas = append(schemas, &schema.Schema{Items: printable})
		}
	}
	if example := m.firstValid(schemas, valuesOf(p.Examples)); !example.IsAbsent() {
		return example
	}
	options := Options{Seed: m.seed + " " + p.Name, Name: p.Name}
	if v, err := m.Sample(options, schemas...); err == nil {
		return v
	}
	if !p.Required {
		return value.Value{}
	}
	// A required value that text can't hold is still better sent than left out.
	return m.sample(options, own[0])
}

func (m *maker) sample(options Options, s *schema.Schema) value.Value {
	v, err := m.Sample(options, s)
	m.err = cmp.Or(m.err, err)
	return v
}

// body makes a body for the declared media type, or for one within it if that is a range.
func (m *maker) body(content *plan.Content, mediaType, name string) Body {
	body := Body{Content: content, ContentType: mediaType}
	// JSON can't be whatever was asked for of a range.
	if strings.Contains(mediaType, "*") || content.As == plan.KindJSON {
		body.ContentType = concrete(content)
	}
	s, examples := cmp.Or(content.Schema, schema.Any), valuesOf(content.Examples)
	options := Options{Seed: m.seed, Name: name}
	switch content.As {
	case plan.KindBinary:
		body.Bytes = m.bytes(s, examples, media.Essence(body.ContentType))
		return body
	case plan.KindLines, plan.KindEvents, plan.KindEventData:
		body.Value = m.items(content, examples, options)
		return body
	case plan.KindMultipart, plan.KindStreamedMultipart:
		options.Files, examples = true, nil
	case plan.KindJSON:
		examples = withParsed(examples)
	case plan.KindXML:
		if document := m.firstValid([]*schema.Schema{xmlDocument}, examples); m.takesDocuments && !document.IsAbsent() {
			body.Bytes = []byte(document.Text())
			return body
		}
	}
	switch body.Value = m.firstValid([]*schema.Schema{s}, examples); {
	case !body.Value.IsAbsent():
	case content.Schema == nil && content.As != plan.KindText:
		body.Value = value.Object()
	default:
		body.Value = m.sample(options, s)
		for _, field := range body.Value.Members() {
			typeFiles(field.Value, content.EncodingOf(field.Key).MediaTypes)
		}
	}
	return body
}

func (m *maker) bytes(s *schema.Schema, examples []value.Value, essence string) []byte {
	text := "sample"
	switch example := m.firstValid([]*schema.Schema{anyText}, examples); {
	case !example.IsAbsent():
		text = example.Text()
	case strings.HasSuffix(essence, "json"):
		text = "{}"
	case strings.HasSuffix(essence, "xml"):
		text = "<sample/>"
	}
	bounds := m.Validator.Graph.Outline(s)
	text += strings.Repeat(" ", max(min(bounds.MinLength, mostLength)-len(text), 0))
	return []byte(text[:min(len(text), bounds.MaxLength)])
}

func (m *maker) items(content *plan.Content, examples []value.Value, options Options) value.Value {
	list := &schema.Schema{Types: []schema.Type{schema.TypeArray}, MinItems: 1, Items: content.Schema}
	if example := m.firstValid([]*schema.Schema{list}, examples); !example.IsAbsent() {
		return example
	}
	items := make([]value.Value, streamedItems)
	for i := range items {
		if content.Schema == nil {
			items[i] = value.Object(value.Member{Key: "data", Value: value.String("sample")})
			continue
		}
		options.Seed = fmt.Sprint(m.seed, " ", i)
		items[i] = m.sample(options, content.Schema)
	}
	return value.Array(items...)
}

func valuesOf(examples []value.Member) []value.Value {
	values := make([]value.Value, len(examples))
	for i, example := range examples {
		values[i] = example.Value
	}
	return values
}

// withParsed adds the readings of examples of JSON that are written as a text, as they often are.
func withParsed(examples []value.Value) []value.Value {
	var readings []value.Value
	for _, example := range examples {
		parsed, err := value.Parse(example.Text(), value.MaxNesting)
		if err == nil && (parsed.Kind() == value.KindObject || parsed.Kind() == value.KindArray) {
			readings = append(readings, parsed)
		}
		readings = append(readings, example)
	}
	return readings
}

// typeFiles gives newly made files a media type that their part may have.
func typeFiles(v value.Value, allowed []string) {
	for _, item := range v.Items() {
		typeFiles(item, allowed)
	}
	if file := v.File(); file != nil {
		file.ContentType = "application/octet-stream"
		if len(allowed) > 0 {
			file.ContentType = concrete(&plan.Content{MediaType: allowed[0], As: plan.KindBinary})
		}
	}
}

// concrete gives the media type of a content, or a usual one within it if that is a range.
func concrete(content *plan.Content) string {
	main, subtype, _ := strings.Cut(content.MediaType, "/")
	if !strings.Contains(media.Essence(content.MediaType), "*") {
		return content.MediaType
	}
	usual := map[string]string{"image": "png", "audio": "mpeg", "video": "mp4", "text": "plain"}[main]
	switch content.As {
	case plan.KindJSON, plan.KindXML:
		usual = content.As
	case plan.KindText:
		main, usual = strings.Replace(main, "*", "text", 1), "plain"
	case plan.KindMultipart, plan.KindStreamedMultipart:
		usual = "form-data"
	}
	switch {
	case media.Essence(content.MediaType) == "application/*+json":
		return "application/json"
	case strings.HasPrefix(subtype, "*+"):
		usual = "sample"
	}
	return strings.Replace(main, "*", "application", 1) + "/" + strings.Replace(subtype, "*", cmp.Or(usual, "octet-stream"), 1)
}
