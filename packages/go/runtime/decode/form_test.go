package decode

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"testing"

	"genruntime/plan"
	"genruntime/schema"
	"genruntime/value"
)

func TestFormSpellings(t *testing.T) {
	read := formReader(`{'encoding':{'json':{'as':'json'}, 'piped':{'style':'pipeDelimited'}}, 'schema':{'properties':{
		'days':INTEGERS, 'notes':STRINGS, 'rgb':RGB, 'json':INTEGERS, 'piped':STRINGS,
		'n':{'type':'integer','default':5}, 'note':STRING}, 'additionalProperties':BOOLEAN}}`)
	for text, want := range map[string]string{
		"days=1,2":           `{'n':5,'days':[1,2]}`,
		"days=%5B1%2C2%5D":   `{'n':5,'days':[1,2]}`,
		"days[]=1&days[]=2":  `{'n':5,'days':[1,2]}`,
		"days=1&days=&n=":    `{'n':5,'days':[1]}`,
		"days=1,x":           "body/days/1 must be an integer.",
		"notes=a,b&note=":    `{'n':5,'notes':['a,b'],'note':''}`,
		`rgb={"R":1}`:        `{'n':5,'rgb':{'R':1}}`,
		"rgb[R]=1&rgb[G]=":   `{'n':5,'rgb':{'R':1}}`,
		"rgb[R]=":            `{'n':5}`,
		"R=1&other=true":     `{'n':5,'rgb':{'R':1},'other':true}`,
		"json=[1]&piped=a|b": `{'n':5,'json':[1],'piped':['a','b']}`,
		"json=[":             "body/json is not valid JSON.",
		"a/b=%zz":            "body/a~1b is not valid percent-encoded UTF-8.",
	} {
		expect(t, text, want)(read(text))
	}
}

func TestEmptyValues(t *testing.T) {
	for _, it := range []string{`INTEGER`, `BOOLEAN`, `{'type':'string','format':'date'}`, `{'enum':['a']}`, `INTEGERS`, `RGB`} {
		nullable := `{'anyOf':[` + it + `,NULL]}`
		expect(t, it, ``)(readIt("query", `'allowEmptyValue':true,`, it, "it="))
		expect(t, it, `{}`)(readForm(`{'properties':{'it':`+it+`}}`, "it="))
		expect(t, it, `{}`)(readForm(`{'properties':{'it':`+nullable+`}}`, "it="))
		expect(t, it, `{'it':null}`)(readForm(`{'required':['it'],'properties':{'it':`+nullable+`}}`, "it="))
		for _, more := range []string{``, `'explode':false,`, `'allowEmptyValue':true,`, `'as':'json',`} {
			expect(t, more+it, `null`)(readIt("query", `'required':true,`+more, nullable, "it="))
		}
	}
	expect(t, "text", `{'it':''}`)(readForm(`{'required':['it'],'properties':{'it':{'type':['string','null']}}}`, "it="))
	expect(t, "flag", `true`)(readIt("query", `'allowEmptyValue':true,`, `BOOLEAN`, "a=1&it"))
}

func TestUnionIsReadByItsBranch(t *testing.T) {
	const branches = `'oneOf':[{'$ref':'ByPin'},{'$ref':'ByWord'}]`
	for _, union := range []string{
		`{` + branches + `}`,
		`{` + branches + `,'discriminator':{'propertyName':'way','mapping':{'pin':'ByPin','word':'ByWord'}}}`,
		`{'anyOf':[{'allOf':[{'anyOf':[{` + branches + `},{'required':['other'],'properties':{'other':INTEGER}}]}]},NULL]}`,
	} {
		read := formReader(`{'schema':` + union + `}`)
		var group sync.WaitGroup
		for text, want := range map[string]string{
			"way=pin&code=007&scope=a":           `{'way':'pin','code':7,'scope':['a']}`,
			"way=word&code=12&scope=a&keep=true": `{'way':'word','code':'12','scope':'a','keep':'true'}`,
		} {
			group.Go(func() { expect(t, union, want)(read(text)) })
			nested := regexp.MustCompile(`(\w+)=`).ReplaceAllString(text, "it[$1]=")
			expect(t, union, `{'it':`+want+`}`)(readForm(`{'properties':{'it':`+union+`}}`, nested))
			expect(t, union, want)(readIt("query", ``, union, text))
			expect(t, union, want)(readIt("query", `'style':'deepObject',`, union, nested))
		}
		expect(t, union, "body/code must be an integer.")(read("way=pin&code=x&keep=true"))
		group.Wait()
	}
}

func TestUnionsOfText(t *testing.T) {
	brackets := strings.Repeat("[", 200)
	for _, row := range []struct{ branches, text, want string }{
		{`INTEGER,{'enum':['all']}`, "007", `7`},
		{`INTEGER,STRING`, "007", `'007'`},
		{`INTEGER,STRING`, "7", `7`},
		{`NUMBER,STRING`, "1.50", `'1.50'`},
		{`NUMBER,STRING`, "1.5", `1.5`},
		{`NULL,STRING`, "null", `'null'`},
		{`RGB,STRING`, "{" + brackets, `'{` + brackets + `'`},
		{`INTEGERS,{'type':'array','items':{'type':'string','pattern':'^\\w$'}}`, "1,a", `['1','a']`},
		{`INTEGERS,STRING`, "1,2", `[1,2]`},
		{`INTEGERS,STRING`, "a,b", `'a,b'`},
		{`INTEGERS,STRING`, brackets, `'` + brackets + `'`},
		{`INTEGERS,{'type':'array','items':{'enum':['a,b']}}`, "1%2C2", `[1,2]`},
		{`INTEGERS,RGB`, "R,1", `{'R':1}`},
	} {
		expect(t, row.branches, row.want)(readIt("query", `'explode':false,`, `{'oneOf':[`+row.branches+`]}`, "it="+row.text))
	}
	expect(t, "anyOf", `{'a':1,'b':2}`)(readForm(`{'anyOf':[{'properties':{'a':INTEGER}},{'properties':{'b':INTEGER}}]}`, "a=1&b=2"))
}

// These two would not end if the work doubled with each union.
func TestUnionsSideBySide(t *testing.T) {
	var unions, pairs, members []string
	for i := range 30 {
		unions = append(unions, fmt.Sprintf(`{'oneOf':[{'properties':{'k%d':INTEGER,'b%[1]d':BOOLEAN}},{'properties':{'k%[1]d':STRING,'b%[1]d':STRING}}]}`, i))
		pairs = append(pairs, fmt.Sprintf("k%d=1&b%[1]d=x", i))
		members = append(members, fmt.Sprintf(`'k%d':'1','b%[1]d':'x'`, i))
	}
	expect(t, "unions", `{`+strings.Join(members, ",")+`}`)(readForm(`{'allOf':[`+strings.Join(unions, ",")+`]}`, strings.Join(pairs, "&")))
}

func TestUnionsInsideEachOther(t *testing.T) {
	var text string
	for depth := range 60 {
		text += fmt.Sprintf("&it%s[a]=1&it%[1]s[b]=x", strings.Repeat("[next]", depth))
	}
	if got, refused := readIt("query", `'style':'deepObject',`, `{'$ref':'Chain'}`, text); strings.Count(got.String(), `"a":"1"`) != 60 {
		t.Errorf("got %s%s", got, refused)
	}
	if _, refused := readIt("query", `'style':'deepObject',`, `{'$ref':'Chain'}`, strings.TrimSuffix(text, "x")); refused == "" {
		t.Error("took an empty b")
	}
}

func TestReadSoFarWaitsForAFile(t *testing.T) {
	c := newInspector().Converter
	form := c.Form(&plan.Content{Schema: schema.Read(parse(`{'oneOf':[
		{'required':['url'], 'properties':{'page':STRING, 'url':STRING}},
		{'required':['scan'], 'properties':{'page':INTEGER, 'scan':{'type':'string','format':'binary'}}}]}`))}, Verbatim)
	pairs := onePair("page", leavesOf("2")...)

	got, err := form.ReadSoFar(pairs, func(key string) bool { return key == "scan" }, func(branch *schema.Schema) *Pairs {
		all := pairs.Clone()
		if c.Demands(branch, "scan") {
			all.Add("scan", value.OfFile(&value.File{Size: -1}))
		}
		return all
	})

	if err != nil || got.Get("page").Kind() != value.KindNumber || got.Get("scan").File() == nil || pairs.Has("scan") {
		t.Errorf("got %v, %v", got.Members(), err)
	}
}

func TestEventData(t *testing.T) {
	for _, row := range []struct{ schema, text, want string }{
		{`STRING`, `{"a":1}`, `'{\'a\':1}'`},
		{`RGB`, `{"R":1}`, `{'R':1}`},
		{`RGB`, `ping`, "body/0 is not valid JSON."},
		{`{'minimum':1}`, `2`, `2`},
		{`{'minimum':1}`, `ping`, `'ping'`},
	} {
		got, err := newInspector().Converter.EventData(row.text, schema.Read(parse(row.schema)))
		refused := ""
		if err != nil {
			refused = refusal(AsBodyError(err, "/0"))
		}
		expect(t, row.schema, row.want)(got, refused)
	}
}
