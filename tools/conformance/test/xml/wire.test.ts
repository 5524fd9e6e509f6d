import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { generateProject, readFiles, run, scratchFolder, send, writeFiles } from '@gen/harness';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { buildHost, REPORTS } from '../../src/host.ts';
import { FIXTURES, NODE_SERVERS } from '../../src/servers.ts';
import { connect } from '../clients/drivers.ts';

const SPEC = join(FIXTURES, 'hosts/xml.yaml');
const HEAD = '<?xml version="1.0" encoding="UTF-8"?>';
const USE = `import type { EchoRequest, EchoResponse } from './generated/index.js';
export const request: EchoRequest = { body: { to: 'Oslo', labels: ['a'] } };
// @ts-expect-error
export const text: EchoRequest = { body: '<parcel/>' };
export const to = ({ body }: EchoResponse): string => body.to;`;

const clients = {};
beforeAll(() =>
  Promise.all(
    ['fetch', 'angular'].map(async (name) => {
      const folder = scratchFolder('conformance', 'xml', name);
      await generateProject(`${name}:client`, SPEC, folder, ['--int64=bigint']);
      writeFiles(folder, { 'src/use.ts': USE });
      expect(await run('tsc', undefined, folder)).toMatchObject({ code: 0, stdout: '' });
      const plain = await import(pathToFileURL(join(folder, 'dist/generated/index.js')).href);
      clients[name] = { name, plain };
    }),
  ),
);

describe.each(NODE_SERVERS)('$name', (definition) => {
  let server;
  beforeAll(async () => {
    const host = await buildHost(definition, 'xml', {
      xml: { spec: SPEC, flags: ['--int64=bigint'], setup: join(FIXTURES, 'hosts/xml.ts') },
      tides: { spec: join(REPORTS, 'servers/mock-follows-the-accept-header.yaml') },
    });
    server = await host.start();
  });
  afterAll(() => server?.stop());
  const post = (body, type = 'application/xml') =>
    send(server.url, {
      method: 'POST',
      path: '/xml/parcels',
      headers: { 'content-type': type },
      body,
    });

  test('fills defaults, and keeps readOnly and writeOnly values from travelling', async () => {
    expect(
      await post('<parcel><to>A &amp; B</to><state>x</state><code>SECRET</code></parcel>'),
    ).toMatchObject({
      headers: { 'content-type': 'application/xml' },
      text: `${HEAD}<parcel><to>A &amp; B</to><grams>100</grams></parcel>`,
    });
  });

  test.each([
    [
      'its declaration',
      Buffer.from(
        '<?xml version="1.0" encoding="ISO-8859-1"?><parcel><to>é</to></parcel>',
        'latin1',
      ),
      '',
    ],
    [
      'its media type',
      Buffer.from('<parcel><to>é</to></parcel>', 'latin1'),
      '; charset=iso-8859-1',
    ],
    ['its byte order mark', Buffer.from('\ufeff<parcel><to>é</to></parcel>', 'utf16le'), ''],
  ])('reads a document in the charset of %s', async (_what, body, charset) => {
    expect((await post(body, `application/xml${charset}`)).text).toContain('<to>é</to>');
  });

  test.each([
    ['<parcel><to>a</to><grams>1.5</grams></parcel>', '"pointer":"/grams"'],
    ['<parcel><to>a</to><labels><label>a</label><tag/></labels></parcel>', '"pointer":"/labels/1"'],
    ['<!DOCTYPE parcel><parcel><to>a</to></parcel>', 'must not have a DTD'],
    [`<parcel>${'<a>'.repeat(200)}${'</a>'.repeat(200)}</parcel>`, 'the limit nesting'],
    [
      `<parcel ${Array.from({ length: 500 }, (_, index) => `a${index}=''`).join(' ')}/>`,
      'the limit elements',
    ],
    [`<parcel>${'<a/>'.repeat(500)}</parcel>`, 'the limit elements'],
  ])('refuses document %#', async (body, words) => {
    expect(await post(body)).toMatchObject({ status: 400, text: expect.stringContaining(words) });
  });

  test.each(['fetch', 'angular'])('is understood by the %s client', async (name) => {
    const call = connect(clients[name], { baseUrl: `${server.url}/xml` });
    const body = { id: 2n ** 63n - 1n, to: '<é>', grams: 7, labels: ['1'] };

    expect((await call('echo', { body })).body).toEqual(body);
    expect(await call('list')).toMatchObject({
      contentType: 'application/xml',
      body: [{ to: 'Oslo' }],
    });
  });

  test('as a mock, follows Accept', async () => {
    expect(
      await send(server.url, { path: '/tides/tides', headers: { accept: 'text/*' } }),
    ).toMatchObject({
      headers: { 'content-type': 'text/csv; charset=utf-8', vary: 'Accept' },
      text: 'a,b',
    });
  });
});

test.each(['koa:server', 'fetch:client'])(
  'an older project of %s keeps its bytes, and needs no parser',
  async (target) => {
    const folder = scratchFolder('conformance', 'xml', `older-${target.split(':')[0]}`);
    const config = {
      version: 1,
      target: `@gen/${target}`,
      spec: SPEC,
      options: { scaffold: false },
    };
    writeFiles(folder, { 'gen.config.json': JSON.stringify(config) });

    await generateProject(target, SPEC, folder);

    const files = readFiles(folder);
    expect(files['src/generated/parcels.ts']).toContain('body: RawBody');
    expect(Object.values(files).join()).not.toContain('parse-xml');
    expect(JSON.parse(files['gen.config.json']).options).toEqual(config.options);
  },
);
