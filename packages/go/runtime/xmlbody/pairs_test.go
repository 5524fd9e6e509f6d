package xmlbody

type pair struct{ what, named, schema, value, document string }

// Each holds both ways.
var pairs = []pair{
	{
		what:   "scalars",
		schema: `{"type":"object","properties":{"a":{"type":"string"},"b":{"type":"number"},"c":{"type":"boolean"}},"xml":{"name":"box"}}`,
		value:  `{"a":"007","b":1.5,"c":false}`, document: `<box><a>007</a><b>1.5</b><c>false</c></box>`,
	},
	{
		what:   "a name and an attribute",
		schema: `{"type":"object","properties":{"a":{"type":"string","xml":{"name":"b"}},"id":{"type":"integer","xml":{"nodeType":"attribute"}}},"xml":{"name":"box"}}`,
		value:  `{"a":"x","id":1}`, document: `<box id="1"><b>x</b></box>`,
	},
	{
		what:   "an unwrapped list, whose own name is idle",
		schema: `{"type":"object","properties":{"a":{"type":"array","items":{"type":"string"},"xml":{"name":"z"}}},"xml":{"name":"box"}}`,
		value:  `{"a":["x"]}`, document: `<box><a>x</a></box>`,
	},
	{
		what:   "named items",
		schema: `{"type":"object","properties":{"a":{"type":"array","items":{"type":"integer","xml":{"name":"n"}}}},"xml":{"name":"box"}}`,
		value:  `{"a":[1,2]}`, document: `<box><n>1</n><n>2</n></box>`,
	},
	{
		what:   "a wrapper that names its items",
		schema: `{"type":"object","properties":{"a":{"type":"array","items":{"type":"string"},"xml":{"name":"z","nodeType":"element"}}},"xml":{"name":"box"}}`,
		value:  `{"a":["x"]}`, document: `<box><z><z>x</z></z></box>`,
	},
	{
		what:   "an empty wrapper",
		schema: `{"type":"object","properties":{"a":{"type":"array","items":{"type":"string"},"xml":{"nodeType":"element"}}},"xml":{"name":"box"}}`,
		value:  `{"a":[]}`, document: `<box><a/></box>`,
	},
	{
		what:   "a required list without items",
		schema: `{"type":"object","required":["a"],"properties":{"a":{"type":"array","items":{"type":"string"}}},"xml":{"name":"box"}}`,
		value:  `{"a":[]}`, document: `<box/>`,
	},
	{
		what:   "lists in a list",
		schema: `{"type":"object","properties":{"a":{"type":"array","items":{"type":"array","items":{"type":"integer"}}}},"xml":{"name":"box"}}`,
		value:  `{"a":[[1,2],[]]}`, document: `<box><a><a>1</a><a>2</a></a><a/></box>`,
	},
	{
		what:   "a list in an attribute",
		schema: `{"type":"object","properties":{"a":{"type":"array","items":{"type":"integer"},"xml":{"nodeType":"attribute"}}},"xml":{"name":"box"}}`,
		value:  `{"a":[1,2]}`, document: `<box a="1 2"/>`,
	},
	{
		what:   "namespaces",
		schema: `{"type":"object","properties":{"a":{"type":"string","xml":{"namespace":"urn:a","prefix":"p"}},"b":{"type":"string","xml":{"namespace":"urn:b","nodeType":"attribute"}},"c":{"type":"string"}},"xml":{"name":"box","namespace":"urn:box"}}`,
		value:  `{"a":"x","b":"y","c":"z"}`, document: `<box xmlns="urn:box" xmlns:ns="urn:b" ns:b="y"><p:a xmlns:p="urn:a">x</p:a><c>z</c></box>`,
	},
	{
		what:   "one name in two namespaces",
		schema: `{"type":"object","properties":{"a":{"type":"string","xml":{"name":"n","namespace":"urn:a"}},"b":{"type":"string","xml":{"name":"n","namespace":"urn:b"}}},"xml":{"name":"box"}}`,
		value:  `{"b":"x"}`, document: `<box><n xmlns="urn:b">x</n></box>`,
	},
	{
		what:   "a list with a namespace, beside the same name with none",
		schema: `{"type":"object","properties":{"n":{"type":"string"},"more":{"type":"array","items":{"type":"string","xml":{"name":"n","namespace":"urn:a"}}}},"xml":{"name":"box"}}`,
		value:  `{"n":"x","more":["y"]}`, document: `<box><n>x</n><n xmlns="urn:a">y</n></box>`,
	},
	{
		what:   "xml:lang",
		schema: `{"type":"object","properties":{"lang":{"type":"string","xml":{"name":"xml:lang","nodeType":"attribute"}}},"xml":{"name":"box"}}`,
		value:  `{"lang":"sv"}`, document: `<box xml:lang="sv"/>`,
	},
	{
		what:   "text that looks like markup",
		schema: `{"type":"object","properties":{"a":{"type":"string"},"b":{"type":"string","xml":{"nodeType":"attribute"}}},"xml":{"name":"box"}}`,
		value:  `{"a":"<b>&\r","b":"\"\n"}`, document: `<box b="&quot;&#10;"><a>&lt;b&gt;&amp;&#13;</a></box>`,
	},
	{
		what:   "keys that are no names",
		schema: `{"type":"object","additionalProperties":{"type":"integer"},"xml":{"name":"box"}}`,
		value:  `{"a b":1,"1><":2,"__proto__":3}`, document: `<box><a_x0020_b>1</a_x0020_b><_x0031__x003E__x003C_>2</_x0031__x003E__x003C_><__proto__>3</__proto__></box>`,
	},
	{
		what:   "null",
		schema: `{"type":"object","required":["b"],"properties":{"a":{"type":["string","null"]},"b":{"type":["string","null"],"xml":{"nodeType":"attribute"}}},"xml":{"name":"box"}}`,
		value:  `{"a":null,"b":null}`, document: `<box><a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/></box>`,
	},
	{
		what:   "a component as the root",
		named:  `{"HomePlace":{"type":"object","properties":{"city":{"type":"string"}},"xml":{"rootName":"home_place"}}}`,
		schema: `{"$ref":"HomePlace"}`,
		value:  `{"city":"x"}`, document: `<home_place><city>x</city></home_place>`,
	},
	{
		what:   "a list as the root",
		named:  `{"Place":{"type":"object","properties":{"city":{"type":"string"}},"xml":{"rootName":"Place"}}}`,
		schema: `{"type":"array","items":{"$ref":"Place"}}`,
		value:  `[{"city":"x"}]`, document: `<items><Place><city>x</city></Place></items>`,
	},
	{
		what:   "a component as a property",
		named:  `{"Place":{"type":"object","properties":{"city":{"type":"string"}}}}`,
		schema: `{"type":"object","properties":{"home":{"$ref":"Place"}},"xml":{"name":"box"}}`,
		value:  `{"home":{}}`, document: `<box><home/></box>`,
	},
	{
		what:   "a component as a property, in 3.2",
		named:  `{"Place":{"type":"object","properties":{"city":{"type":"string"}},"xml":{"inferredName":"Place"}}}`,
		schema: `{"type":"object","properties":{"home":{"$ref":"Place"}},"xml":{"name":"box"}}`,
		value:  `{"home":{}}`, document: `<box><Place/></box>`,
	},
	{
		what:   "two properties of one component",
		named:  `{"Place":{"type":"object","properties":{"city":{"type":"string"}},"xml":{"inferredName":"Place"}}}`,
		schema: `{"type":"object","properties":{"from":{"$ref":"Place"},"to":{"$ref":"Place"}},"xml":{"name":"box"}}`,
		value:  `{"to":{}}`, document: `<box><to/></box>`,
	},
	{
		what:   "a discriminator",
		named:  `{"Animal":{"oneOf":[{"$ref":"Cat","xml":{"name":"animal"}},{"$ref":"Dog","xml":{"name":"animal"}}],"discriminator":{"propertyName":"kind","mapping":{"Cat":"Cat","Dog":"Dog"}},"xml":{"name":"animal","rootName":"Animal"}},"Cat":{"allOf":[{"$ref":"AnimalBase"},{"type":"object","properties":{"tag":{"type":"integer"}}}],"xml":{"rootName":"Cat"}},"Dog":{"allOf":[{"$ref":"AnimalBase"},{"type":"object","properties":{"tag":{"type":"string"}}}],"xml":{"rootName":"Dog"}},"AnimalBase":{"type":"object","required":["kind"],"properties":{"kind":{"type":"string","xml":{"nodeType":"attribute"}}},"xml":{"name":"animal","rootName":"Animal"}}}`,
		schema: `{"type":"array","items":{"$ref":"Animal"}}`,
		value:  `[{"kind":"Dog","tag":"1"},{"kind":"Cat","tag":1}]`, document: `<items><animal kind="Dog"><tag>1</tag></animal><animal kind="Cat"><tag>1</tag></animal></items>`,
	},
	{
		what:   "a discriminator in xsi:type",
		named:  `{"Animal":{"oneOf":[{"$ref":"Cat","xml":{"name":"animal"}},{"$ref":"Dog","xml":{"name":"animal"}}],"discriminator":{"propertyName":"kind","mapping":{"Cat":"Cat","Dog":"Dog"}},"xml":{"name":"animal","rootName":"Animal"}},"Cat":{"allOf":[{"$ref":"AnimalBase"},{"type":"object","properties":{"tag":{"type":"integer"}}}],"xml":{"rootName":"Cat"}},"Dog":{"allOf":[{"$ref":"AnimalBase"},{"type":"object","properties":{"tag":{"type":"string"}}}],"xml":{"rootName":"Dog"}},"AnimalBase":{"type":"object","required":["kind"],"properties":{"kind":{"type":"string","xml":{"name":"xsi:type","nodeType":"attribute"}}},"xml":{"name":"animal","rootName":"Animal"}}}`,
		schema: `{"$ref":"Animal"}`,
		value:  `{"kind":"Cat","tag":1}`, document: `<animal xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="Cat"><tag>1</tag></animal>`,
	},
	{
		what:   "branches that differ only in a type",
		schema: `{"type":"object","properties":{"a":{"oneOf":[{"type":"object","properties":{"v":{"type":"integer"}}},{"type":"object","properties":{"v":{"type":"boolean"}}}]}},"xml":{"name":"box"}}`,
		value:  `{"a":{"v":true}}`, document: `<box><a><v>true</v></a></box>`,
	},
	{
		what:   "lists that differ only in their items",
		schema: `{"type":"object","properties":{"a":{"oneOf":[{"type":"array","items":{"type":"integer"}},{"type":"array","items":{"type":"boolean"}}]}},"xml":{"name":"box"}}`,
		value:  `{"a":[true,false]}`, document: `<box><a>true</a><a>false</a></box>`,
	},
	{
		what:   "a branch without what it requires of one direction only",
		schema: `{"type":"object","properties":{"a":{"oneOf":[{"type":"object","properties":{"bark":{"type":"boolean"}}},{"type":"object","required":["id"],"properties":{"id":{"type":"string","readOnly":true},"lives":{"type":"integer","xml":{"nodeType":"attribute"}}}}]}},"xml":{"name":"box"}}`,
		value:  `{"a":{"lives":9}}`, document: `<box><a lives="9"/></box>`,
	},
	{
		what:   "a branch with a null among its listed values",
		schema: `{"type":"object","properties":{"a":{"oneOf":[{"type":"object","properties":{"bark":{"type":"boolean"}}},{"type":"object","properties":{"coat":{"type":["string","null"],"enum":["red",null]},"lives":{"type":"integer"}}}]}},"xml":{"name":"box"}}`,
		value:  `{"a":{"coat":null,"lives":9}}`, document: `<box><a><coat xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/><lives>9</lives></a></box>`,
	},
	{
		what:   "several branches of an anyOf at once",
		schema: `{"type":"object","properties":{"a":{"anyOf":[{"type":"object","properties":{"b":{"type":"integer"}}},{"type":"object","properties":{"c":{"type":"integer","xml":{"nodeType":"attribute"}}}}]}},"xml":{"name":"box"}}`,
		value:  `{"a":{"b":1,"c":2}}`, document: `<box><a c="2"><b>1</b></a></box>`,
	},
	{
		what:   "keys of several patterns",
		schema: `{"type":"object","patternProperties":{"^n":{"type":"integer"},"^is":{"type":"boolean"}},"xml":{"name":"box"}}`,
		value:  `{"n":1,"isOn":true}`, document: `<box><n>1</n><isOn>true</isOn></box>`,
	},
	{
		what:   "a union by names, in order",
		schema: `{"type":"object","properties":{"a":{"type":"array","items":{"oneOf":[{"type":"string","xml":{"name":"s"}},{"type":"integer","xml":{"name":"n"}}]}}},"xml":{"name":"box"}}`,
		value:  `{"a":["1",1,"x"]}`, document: `<box><s>1</s><n>1</n><s>x</s></box>`,
	},
	{
		what:   "text beside an attribute",
		schema: `{"type":"object","properties":{"unit":{"type":"string","xml":{"nodeType":"attribute"}},"size":{"type":"integer","xml":{"nodeType":"text"}}},"xml":{"name":"box"}}`,
		value:  `{"unit":"m","size":4}`, document: `<box unit="m">4</box>`,
	},
	{
		what:   "CDATA",
		schema: `{"type":"object","properties":{"a":{"type":"string","xml":{"nodeType":"cdata"}}},"xml":{"name":"box"}}`,
		value:  `{"a":"<]]>"}`, document: `<box><![CDATA[<]]]]><![CDATA[>]]></box>`,
	},
	{
		what:   "an object that is no node",
		schema: `{"type":"object","properties":{"a":{"type":"object","properties":{"b":{"type":"string"}},"xml":{"nodeType":"none"}}},"xml":{"name":"box"}}`,
		value:  `{"a":{"b":"x"}}`, document: `<box><b>x</b></box>`,
	},
	{
		what:   "a reference that gives the node",
		named:  `{"Bare":{"type":"object","properties":{"b":{"type":"string"}},"xml":{"nodeType":"none","inferredName":"Bare"}}}`,
		schema: `{"$ref":"Bare","xml":{"name":"box","nodeType":"element"}}`,
		value:  `{"b":"x"}`, document: `<box><b>x</b></box>`,
	},
	{
		what:   "mixed content",
		schema: `{"type":"array","prefixItems":[{"type":"string","xml":{"nodeType":"text"}},{"type":"integer","xml":{"name":"n"}},{"type":"string","xml":{"nodeType":"text"}}],"xml":{"name":"p","nodeType":"element"}}`,
		value:  `["a ",1," b"]`, document: `<p>a <n>1</n> b</p>`,
	},
}
