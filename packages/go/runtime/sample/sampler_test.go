package sample

import (
	"fmt"
	"strings"
	"testing"

	"genruntime/schema"
	"genruntime/value"
)

const named = `{
	"Cat": {"type": "object", "required": ["kind"], "properties": {"kind": {"type": "string"}, "lives": {"type": "integer"}}},
	"Dog": {"type": "object", "required": ["kind"], "properties": {"kind": {"type": "string"}, "bark": {"type": "string"}}},
	"Tree": {"type": "object", "required": ["children"], "properties": {"children": {"type": "array", "items": {"$ref": "Tree"}}, "parent": {"$ref": "Tree"}}},
	"Chain": {"type": "object", "required": ["next"], "properties": {"next": {"anyOf": [{"$ref": "Chain"}, {"type": "null"}]}}},
	"Sum": {"oneOf": [{"type": "array", "minItems": 2, "prefixItems": [{"$ref": "Sum"}, {"$ref": "Sum"}]}, {"type": "integer"}]},
	"Endless": {"type": "object", "required": ["next"], "properties": {"next": {"$ref": "Endless"}}},
	"User": {"type": "object", "required": ["id", "password"], "examples": [{"id": 1, "password": "p"}],
		"properties": {"id": {"type": "integer", "readOnly": true}, "password": {"type": "string", "writeOnly": true}}}
}`

func samplerFor(direction schema.Direction) *Sampler {
	return NewSampler(schema.NewGraph(value.MustParse(named)), direction)
}

func TestSamplesFitTheirSchemas(t *testing.T) {
	texts := []string{
		`{}`, `{"type":"null"}`, `{"const":null}`, `{"type":"boolean","not":{"const":true}}`,
		`{"type":"integer","exclusiveMinimum":4,"exclusiveMaximum":6}`,
		`{"type":"integer","maximum":-1000,"multipleOf":7}`,
		`{"type":"integer","format":"int64","minimum":9223372036854775806}`,
		`{"type":"integer","format":"int8","minimum":120}`,
		`{"type":"integer","multipleOf":0.3}`,
		`{"type":"integer","minimum":0,"maximum":0}`,
		`{"type":"number","exclusiveMinimum":0.1,"exclusiveMaximum":0.11}`,
		`{"type":"number","exclusiveMaximum":0.25}`,
		`{"type":"number","minimum":1e300}`,
		`{"allOf":[{"multipleOf":0.04},{"multipleOf":0.06}]}`,
		`{"allOf":[{"type":"number"},{"type":["integer","string"]}]}`,
		`{"type":"string","maxLength":0}`, `{"type":"string","minLength":300,"maxLength":300}`,
		`{"type":"string","pattern":"^[a-f]+$","minLength":64,"maxLength":70}`,
		`{"type":"string","pattern":"^[a-z]+-[a-z]+-[0-9]+$","maxLength":5}`,
		`{"type":"string","pattern":"^arn:","minLength":20}`,
		`{"type":"string","pattern":"^(?=.*[A-Z])(?=.*\\d)(?=.*[!#])\\S{8,12}$"}`,
		`{"type":"string","format":"date-time","minLength":24}`,
		`{"type":"string","format":"email","maxLength":12}`,
		`{"type":"string","format":"byte","minLength":30}`,
		`{"type":"array","uniqueItems":true,"minItems":3,"items":{"enum":[1,2,3]}}`,
		`{"type":"array","uniqueItems":true,"minItems":20,"items":{"type":"string","examples":["a"]}}`,
		`{"type":"array","contains":{"const":7},"minContains":2,"maxItems":2}`,
		`{"type":"array","prefixItems":[{"type":"boolean"}],"items":false}`,
		`{"type":"object","minProperties":3,"propertyNames":{"pattern":"^[A-Z]{3}$"}}`,
		`{"minProperties":1,"patternProperties":{"^x-":{"type":"integer"}},"additionalProperties":false}`,
		`{"maxProperties":1,"required":["b"],"properties":{"a":{},"b":{}}}`,
		`{"required":["a"],"dependentRequired":{"a":["b"]}}`,
		`{"required":["a"],"dependentSchemas":{"a":{"required":["b"]}}}`,
		`{"required":["a"],"properties":{"a":{"const":1}},"if":{"required":["a"]},"then":{"required":["b"]}}`,
		`{"properties":{"a":{},"b":{}},"oneOf":[{"required":["a"]},{"required":["b"]}]}`,
		`{"oneOf":[{"$ref":"Cat"},{"$ref":"Dog"}]}`,
		`{"oneOf":[{"$ref":"Cat"},{"$ref":"Dog"}],"discriminator":{"propertyName":"kind","mapping":{"1":"Cat","dog":"Dog"}}}`,
		`{"$ref":"Tree"}`, `{"$ref":"Chain"}`, `{"$ref":"Sum"}`,
	}
	for _, format := range strings.Fields("date time date-time duration uuid email uri hostname ipv4 ipv6 byte uint8 int64") {
		texts = append(texts, `{"type":"string","format":"`+format+`"}`)
	}
	sampler := samplerFor(schema.Response)
	for _, text := range texts {
		s := literal(text)
		for seed := range 10 {
			options := Options{Seed: fmt.Sprint(seed), Name: []string{"", "price"}[seed%2]}
			v, err := sampler.Sample(options, s)
			if again, _ := sampler.Sample(options, s); err != nil || !sampler.Validator.Fits(s, v) || !value.Equal(v, again) {
				t.Errorf("%s gives %s, then %s, and %v", text, v, again, err)
				break
			}
		}
	}
}

func TestSamplePrefersWhatTheDescriptionGives(t *testing.T) {
	for _, test := range []struct {
		direction    schema.Direction
		schema, want string
	}{
		{schema.Response, `{"type":"integer","examples":["wrong",null,3],"default":4}`, `3`},
		{schema.Response, `{"type":"integer","examples":["wrong"],"default":4}`, `4`},
		{schema.Response, `{"properties":{"a":{"default":false}}}`, `{"a":false}`},
		{schema.Response, `{"$ref":"User"}`, `{"id":1}`},
		{schema.Request, `{"$ref":"User"}`, `{"password":"p"}`},
		{schema.Request, `{"required":["id"],"properties":{"id":{"readOnly":true}}}`, `{}`},
	} {
		if got, err := samplerFor(test.direction).Sample(Options{}, literal(test.schema)); err != nil || got.String() != test.want {
			t.Errorf("%s gives %s and %v, want %s", test.schema, got, err, test.want)
		}
	}
}

func TestNamesSayWhatValuesLookLike(t *testing.T) {
	for name, looks := range map[string]string{
		"billingEmail": `{"type":"string","format":"email"}`,
		"avatar_url":   `{"type":"string","format":"uri"}`,
		"createdAt":    `{"type":"string","format":"date-time"}`,
		"ownerID":      `{"type":"string","format":"uuid"}`,
		"format":       `{"type":"string","pattern":"^[a-z]+$"}`,
		"birth-year":   `{"type":"integer","minimum":1990,"maximum":2030}`,
	} {
		sampler, s := samplerFor(schema.Response), literal(looks)
		if v, _ := sampler.Sample(Options{Name: name}, &schema.Schema{Types: s.Types}); !sampler.Validator.Fits(s, v) {
			t.Errorf("%s is %s, want %s", name, v, looks)
		}
	}
}

func TestUnsatisfiableSchemasGiveANearMiss(t *testing.T) {
	for text, place := range map[string]string{
		`{"required":["a"],"properties":{"a":{"type":"integer","minimum":2,"maximum":1}}}`: "body/a",
		`{"type":"string","minLength":2,"maxLength":1}`:                                    "body",
		`{"enum":[]}`:        "body",
		`{"$ref":"Endless"}`: "Endless",
	} {
		v, err := samplerFor(schema.Response).Sample(Options{Name: "body"}, literal(text))
		if v.IsAbsent() || err == nil || !strings.HasSuffix(err.Error(), " "+place) {
			t.Errorf("%s gives %s and %v, want an error about %s", text, v, err, place)
		}
	}
}
