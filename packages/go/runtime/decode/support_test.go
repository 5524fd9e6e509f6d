package decode

import (
	"errors"
	"net/http"
	"slices"
	"strings"
	"testing"

	"genruntime/plan"
	"genruntime/problem"
	"genruntime/schema"
	"genruntime/value"
)

// The tests write JSON with single quotes, and these schemas by their names.
var shorthand = strings.NewReplacer(
	"STRINGS", `{"type":"array","items":{"type":"string"}}`,
	"INTEGERS", `{"type":"array","items":{"type":"integer"}}`,
	"STRING", `{"type":"string"}`,
	"INTEGER", `{"type":"integer"}`,
	"NUMBER", `{"type":"number"}`,
	"BOOLEAN", `{"type":"boolean"}`,
	"NULL", `{"type":"null"}`,
	"RGB", `{"type":"object","properties":{"R":{"type":"integer"},"G":{"type":"integer"}}}`,
	"'", `"`,
)

func parse(text string) value.Value { return value.MustParse(shorthand.Replace(text)) }

var named = parse(`{
	'ByPin': {'type':'object', 'required':['way','code'],
		'properties':{'way':{'const':'pin'}, 'code':INTEGER, 'keep':BOOLEAN, 'scope':STRINGS}},
	'ByWord': {'type':'object', 'required':['way','code'],
		'properties':{'way':{'const':'word'}, 'code':STRING, 'scope':STRING}},
	'Chain': {'properties':{'next':{'$ref':'Chain'}}, 'oneOf':[
		{'type':'object', 'properties':{'next':{'$ref':'Chain'}, 'a':INTEGER, 'b':BOOLEAN}},
		{'type':'object', 'properties':{'next':{'$ref':'Chain'}, 'a':STRING, 'b':{'type':'string','minLength':1}}}]}
}`)

func newInspector() *Inspector {
	return NewInspector(schema.NewValidator(schema.NewGraph(named), schema.Request), problem.Limits{})
}

// reader prepares a list of parameters. It reads their values by name, or gives the detail of the refusal.
func reader(list string, setup Setup) func(*Source) (value.Value, string) {
	declared := plan.ReadOperation(parse(`{'parameters':[` + list + `]}`)).Parameters
	parameters := NewParameters(declared, newInspector(), setup)
	return func(source *Source) (value.Value, string) {
		values := make([]value.Value, len(declared))
		if err := parameters.Read(source, values); err != nil {
			return value.Value{}, refusal(err)
		}
		var members []value.Member
		for i, v := range values {
			if !v.IsAbsent() {
				members = append(members, value.Member{Key: declared[i].Name, Value: v})
			}
		}
		return value.Object(members...), ""
	}
}

func refusal(err error) string {
	if refused, ok := errors.AsType[*problem.Error](err); ok && refused.Status == http.StatusBadRequest {
		return refused.Detail
	}
	panic(err)
}

// sourceWith has text as the path value or the header called it, or as the whole query or cookie header.
func sourceWith(in plan.Location, text string) *Source {
	switch in {
	case plan.InPath:
		return &Source{PathNames: []string{"other", "it"}, PathValues: []string{"x", text}}
	case plan.InHeader:
		return &Source{Header: http.Header{"It": strings.Split(text, "\n")}}
	case plan.InCookie:
		return &Source{Header: http.Header{"Cookie": strings.Split(text, "\n")}}
	}
	return &Source{RawQuery: text}
}

// readIt reads one parameter, which is called it.
func readIt(in plan.Location, more, described, text string) (value.Value, string) {
	all, refused := reader(`{'name':'it','in':'`+in+`',`+more+`'schema':`+described+`}`, Setup{})(sourceWith(in, text))
	return all.Get("it"), refused
}

// formReader prepares a URL-encoded body with this content.
func formReader(described string) func(string) (value.Value, string) {
	content := plan.ReadOperation(parse(`{'body':{'content':{'a/b':` + described + `}}}`)).Body.Content[0]
	in := newInspector()
	form, check := in.Converter.Form(content, FormEscaped), in.BodyChecker(content.Schema, true)
	return func(text string) (v value.Value, refused string) {
		pairs, err := ParseQuery(text, in.Limits)
		if err == nil {
			v, err = form.Read(pairs)
		}
		if err == nil {
			v, err = check(v, "")
		}
		if err != nil {
			return value.Value{}, refusal(AsBodyError(err, ""))
		}
		return v, ""
	}
}

func readForm(described, text string) (value.Value, string) {
	return formReader(`{'schema':` + described + `}`)(text)
}

// expect compares an outcome with JSON, with the detail of a refusal, which ends in a full stop, or with nothing.
func expect(t *testing.T, label, want string) func(value.Value, string) {
	return func(got value.Value, refused string) {
		t.Helper()
		var wanted value.Value
		wantedRefusal := ""
		if strings.HasSuffix(want, ".") {
			wantedRefusal = want
		} else if want != "" {
			wanted = parse(want)
		}
		if refused != wantedRefusal || !same(got, wanted) {
			t.Errorf("%.200s: got %.300s%s, want %s", label, got, refused, want)
		}
	}
}

func same(a, b value.Value) bool { return a.Kind() == b.Kind() && (a.IsAbsent() || value.Equal(a, b)) }

func leavesOf(texts ...string) []value.Value {
	leaves := slices.Grow([]value.Value(nil), len(texts))
	for _, text := range texts {
		leaves = append(leaves, value.String(text))
	}
	return leaves
}
