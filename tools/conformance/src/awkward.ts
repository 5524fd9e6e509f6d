// Descriptions that a generator could trip over. Each is valid, or flawed only in ways that Gen forgives.

const ref = (name: string): object => ({
  $ref: `#/components/schemas/${encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'))}`,
});

/** If any of these ever runs as code, the process ends with 99. */
const INJECTIONS = [
  "'+process.exit(99)+'",
  '"+process.exit(99)+"',
  '*/process.exit(99)/*',
  '`${process.exit(99)}`',
  '\nprocess.exit(99)//\r\u2028process.exit(99)//\\',
  '../../../escaped',
  '<%= process.exit(99) %>\n// @ts-nocheck',
];

/** Names that the language, the platform, a framework or the generated code has a use for. */
const TAKEN_NAMES =
  'Promise Record Pick Exclude Omit Partial Array Object Error Date File Blob URL Request Response Headers AbortSignal ReadableStream AsyncIterable Iterable Uint8Array Observable Context Handlers Call Api ApiOptions ApiModule ApiError CallError HandlerCall Operation Schemas Principals Authenticators Problem Caller Client Controller Inject Get RawBody constructor __proto__ toString then default class api routes index models operations options app delete'.split(
    ' ',
  );

function describe(texts: readonly string[], prose: (text: string) => string): object {
  const byText = (make: (text: string, index: number) => unknown): object =>
    Object.fromEntries(texts.map((text, index) => [text, make(text, index)]));
  const operation = (text: string): object => ({
    operationId: text,
    tags: [text],
    summary: prose(text),
    description: prose(text),
    security: [{ [text]: [text] }],
    parameters: ['query', 'cookie'].map((location) => ({
      name: text,
      in: location,
      description: prose(text),
      schema: { type: 'string', default: text },
    })),
    requestBody: {
      description: prose(text),
      content: {
        'application/json': { schema: ref(text) },
        'multipart/form-data': {
          schema: { properties: { [text]: { type: 'string', format: 'binary' } } },
        },
        'application/octet-stream': {},
      },
    },
    responses: {
      200: {
        description: prose(text),
        content: {
          'application/json': { schema: ref(text) },
          'application/jsonl': { itemSchema: ref(text) },
          'image/*': {},
        },
      },
      default: {
        description: prose(text),
        content: { 'application/json': { schema: { additionalProperties: ref(text) } } },
      },
    },
  });
  return {
    openapi: '3.2.0',
    info: { title: texts.join(' '), version: texts.join(' '), description: texts.join(' ') },
    servers: [
      {
        url: `/{base}`,
        description: texts.join(' '),
        variables: { base: { default: 'v1' }, ...byText((text) => ({ default: text })) },
      },
    ],
    tags: texts.map((name) => ({ name, description: prose(name) })),
    paths: Object.fromEntries(
      texts.map((text, index) => [
        `/${index}/${text.replace(/[{}?#]|\.\./g, '')}/{${text.replace(/[{}/?#]/g, '')}}`,
        { post: operation(text) },
      ]),
    ),
    webhooks: byText((text) => ({ post: { ...operation(text), operationId: undefined } })),
    components: {
      securitySchemes: byText((text, index) =>
        index % 2 === 0
          ? { type: 'apiKey', in: 'query', name: text, description: prose(text) }
          : { type: 'oauth2', flows: {} },
      ),
      schemas: byText((text) => ({
        title: prose(text),
        description: prose(text),
        properties: {
          [text]: { enum: texts, default: text, description: prose(text) },
          id: { type: 'string', readOnly: true, examples: [text] },
        },
      })),
    },
  };
}

export const AWKWARD_DESCRIPTIONS: Readonly<Record<string, object>> = {
  injections: describe(INJECTIONS, (text) => text),
  'taken-names': describe(TAKEN_NAMES, (text) => `About ${text}.`),
  empty: { openapi: '3.1.0' },
};
