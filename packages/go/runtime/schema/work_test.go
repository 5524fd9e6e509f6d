package schema

import (
	"fmt"
	"strings"
	"testing"

	"genruntime/value"
)

// visitsOf counts how often checking, explaining and shaping judge a value by the schema A.
func visitsOf(t *testing.T, named string, subject value.Value) int {
	v, visits := validatorOf(named, Request), 0
	s := v.Graph.Named("A")
	v.nodeOf(s).assert(AnyKind, stageCheap, "", func(*run, value.Value) bool {
		if visits++; visits > 1e6 {
			t.Fatalf("%s takes too many visits", named)
		}
		return true
	})
	v.Fits(s, subject)
	faultsOf(v, s, subject)
	if _, err := NewShaper(v, true).Shape(s, subject); err != nil {
		t.Error(err)
	}
	return visits
}

func TestWorkGrowsInStepWithDepth(t *testing.T) {
	spell := strings.NewReplacer("SELF", `{"$ref": "A"}`, "BELOW", `"items": {"$ref": "A"}, "additionalProperties": {"$ref": "A"}`)
	// Each leads to the same child in several ways.
	for _, fork := range []string{
		`{"allOf": [{BELOW}, {"items": {"allOf": [SELF, {BELOW}]}}]}`,
		`{"anyOf": [{BELOW, "not": {}}, {BELOW}]}`,
		`{"oneOf": [{BELOW}, {BELOW}]}`,
		`{"if": {BELOW}, "then": {BELOW}, "else": {BELOW}}`,
		`{BELOW, "contains": SELF, "minContains": 0, "uniqueItems": true}`,
		`{"anyOf": [{BELOW}, {BELOW}], "unevaluatedItems": SELF, "unevaluatedProperties": SELF}`,
		`{"properties": {"a": SELF}, "patternProperties": {"a": {BELOW}, ".": SELF}}`,
		`{"anyOf": [{BELOW, "properties": {"b": {"readOnly": true}}}, {BELOW, "properties": {"b": {"default": 1}}}]}`,
		`{BELOW, "properties": {"c": {"default": 1}}, "maxProperties": 2}`,
		`{BELOW, "type": ["object", "array"]}`,
	} {
		for _, layer := range [][2]string{{`[`, `,1]`}, {`{"b":1,"a":`, `}`}} {
			visits := func(depth int) int {
				nested := strings.Repeat(layer[0], depth) + "0" + strings.Repeat(layer[1], depth)
				return visitsOf(t, `{"A": `+spell.Replace(fork)+`}`, parse(nested))
			}
			// Four times the size would be sixteen times the work, if that grew with the square.
			if small, large := visits(50), visits(200); large > 8*small {
				t.Errorf("%s in %s: %d visits, and then %d", fork, layer, small, large)
			}
		}
	}
}

func TestWaysThatDoubleAtEachReference(t *testing.T) {
	named := `{"S60": {"type": "string"}`
	for i := range 60 {
		named += fmt.Sprintf(`,"S%d": {"anyOf": [{"$ref": "S%d", "minLength": 1}, {"$ref": "S%[2]d"}]}`, i, i+1)
	}
	v := validatorOf(named+"}", Request)
	if check := v.CheckOf(v.Graph.Named("S0")); !check(parse(`"a"`)) || check(parse(`1`)) || check(parse(`{}`)) {
		t.Error("a verdict is wrong")
	}
}

func TestWideValues(t *testing.T) {
	var members []value.Member
	var items []value.Value
	for i := range int64(5000) {
		members = append(members, value.Member{Key: value.Int(i).Text(), Value: value.Int(i)})
		items = append(items, value.Array(value.Int(i)))
	}
	v, r := validatorOf(`{}`, Request), newRun()
	if !r.areDistinct(items) || r.areDistinct(append(items, items[77])) || r.steps > 5*len(items) {
		t.Errorf("uniqueItems is wrong, or takes %d steps", r.steps)
	}
	s := read(`{"required": ["a"], "properties": {"7": {"const": 8}}}`)
	if got := faultsOf(v, s, value.Object(members...)); got != "/a is required; /7 must be 8" {
		t.Error(got)
	}
}

func BenchmarkRequest(b *testing.B) {
	v := validatorOf(pets, Request)
	s, subject := v.Graph.Named("Cat"), parse(`{"id": 1, "kind": "cat", "name": "Tom"}`)
	check, shaper := v.CheckOf(s), NewShaper(v, true)
	b.Run("check", func(b *testing.B) {
		for b.Loop() {
			check(subject)
		}
	})
	b.Run("shape", func(b *testing.B) {
		for b.Loop() {
			shaper.Shape(s, subject)
		}
	})
}
