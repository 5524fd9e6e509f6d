import { expect, test } from 'vitest';
import { defineTarget, GENERATED_NOTICE } from '../src/index.ts';
import { readDescription, runTarget } from '../src/testing.ts';

const schemaWith = (name) => ({ schema: { type: 'object', properties: { [name]: {} } } });
const taking = (content) => ({
  openapi: '3.1.0',
  info: { title: 'T', version: '1' },
  paths: {
    '/x': {
      post: {
        operationId: 'add',
        requestBody: { content },
        responses: { 204: { description: 'Done' } },
      },
    },
  },
});
const VERSIONS = taking({
  'application/json; v=1': schemaWith('a'),
  'application/json; v=2': schemaWith('b'),
});

test.each([
  ['Text/CSV;Header="present"', 'text/csv; header=present', []],
  [
    'application/ld+json; profile="https://a.test/x, y"',
    'application/ld+json; profile="https://a.test/x, y"',
    [],
  ],
  ['multipart/form-data; boundary=x;', undefined, []],
  ['text/plain; a=`${b}`; c=d', 'text/plain; c=d', ['invalid-media-type']],
  ['application/json, application/xml', undefined, ['invalid-media-type']],
])('reads %s', async (written, fullMediaType, codes) => {
  const { api, diagnostics } = await readDescription(taking({ [written]: {} }));

  expect(api.operations[0].body.content[0].fullMediaType).toBe(fullMediaType);
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});

test('keeps each version, with a type of its own', async () => {
  const { api } = await readDescription(VERSIONS);

  expect(api.operations[0].body.content).toMatchObject([
    {
      mediaType: 'application/json',
      fullMediaType: 'application/json; v=1',
      type: { id: 'AddBody' },
    },
    {
      mediaType: 'application/json',
      fullMediaType: 'application/json; v=2',
      type: { id: 'AddBodyV2' },
    },
  ]);
});

test.each([
  ['a', []],
  ['b', ['duplicate-media-type']],
])(
  'folds UTF-8 into the plain media type, and says so if a schema is lost (%s)',
  async (name, codes) => {
    const { api, diagnostics } = await readDescription(
      taking({
        'application/json': schemaWith('a'),
        'application/json; charset=UTF-8': schemaWith(name),
      }),
    );

    expect(api.operations[0].body.content).toHaveLength(1);
    expect(diagnostics.map(({ code }) => code)).toEqual(codes);
  },
);

const lister = (properties) =>
  defineTarget({
    name: 'lister:types',
    schema: { properties },
    generatedFolder: 'generated',
    generate: ({ operations }) => {
      const types = operations[0].body.content.map(({ mediaType }) => mediaType);
      const content = `# ${GENERATED_NOTICE}\n${types.join()}`;
      return { files: [{ path: 'generated/types.txt', owner: 'gen', content }] };
    },
  });
const OPTION = {
  mediaTypeParameters: { type: 'boolean', 'x-default': false, 'x-new-default': true },
};
const STORED = JSON.stringify({ version: 1, target: 'lister:types', spec: '../openapi.yaml' });

test('a new project gets the better default, in its config', async () => {
  const { files, diagnostics } = await runTarget(lister(OPTION), VERSIONS);

  expect(files['generated/types.txt']).toMatch(/\napplication\/json; v=1,application\/json; v=2$/);
  expect(JSON.parse(files['gen.config.json']).options).toEqual({ mediaTypeParameters: true });
  expect(diagnostics).toEqual([]);
});

test.each([
  ['a target that has no such option', {}, {}],
  ['a config that does not name the option', OPTION, { 'project/gen.config.json': STORED }],
])('%s gets one body of each media type, and a warning', async (_who, properties, stored) => {
  const { files, diagnostics } = await runTarget(lister(properties), VERSIONS, { files: stored });

  expect(files['generated/types.txt']).toMatch(/\napplication\/json$/);
  expect(diagnostics).toMatchObject([{ code: 'duplicate-media-type', severity: 'warning' }]);
});
