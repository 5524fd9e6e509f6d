package schema

import (
	"errors"
	"strings"
	"sync"
	"testing"
)

func TestConcealing(t *testing.T) {
	spell := strings.NewReplacer(
		"HIDING", `{"type": "object", "properties": {"token": {"writeOnly": true}}}`,
		"SHOWING", `{"type": "object", "properties": {"token": {}, "n": {"type": "integer"}}}`,
		"SECRET", `{"type": "string", "writeOnly": true}`)
	for _, c := range []struct{ schema, value, want string }{
		{`{"anyOf": [HIDING, SHOWING]}`, `{"token":1}`, `{"token":1}`},
		{`{"anyOf": [HIDING, SHOWING]}`, `{"token":1,"n":"x"}`, `{"n":"x"}`},
		{`{"anyOf": [HIDING, {"additionalProperties": {}}]}`, `{"token":1}`, `{}`},
		{`{"anyOf": [{"items": HIDING}, {"items": SHOWING}]}`, `[{"token":1}]`, `[{"token":1}]`},
		{`{"allOf": [SHOWING, HIDING]}`, `{"token":1}`, `{}`},
		{`{"if": {"required": ["a"]}, "then": HIDING}`, `{"token":1}`, `{}`},
		{`{"allOf": [SHOWING], "unevaluatedProperties": SECRET}`, `{"token":1,"a":"x"}`, `{"token":1}`},
		{`{"properties": {"a": {"oneOf": [SECRET, {"type": "integer"}]}}}`, `{"a":1}`, `{"a":1}`},
		{`{"prefixItems": [{}, SECRET, {}], "items": SECRET}`, `["a","b","c","d"]`, `["a",null,"c"]`},
		{`HIDING`, `[{"token":1}]`, `[{}]`},
		{`{"type": "array", "items": HIDING}`, `{"token":1}`, `{}`},
		{`{"$ref": "Pet"}`, `{"kind":1,"friend":{"kind":"cow","pin":1}}`, `{"kind":1,"friend":{"kind":"cow"}}`},
	} {
		subject := parse(c.value)
		got, err := NewShaper(validatorOf(pets, Response), false).Shape(read(spell.Replace(c.schema)), subject)
		if err != nil || got.String() != c.want || subject.String() != c.value {
			t.Errorf("%s against %s: got %s, %v, and left %s", c.value, c.schema, got, err, subject)
		}
	}
}

func TestDefaults(t *testing.T) {
	const two = `"properties": {"a": {"default": 1}, "b": {"default": 2}}`
	for _, c := range []struct{ schema, value, want string }{
		{`{` + two + `}`, `{"a":null}`, `{"a":null,"b":2}`},
		{`{"items": {` + two + `, "maxProperties": 1}}`, `[{}]`, `[{"a":1}]`},
		{`{"anyOf": [{` + two + `}, {"type": "null"}]}`, `{}`, `{"a":1,"b":2}`},
		{`{"anyOf": [{` + two + `}, {"type": "string"}]}`, `{}`, `{}`},
		{`{"properties": {"a": {"type": "string", "default": 1}}}`, `{}`, `{}`},
		{`{"properties": {"c": {` + two + `, "default": {}}}}`, `{}`, `{"c":{"a":1,"b":2}}`},
		{`{"$ref": "Pet"}`, `{"kind":"cat","id":1}`, `{"kind":"cat","lives":9}`},
	} {
		got, err := NewShaper(validatorOf(pets, Request), true).Shape(read(c.schema), parse(c.value))
		if err != nil || got.String() != c.want {
			t.Errorf("%s against %s: got %s, %v", c.value, c.schema, got, err)
		}
	}
}

func TestChanges(t *testing.T) {
	request := validatorOf(pets, Request)
	response := NewValidator(request.Graph, Response)
	cat, withDefault := request.Graph.Named("Cat"), read(`{"items": {"default": 1}}`)
	if !NewShaper(request, false).Changes(cat) || NewShaper(response, false).Changes(cat) {
		t.Error("readOnly is not for requests alone")
	}
	if !NewShaper(request, true).Changes(withDefault) || NewShaper(request, false).Changes(withDefault) {
		t.Error("defaults do not follow their option")
	}
}

func TestKeyThatMayBeSecret(t *testing.T) {
	s := read(`{"patternProperties": {"(": {"writeOnly": true}}}`)
	if got, err := NewShaper(validatorOf(`{}`, Response), false).Shape(s, parse(`{"a": 1}`)); !errors.Is(err, ErrTooCostly) {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestFirstUseByManyGoroutines(t *testing.T) {
	for range 20 {
		v := validatorOf(pets, Request)
		var group sync.WaitGroup
		for range 8 {
			group.Go(func() {
				s, subject := v.Graph.Named("Pet"), parse(`{"kind":1,"friend":{"kind":"cat","id":1}}`)
				shaped, _ := NewShaper(v, true).Shape(s, subject)
				got := faultsOf(v, s, subject) + " " + shaped.String()
				if got != `/friend/name is required {"kind":1,"friend":{"kind":"cat","lives":9}}` || !v.Graph.Outline(s).HoldsComma {
					t.Error(got)
				}
			})
		}
		group.Wait()
	}
}
