package decode

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"genruntime/plan"
	"genruntime/value"
)

func TestStyleTable(t *testing.T) {
	for _, row := range []struct{ in, style, explode, text, list, object string }{
		{"path", "simple", "false", "blue", "blue,black", "R,100,G,200"},
		{"path", "simple", "true", "blue", "blue,black", "R=100,G=200"},
		{"path", "label", "false", ".blue", ".blue,black", ".R,100,G,200"},
		{"path", "label", "true", ".blue", ".blue.black", ".R=100.G=200"},
		{"path", "matrix", "false", ";it=blue", ";it=blue,black", ";it=R,100,G,200"},
		{"path", "matrix", "true", ";it=blue", ";it=blue;it=black", ";R=100;G=200"},
		{"query", "form", "false", "it=blue", "it=blue,black", "it=R,100,G,200"},
		{"query", "form", "true", "it=blue", "it=blue&it=black", "R=100&G=200"},
		{"query", "spaceDelimited", "false", "it=blue", "it=blue%20black", "it=R%20100+G%20200"},
		{"query", "pipeDelimited", "false", "it=blue", "it=blue%7Cblack", "it=R%7c100|G%7C200"},
		{"query", "tabDelimited", "false", "it=blue", "it=blue%09black", "it=R%09100%09G%09200"},
		{"query", "deepObject", "true", "it=blue", "it[1]=black&it[0]=blue", "it%5BR%5D=100&it[G]=200"},
		{"header", "simple", "false", "blue", "blue\nblack", "R,100, G,200"},
		{"header", "simple", "true", "blue", "blue, black", "R=100, G=200"},
		{"cookie", "form", "false", "a=b; it=blue; it=red", "it=blue,black", "it=R,100,G,200"},
		{"cookie", "form", "true", `it="blue"`, "it=blue&it=black", "R=100\nG=200"},
		{"cookie", "cookie", "false", "it=blue", "it=blue,black", "it=R,100,G,200"},
		{"cookie", "cookie", "true", "it=blue", "it=blue; it=black", "R=100; G=200"},
	} {
		more := `'style':'` + row.style + `','explode':` + row.explode + `,`
		expect(t, row.in+more, `'blue'`)(readIt(row.in, more, `STRING`, row.text))
		expect(t, row.in+more, `['blue','black']`)(readIt(row.in, more, `STRINGS`, row.list))
		expect(t, row.in+more, `{'R':100,'G':200}`)(readIt(row.in, more, `RGB`, row.object))
	}
}

func TestOneParameter(t *testing.T) {
	const joined, deep, asJSON = `'explode':false,`, `'style':'deepObject',`, `'as':'json',`
	for _, row := range []struct{ in, more, schema, text, want string }{
		{"query", ``, `INTEGER`, "it=-007", `-7`},
		{"query", ``, `INTEGER`, "it=9223372036854775807", `9223372036854775807`},
		{"query", ``, `INTEGER`, "i%74=1", `1`},
		{"query", ``, `INTEGER`, "other=1", ``},
		{"query", ``, `INTEGER`, "it=0x10", "query/it must be an integer."},
		{"query", ``, `INTEGER`, "it=1.0", "query/it must be an integer."},
		{"query", ``, `INTEGER`, "it=", "query/it must be an integer."},
		{"query", ``, `INTEGER`, "it=1&it=2", "query/it must be given only once."},
		{"query", ``, `INTEGER`, strings.Repeat("&", 1000), "The request passes the limit parts, which is 1000."},
		{"query", ``, `NUMBER`, "it=.5e%2B1", `5`},
		{"query", ``, `{'type':'integer','default':5}`, "", `5`},
		{"query", ``, `{'type':'object','default':{},'properties':{'a':{'default':1}}}`, "", `{'a':1}`},
		{"query", ``, `{'properties':{'a':INTEGER,'id':{'readOnly':true}}}`, "a=1&id=2", `{'a':1}`},
		{"query", `'required':true,`, `STRING`, "", "query/it is required."},
		{"query", ``, `STRING`, "it=a+b%2Bc", `'a b+c'`},
		{"query", ``, `STRING`, "it=%ff", "query/it is not valid percent-encoded UTF-8."},
		{"query", ``, `STRING`, "it=\xff", "query/it is not valid percent-encoded UTF-8."},
		{"query", ``, `STRING`, "%ff=1&it=a", `'a'`},
		{"query", ``, `{}`, "it=1&it=2", `['1','2']`},
		{"query", ``, `STRINGS`, "it=a,b", `['a,b']`},
		{"query", ``, `STRINGS`, "it[]=a&it%5B%5D=b", `['a','b']`},
		{"query", ``, `INTEGERS`, "it[99999999999999999999]=2&it[3]=1", `[1,2]`},
		{"query", ``, `{'type':'array','prefixItems':[STRING,BOOLEAN],'items':INTEGER}`, "it=1&it=true&it=1", `['1',true,1]`},
		{"query", joined, `STRINGS`, "it=a%2Cb,c", `['a,b','c']`},
		{"query", joined, `STRINGS`, "it=", `[]`},
		{"query", joined, `INTEGERS`, "it=1%2c2&it=3", `[1,2,3]`},
		{"query", joined, `{'type':'array','items':INTEGERS}`, "it=[1%2C2],[3]", `[[1,2],[3]]`},
		{"query", joined, `RGB`, "it=R,1&it=G,2", "query/it must be given only once."},
		{"query", `'style':'pipeDelimited',`, `RGB`, "it=R,1,G,2", `{'R':1,'G':2}`},
		{"query", `'style':'pipeDelimited',`, `RGB`, "it=R|1|note|a,b", `{'R':1,'note':'a,b'}`},
		{"query", `'style':'pipeDelimited',`, `RGB`, "it=R,1,G", "query/it must have a value for each key."},
		{"query", deep, `{'properties':{'rows':{'items':RGB}}}`, "it[rows][0][R]=1&it[rows][1][G]=2", `{'rows':[{'R':1},{'G':2}]}`},
		{"query", deep, `RGB`, `it={"R":1}`, `{'R':1}`},
		{"query", deep, `RGB`, "it[a]=1&it[a][b]=2", `query/it has both a value and nested keys at "a".`},
		{"query", deep, `RGB`, "it" + strings.Repeat("[a]", 129) + "=1", "The request passes the limit nesting, which is 128."},
		{"query", asJSON, `INTEGERS`, "it=1&it=2", `[1,2]`},
		{"query", asJSON, `STRING`, "it=[1]", `'[1]'`},
		{"query", asJSON, `RGB`, "it={", "query/it is not valid JSON."},
		{"querystring", `'as':'form',`, `RGB`, "R=1", `{'R':1}`},
		{"querystring", `'as':'form','required':true,`, `RGB`, "", `{}`},
		{"querystring", `'as':'form',`, `RGB`, "R=1&R=2", "querystring/R must be given only once."},
		{"querystring", asJSON, `INTEGERS`, "%5B1e+1%5D", `[10]`},
		{"path", ``, `STRING`, "a+b%2F", `'a+b/'`},
		{"path", `'style':'label',`, `RGB`, ".R.1.G.2", `{'R':1,'G':2}`},
		{"path", `'style':'label',`, `STRING`, "a", "path/it must be in label style, which starts with a dot."},
		{"path", `'style':'matrix',`, `STRING`, ";other=a", "path/it must be in matrix style, such as ;it=value."},
		{"header", ``, `STRING`, "a%20b", `'a%20b'`},
		{"header", ``, `STRING`, "caf\xe9", `'café'`},
		{"header", ``, `STRING`, "café", `'café'`},
		{"header", `'required':true,`, `{'type':['integer','null']}`, "", `null`},
		{"cookie", ``, `STRING`, "it=a%20b+c", `'a b+c'`},
		{"cookie", `'style':'cookie',`, `STRING`, "it=a%20b", `'a%20b'`},
		{"cookie", asJSON, `RGB`, `it={"R":1}`, `{'R':1}`},
	} {
		expect(t, row.schema+row.text, row.want)(readIt(row.in, row.more, row.schema, row.text))
	}
}

func TestEachKeyHasOneOwner(t *testing.T) {
	setup := Setup{Schemes: []plan.Scheme{{Type: "apiKey", In: plan.InQuery, Name: "api_key"}}}
	read := reader(`
		{'name':'free', 'in':'query', 'schema':{'type':'object','additionalProperties':INTEGER}},
		{'name':'second', 'in':'query', 'schema':{'type':'object'}},
		{'name':'tags', 'in':'query', 'schema':{'patternProperties':{'^t_':STRING},'additionalProperties':false}},
		{'name':'paging', 'in':'query', 'schema':{'properties':{'cursor':STRING,'limit':STRING}}},
		{'name':'limit', 'in':'query', 'schema':INTEGER},
		{'name':'filter', 'in':'query', 'style':'deepObject', 'schema':{'type':'object'}},
		{'name':'filter[id]', 'in':'query', 'schema':INTEGER}`, setup)

	expect(t, "owners", `{'free':{'n':1}, 'tags':{'t_a':'b'}, 'paging':{'cursor':'c'}, 'limit':2, 'filter':{'a':'d'}, 'filter[id]':3}`)(
		read(&Source{RawQuery: "n=1&t_a=b&cursor=c&limit=2&filter[a]=d&filter[id]=3&api_key=secret"}))
}

func TestUnknownKeys(t *testing.T) {
	read := reader(`{'name':'it', 'in':'query', 'schema':RGB}`, Setup{OwnQueryKeys: []string{"__code"}, RefusesUnknownQuery: true})
	var many strings.Builder
	for i := range 50 {
		fmt.Fprintf(&many, "k/%d&", i)
	}

	expect(t, "owned", `{'it':{'R':1}}`)(read(&Source{RawQuery: "R=1&__code=200&"}))
	expect(t, "many", "query/k~10 is not a known key, and 19 more.")(read(&Source{RawQuery: many.String()}))
}

func TestHostIsAHeader(t *testing.T) {
	expect(t, "host", `{'host':'a.test'}`)(reader(`{'name':'host','in':'header'}`, Setup{})(&Source{Host: "a.test"}))
}

func TestResponseHeader(t *testing.T) {
	declared := plan.ReadOperation(parse(`{'responses':{'200':{'headers':{'x-ids':{'schema':INTEGERS}}}}}`))
	read := newInspector().Converter.Header(declared.Responses[0].Headers[0])

	for want, header := range map[string]http.Header{`[1,2,'x']`: {"X-Ids": {"1, 2", "x"}}, ``: nil} {
		if got, err := read(header); err != nil {
			t.Error(err)
		} else {
			expect(t, "header", want)(got, "")
		}
	}
}

func TestPlainScalarsDoNotAllocate(t *testing.T) {
	declared := plan.ReadOperation(parse(`{'parameters':[
		{'name':'id', 'in':'path', 'schema':INTEGER},
		{'name':'expand', 'in':'query', 'schema':BOOLEAN},
		{'name':'limit', 'in':'query', 'schema':{'type':'integer','default':20}},
		{'name':'x-trace', 'in':'header', 'schema':STRING}]}`)).Parameters
	parameters, values := NewParameters(declared, newInspector(), Setup{}), make([]value.Value, len(declared))
	request := Source{PathNames: []string{"id"}, PathValues: []string{"7"}, RawQuery: "a=%20&expand=true", Header: http.Header{"X-Trace": {"t"}}}
	source := new(Source)

	allocations := testing.AllocsPerRun(100, func() {
		*source = request
		if err := parameters.Read(source, values); err != nil {
			t.Fatal(err)
		}
	})

	expect(t, "values", `[7,true,20,'t']`)(value.Array(values...), "")
	if allocations > 0 {
		t.Errorf("allocates %v times", allocations)
	}
}
