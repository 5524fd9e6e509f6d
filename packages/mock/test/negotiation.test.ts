import { createServer } from 'node:http';
import { join } from 'node:path';
import { apiOf } from '@gen/core/testing';
import { ROOT, scratchFolder, send, writeFiles } from '@gen/harness';
import { expect, onTestFinished, test } from 'vitest';
import { createFactory, createMockServer } from '../src/index.ts';

const report = (name) => join(ROOT, `tools/conformance/reports/clients/${name}.yaml`);
const BUOY = {
  type: 'object',
  xml: { name: 'buoy' },
  properties: { size: { type: 'integer', example: 1 } },
};

function answering(content) {
  const responses = { 200: { description: 'OK', content } };
  const paths = { '/x': { get: { operationId: 'x', responses } } };
  return apiOf({ openapi: '3.1.0', info: { title: 'T', version: '1' }, paths });
}

async function ask(spec, headers, options = {}) {
  const server = createServer((await createMockServer(spec, options)).listener);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const answer = await send(`http://127.0.0.1:${server.address().port}`, { path: '/x', headers });
  return { ...answer, type: answer.headers['content-type'].replace('; charset=utf-8', '') };
}

test.each([
  ['*/*', 'application/json; v=1'],
  ['text/*', 'text/csv'],
  ['TEXT/HTML', 'text/html'],
  ['text/csv;q=0.5, text/html;q=0.8', 'text/html'],
  ['text/*, text/csv;q=0', 'text/html'],
  ['*/*, text/csv', 'text/csv'],
  ['*/*;q=0.9, application/*;q=0.1', 'text/csv'],
  ['application/json; v="2"', 'application/json; v=2'],
  ['application/json, application/json; v=1; q=0.2', 'application/json; v=2'],
  ['text/html; a="b,text/csv"; charset=utf-8', 'text/html'],
  ['image/gif', 'image/gif'],
  ['application/json;q=0', 'text/csv'],
  ['audio/ogg', 'application/json; v=1'],
  [';;,', 'application/json; v=1'],
  ['*/*;q=0', 'application/problem+json'],
])('Accept: %s gets %s', async (accept, type) => {
  const types = [
    'text/csv',
    'text/html',
    'application/json; v=1',
    'application/json; v=2',
    'image/*',
  ];
  const spec = await answering(Object.fromEntries(types.map((one) => [one, {}])));

  expect(await ask(spec, { accept })).toMatchObject({
    type,
    status: accept === '*/*;q=0' ? 406 : 200,
  });
});

test('Accept chooses among the examples that Prefer names', async () => {
  const spec = report('mock-honours-accept');
  const prefer = 'example=one';

  expect(await ask(spec, { accept: 'text/csv', prefer })).toMatchObject({
    type: 'text/csv',
    text: 'a,1',
  });
  expect((await ask(spec, { prefer })).json).toEqual({ a: 1 });
  expect((await ask(spec, { origin: 'http://a.test' })).headers.vary).toBe('Origin, Accept');
});

test('a dynamic answer is the example where there is no schema', async () => {
  const spec = report('dynamic-mock-falls-back-to-the-example-without-a-schema');

  expect((await ask(spec, { prefer: 'dynamic=true' })).json).toEqual({ wind: 2, sea: 'flat' });
});

test('XML fits its schema, or is the example as it is written', async () => {
  const written = await answering({ 'text/xml': { schema: BUOY, example: '<buoy size="7"/>' } });

  expect((await ask(report('mock-xml-answer-is-xml'), {})).text).toMatch(
    /\?><buoy><colour>red<\/colour><\/buoy>$/,
  );
  expect((await ask(written, {})).text).toBe('<buoy size="7"/>');
});

test.each([
  ['a value', { body: { size: 9 } }],
  ['a document', { contentType: 'application/xml', body: '<buoy><size>9</size></buoy>' }],
])('a fixture gives XML from %s', async (what, answer) => {
  const fixtures = scratchFolder('mock-negotiation', what);
  writeFiles(fixtures, { 'x.json': JSON.stringify({ version: 1, answers: [answer] }) });
  const spec = await answering({
    'application/json': { schema: BUOY },
    'application/xml': { schema: BUOY },
  });

  expect((await ask(spec, { accept: 'application/xml' }, { fixtures })).text).toMatch(
    /<buoy><size>9<\/size><\/buoy>$/,
  );
});

test('the factory gives XML as bytes, or as a value where it is asked to', async () => {
  const spec = await answering({ 'application/xml': { schema: BUOY } });
  const bodyOf = async (options) => (await createFactory(spec, options)).responseBody('x');

  expect(new TextDecoder().decode(await bodyOf({}))).toContain('<size>1</size>');
  expect(await bodyOf({ xml: 'typed' })).toEqual({ size: 1 });
});
