// Values and the documents that stand for them, in every language.
export const [text, integer, boolean] = ['string', 'integer', 'boolean'].map((type) => ({ type }));
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const as = (schema, xml) => ({ ...schema, xml });
export const list = (items, xml?) => ({ type: 'array', items, ...(xml && { xml }) });
const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
export const box = (properties, more = {}) => object(properties, { xml: { name: 'box' }, ...more });
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

const PLACE = { Place: object({ city: text }) };
const ANIMALS = {
  Animal: object(
    { kind: as(text, { attribute: true }) },
    { required: ['kind'], discriminator: { propertyName: 'kind' }, xml: { name: 'animal' } },
  ),
  Cat: { allOf: [ref('Animal'), object({ tag: integer })] },
  Dog: { allOf: [ref('Animal'), object({ tag: text })] },
};

// Each holds both ways: [what, schema, value, document, components, version].
export const PAIRS = [
  [
    'scalars',
    box({ a: text, b: { type: 'number' }, c: { type: 'boolean' } }),
    { a: '007', b: 1.5, c: false },
    '<box><a>007</a><b>1.5</b><c>false</c></box>',
  ],
  [
    'a name and an attribute',
    box({ a: as(text, { name: 'b' }), id: as(integer, { attribute: true }) }),
    { a: 'x', id: 1 },
    '<box id="1"><b>x</b></box>',
  ],
  [
    'an unwrapped list, whose own name is idle',
    box({ a: list(text, { name: 'z' }) }),
    { a: ['x'] },
    '<box><a>x</a></box>',
  ],
  [
    'named items',
    box({ a: list(as(integer, { name: 'n' })) }),
    { a: [1, 2] },
    '<box><n>1</n><n>2</n></box>',
  ],
  [
    'a wrapper that names its items',
    box({ a: list(text, { name: 'z', wrapped: true }) }),
    { a: ['x'] },
    '<box><z><z>x</z></z></box>',
  ],
  ['an empty wrapper', box({ a: list(text, { wrapped: true }) }), { a: [] }, '<box><a/></box>'],
  [
    'a required list without items',
    box({ a: list(text) }, { required: ['a'] }),
    { a: [] },
    '<box/>',
  ],
  [
    'lists in a list',
    box({ a: list(list(integer)) }),
    { a: [[1, 2], []] },
    '<box><a><a>1</a><a>2</a></a><a/></box>',
  ],
  [
    'a list in an attribute',
    box({ a: list(integer, { attribute: true }) }),
    { a: [1, 2] },
    '<box a="1 2"/>',
  ],
  [
    'namespaces',
    object(
      {
        a: as(text, { namespace: 'urn:a', prefix: 'p' }),
        b: as(text, { namespace: 'urn:b', attribute: true }),
        c: text,
      },
      { xml: { name: 'box', namespace: 'urn:box' } },
    ),
    { a: 'x', b: 'y', c: 'z' },
    '<box xmlns="urn:box" xmlns:ns="urn:b" ns:b="y"><p:a xmlns:p="urn:a">x</p:a><c>z</c></box>',
  ],
  [
    'one name in two namespaces',
    box({
      a: as(text, { name: 'n', namespace: 'urn:a' }),
      b: as(text, { name: 'n', namespace: 'urn:b' }),
    }),
    { b: 'x' },
    '<box><n xmlns="urn:b">x</n></box>',
  ],
  [
    'a list with a namespace, beside the same name with none',
    box({ n: text, more: list(as(text, { name: 'n', namespace: 'urn:a' })) }),
    { n: 'x', more: ['y'] },
    '<box><n>x</n><n xmlns="urn:a">y</n></box>',
  ],
  [
    'xml:lang',
    box({ lang: as(text, { name: 'xml:lang', attribute: true }) }),
    { lang: 'sv' },
    '<box xml:lang="sv"/>',
  ],
  [
    'text that looks like markup',
    box({ a: text, b: as(text, { attribute: true }) }),
    { a: '<b>&\r', b: '"\n' },
    '<box b="&quot;&#10;"><a>&lt;b&gt;&amp;&#13;</a></box>',
  ],
  [
    'keys that are no names',
    box({}, { additionalProperties: integer }),
    JSON.parse('{"a b":1,"1><":2,"__proto__":3}'),
    '<box><a_x0020_b>1</a_x0020_b><_x0031__x003E__x003C_>2</_x0031__x003E__x003C_><__proto__>3</__proto__></box>',
  ],
  [
    'null',
    box(
      { a: { ...text, nullable: true }, b: { ...as(text, { attribute: true }), nullable: true } },
      { required: ['b'] },
    ),
    { a: null, b: null },
    `<box><a ${XSI} xsi:nil="true"/></box>`,
  ],
  [
    'a component as the root',
    ref('home_place'),
    { city: 'x' },
    '<home_place><city>x</city></home_place>',
    { home_place: PLACE.Place },
  ],
  [
    'a list as the root',
    list(ref('Place')),
    [{ city: 'x' }],
    '<items><Place><city>x</city></Place></items>',
    PLACE,
  ],
  [
    'a component as a property',
    box({ home: ref('Place') }),
    { home: {} },
    '<box><home/></box>',
    PLACE,
  ],
  [
    'the same in 3.2',
    box({ home: ref('Place') }),
    { home: {} },
    '<box><Place/></box>',
    PLACE,
    '3.2.0',
  ],
  [
    'two properties of one component',
    box({ from: ref('Place'), to: ref('Place') }),
    { to: {} },
    '<box><to/></box>',
    PLACE,
    '3.2.0',
  ],
  [
    'a discriminator',
    list(ref('Animal')),
    [
      { kind: 'Dog', tag: '1' },
      { kind: 'Cat', tag: 1 },
    ],
    '<items><animal kind="Dog"><tag>1</tag></animal><animal kind="Cat"><tag>1</tag></animal></items>',
    ANIMALS,
  ],
  [
    'a discriminator in xsi:type',
    ref('Animal'),
    { kind: 'Cat', tag: 1 },
    `<animal ${XSI} xsi:type="Cat"><tag>1</tag></animal>`,
    {
      ...ANIMALS,
      Animal: {
        ...ANIMALS.Animal,
        properties: { kind: as(text, { attribute: true, name: 'xsi:type' }) },
      },
    },
  ],
  [
    'branches that differ only in a type',
    box({ a: { oneOf: [object({ v: integer }), object({ v: boolean })] } }),
    { a: { v: true } },
    '<box><a><v>true</v></a></box>',
  ],
  [
    'lists that differ only in their items',
    box({ a: { oneOf: [list(integer), list(boolean)] } }),
    { a: [true, false] },
    '<box><a>true</a><a>false</a></box>',
  ],
  [
    'a branch without what it requires of one direction only',
    box({
      a: {
        oneOf: [
          object({ bark: boolean }),
          object(
            { id: { ...text, readOnly: true }, lives: as(integer, { attribute: true }) },
            { required: ['id'] },
          ),
        ],
      },
    }),
    { a: { lives: 9 } },
    '<box><a lives="9"/></box>',
  ],
  [
    'a branch with a null among its listed values',
    box({
      a: {
        oneOf: [
          object({ bark: boolean }),
          object({ coat: { ...text, enum: ['red', null], nullable: true }, lives: integer }),
        ],
      },
    }),
    { a: { coat: null, lives: 9 } },
    `<box><a><coat ${XSI} xsi:nil="true"/><lives>9</lives></a></box>`,
  ],
  [
    'several branches of an anyOf at once',
    box({
      a: { anyOf: [object({ b: integer }), object({ c: as(integer, { attribute: true }) })] },
    }),
    { a: { b: 1, c: 2 } },
    '<box><a c="2"><b>1</b></a></box>',
  ],
  [
    'keys of several patterns',
    box({}, { patternProperties: { '^n': integer, '^is': boolean } }),
    { n: 1, isOn: true },
    '<box><n>1</n><isOn>true</isOn></box>',
    {},
    '3.1.0',
  ],
  [
    'a union by names, in order',
    box({ a: list({ oneOf: [as(text, { name: 's' }), as(integer, { name: 'n' })] }) }),
    { a: ['1', 1, 'x'] },
    '<box><s>1</s><n>1</n><s>x</s></box>',
  ],
  [
    'text beside an attribute',
    box({ unit: as(text, { nodeType: 'attribute' }), size: as(integer, { nodeType: 'text' }) }),
    { unit: 'm', size: 4 },
    '<box unit="m">4</box>',
    {},
    '3.2.0',
  ],
  [
    'CDATA',
    box({ a: as(text, { nodeType: 'cdata' }) }),
    { a: '<]]>' },
    '<box><![CDATA[<]]]]><![CDATA[>]]></box>',
    {},
    '3.2.0',
  ],
  [
    'an object that is no node',
    box({ a: object({ b: text }, { xml: { nodeType: 'none' } }) }),
    { a: { b: 'x' } },
    '<box><b>x</b></box>',
    {},
    '3.2.0',
  ],
  [
    'a reference that gives the node',
    as(ref('Bare'), { nodeType: 'element', name: 'box' }),
    { b: 'x' },
    '<box><b>x</b></box>',
    { Bare: object({ b: text }, { xml: { nodeType: 'none' } }) },
    '3.2.0',
  ],
  [
    'mixed content',
    {
      type: 'array',
      xml: { nodeType: 'element', name: 'p' },
      prefixItems: [
        as(text, { nodeType: 'text' }),
        as(integer, { name: 'n' }),
        as(text, { nodeType: 'text' }),
      ],
    },
    ['a ', 1, ' b'],
    '<p>a <n>1</n> b</p>',
    {},
    '3.2.0',
  ],
];
