package schema

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"genruntime/value"
)

const pets = `{
	"Pet": {"oneOf": [{"$ref": "Cat"}, {"$ref": "Dog"}, {"type": "null"}],
		"discriminator": {"propertyName": "kind", "mapping": {"cat": "Cat", "1": "Dog"}}},
	"Cat": {"type": "object", "required": ["id", "name"], "properties": {
		"id": {"type": "integer", "readOnly": true}, "kind": {"type": "string"},
		"name": {"type": "string", "minLength": 1}, "lives": {"default": 9}}},
	"Dog": {"type": "object", "properties": {"kind": {"const": 1}, "pin": {"writeOnly": true}, "friend": {"$ref": "Pet"}}},
	"Loop": {"$ref": "Loop"},
	"Spin": {"anyOf": [{"$ref": "Spin"}, {"$ref": "Spin"}]}
}`

func parse(text string) value.Value { return value.MustParse(text) }

func read(text string) *Schema { return Read(parse(text)) }

func validatorOf(named string, direction Direction) *Validator {
	return NewValidator(NewGraph(parse(named)), direction)
}

func faultsOf(v *Validator, s *Schema, subject value.Value) string {
	var lines []string
	for fault := range v.Explain(s, subject, "") {
		lines = append(lines, strings.TrimSpace(fault.Pointer+" "+fault.Message))
	}
	return strings.Join(lines, "; ")
}

func TestFaults(t *testing.T) {
	for _, c := range []struct{ schema, value, want string }{
		{`false`, `1`, "is not allowed"},
		{`{"type": "integer"}`, `10e-1`, ""},
		{`{"type": "integer"}`, `1.0000000000000000001`, "must be an integer"},
		{`{"type": ["number", "null"]}`, `"1"`, "must be a number or null"},
		{`{"enum": [1, "a", {"b": [2]}]}`, `{"b": [2.0]}`, ""},
		{`{"enum": [1, "a", {"b": [2]}]}`, `{"b": [2], "c": 1}`, `must be one of 1, "a", {"b":[2]}`},
		{`{"const": 9007199254740993}`, `9007199254740992`, "must be 9007199254740993"},
		{`{"maximum": 9007199254740992}`, `9007199254740993`, "must be <= 9007199254740992"},
		{`{"minimum": 1, "exclusiveMinimum": 0}`, `-0`, "must be >= 1; must be > 0"},
		{`{"exclusiveMaximum": 1}`, `1e999999999`, "must be < 1"},
		{`{"multipleOf": 0.01}`, `0.58`, ""},
		{`{"multipleOf": 1024}`, `1e999999999`, ""},
		{`{"multipleOf": 3}`, `1e999999999`, "must be multiple of 3"},
		{`{"multipleOf": 1}`, `1e-999999999`, "must be multiple of 1"},
		{`{"format": "uint64"}`, `18446744073709551615`, ""},
		{`{"format": "int64"}`, `9223372036854775808`, "must be a 64-bit integer"},
		{`{"format": "uuid"}`, `"x"`, "must be a UUID"},
		{`{"minLength": 2, "maxLength": 2}`, `"😀😀"`, ""},
		{`{"maxLength": 1, "pattern": "^a"}`, `"bb"`, "must not have more than 1 characters"},
		{`{"minLength": 3, "pattern": "^a"}`, `"😀b"`, `must not have fewer than 3 characters; must match pattern "^a"`},
		{`{"pattern": "("}`, `"a"`, "takes too long to match against its pattern"},
		{`{"uniqueItems": true}`, `[{"a": 1, "b": 2}, 3, {"b": 2.0, "a": 1}]`, "must not have duplicate items"},
		{`{"uniqueItems": true}`, `[1, "1", true, "true", [1, 2], [2, 1], [], {}, null, ""]`, ""},
		{`{"prefixItems": [{"type": "string"}], "items": false}`, `[1, 2]`, "/0 must be a string; /1 is not allowed"},
		{`{"contains": {"const": 1}, "maxContains": 2}`, `[1, 1, 1]`, "must contain 1 to 2 of the items that it asks for"},
		{`{"contains": {"const": 1}, "unevaluatedItems": false}`, `[1, 2]`, "/1 is not allowed"},
		{`{"required": ["a/b"], "minProperties": 1}`, `{}`, "must not have fewer than 1 properties; /a~1b is required"},
		{`{"patternProperties": {"^a": {"minimum": 1}, "b$": {"minimum": 2}}, "additionalProperties": false}`,
			`{"a": 1, "ab": 1, "c": 1}`, "/ab must be >= 2; /c is not allowed"},
		{`{"propertyNames": {"maxLength": 1}}`, `{"ab": 1}`, "/ab is not an allowed key"},
		{`{"dependentRequired": {"a": ["b"]}}`, `{"a": 1}`, "/b is required"},
		{`{"if": {"required": ["a"]}, "then": {"properties": {"a": {}}}, "unevaluatedProperties": false}`,
			`{"a": 1, "b": 1}`, "/b is not allowed"},
		{`{"not": {"required": ["a", "b"]}}`, `{"a": 1, "b": 1}`, `can't have both "a" and "b"`},
		{`{"oneOf": [{"required": ["a"]}, {"required": ["b"]}]}`, `{}`, `must have "a" or "b"`},
		{`{"oneOf": [{"minimum": 1}, {"maximum": 3}]}`, `2`, "must match exactly one of its alternatives, but matches 2"},
		{`{"anyOf": [{"properties": {"k": {"const": 1}}}, {"properties": {"k": {"const": 2}}}]}`, `{"k": 3}`, "/k must be one of 1, 2"},
		{`{"$ref": "Pet"}`, `null`, ""},
		{`{"$ref": "Pet"}`, `{"kind": "cat", "name": "Tom", "id": "is hidden"}`, ""},
		{`{"$ref": "Pet"}`, `{"kind": 1.0, "friend": {"kind": "cat"}}`, "/friend/name is required"},
		{`{"$ref": "Pet"}`, `{"kind": "cow"}`, `/kind must be one of "cat", 1`},
		{`{"$ref": "Pet"}`, `[]`, "must be an object"},
		{`{"properties": {"a": {"readOnly": true}}, "anyOf": [{"required": ["a"]}]}`, `{}`, ""},
		{`{"$ref": "Loop"}`, `1`, ""},
		{`{"$ref": "Spin"}`, `1`, "is nested too deep to check"},
	} {
		v, s, subject := validatorOf(pets, Request), read(c.schema), parse(c.value)
		if got := faultsOf(v, s, subject); got != c.want || v.Fits(s, subject) != (c.want == "") {
			t.Errorf("%s against %s: got %q, want %q", c.value, c.schema, got, c.want)
		}
	}
}

func TestFiles(t *testing.T) {
	v, s := validatorOf(`{}`, Request), read(`{"type": "string", "format": "binary", "minLength": 2, "maxLength": 3}`)
	for size, want := range map[int64]string{-1: "", 1: TooFewBytes(2), 3: "", 4: TooManyBytes(3)} {
		if got := faultsOf(v, s, value.OfFile(&value.File{Size: size})); got != want {
			t.Errorf("%d bytes: got %q, want %q", size, got, want)
		}
	}
	if v.Fits(read(`{"type": "string"}`), value.OfFile(new(value.File))) {
		t.Error("a file passes for text")
	}
}

func TestAbsentMembersAreNotThere(t *testing.T) {
	v, object := validatorOf(`{}`, Request), value.Object(value.Member{Key: "a"})
	s := read(`{"const": {}, "maxProperties": 0, "additionalProperties": false, "not": {"required": ["a"]}}`)
	if got := faultsOf(v, s, object); got != "" {
		t.Error(got)
	}
}

func TestExplainStopsWithItsCaller(t *testing.T) {
	s := read(`{"required": ["a", "b"], "additionalProperties": false}`)
	for fault := range validatorOf(`{}`, Request).Explain(s, parse(`{"c": 1}`), "/0") {
		if fault != (Fault{"/0/a", "is required"}) {
			t.Errorf("got %v", fault)
		}
		break
	}
}

func TestOutline(t *testing.T) {
	g := NewGraph(parse(pets))
	if o := g.Outline(g.Named("Pet")); o.Kinds != KindObject|KindNull || len(o.Properties["kind"].AnyOf) != 2 ||
		!slices.Equal(o.Names, []string{"id", "kind", "name", "lives", "pin", "friend"}) {
		t.Errorf("got %+v", o)
	}
	if o := g.Outline(g.Named("Spin")); o.Kinds != AnyKind {
		t.Errorf("got %+v", o)
	}
	cat, dog := g.Named("Cat"), g.Named("Dog")
	if both := g.Combine(AnyOf, []*Schema{cat, dog}); both != g.Combine(AnyOf, []*Schema{dog, both, {Ref: "Cat"}}) {
		t.Error("the same members give another schema")
	}
}

func FuzzMultipleOf(f *testing.F) {
	for _, seed := range [][2]string{{"0.58", "0.01"}, {"1e30", "1024"}, {"-7.5", "2"}, {"1e70", "18446744073709551616"}, {"3", "1234567890123456789.1"}} {
		f.Add(seed[0], seed[1])
	}
	f.Fuzz(func(t *testing.T, number, step string) {
		if !value.IsNumber(number) || !value.IsNumber(step) || value.Number(step).Decimal().Digits == "" {
			return
		}
		got := multipleTest(value.Number(step).Decimal())(value.Number(number).Decimal())
		for _, text := range []string{number, step} {
			if _, exponent, _ := strings.Cut(strings.ToLower(text), "e"); len(exponent) > 3 {
				return
			}
		}
		x, _ := new(big.Rat).SetString(number)
		y, _ := new(big.Rat).SetString(step)
		if want := x.Quo(x, y).IsInt(); got != want {
			t.Errorf("%s by %s: got %v", number, step, got)
		}
	})
}
