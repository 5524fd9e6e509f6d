import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { generateProject, readFiles, run, scratchFolder, writeFiles } from '@gen/harness';
import { beforeAll, expect, test } from 'vitest';
import { connect } from '../clients/drivers.ts';
import { holdNodeServers } from '../hosted.ts';
import { SPEC, XML } from './wire.ts';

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

holdNodeServers(XML, (hosted) => {
  test.each(['fetch', 'angular'])('is understood by the %s client', async (name) => {
    const call = connect(clients[name], { baseUrl: `${hosted.server.url}/xml` });
    const body = { id: 2n ** 63n - 1n, to: '<é>', grams: 7, labels: ['1'] };

    expect((await call('echo', { body })).body).toEqual(body);
    expect(await call('list')).toMatchObject({
      contentType: 'application/xml',
      body: [{ to: 'Oslo' }],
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
