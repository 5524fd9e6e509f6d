import { createServer } from 'node:http';
import { join } from 'node:path';
import { generateProject, run, scratchFolder, writeFiles } from '@gen/harness';
import multer from 'multer';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { LOOSE_SPEC } from '../../src/loose.ts';
import { CLIENTS, connect } from './drivers.ts';
import { looseTests, sending } from './loose.ts';
import { rawServer } from './raw-server.ts';
import { reconnectionTests } from './reconnection.ts';

const USE = `import type { CallOptions, DownloadResponse } from './generated/index.js';
export const options: CallOptions = { baseUrl: undefined, timeout: undefined, reconnect: true };
export const fake: DownloadResponse = { ok: true, status: 200, body: new Blob() };
export const kept = (result: DownloadResponse): false | [Blob, string | undefined] => result.ok && [result.body, result.body.name];`;

describe.each(CLIENTS)('the %s client', (name) => {
  const client = { name };
  beforeAll(async () => {
    const folder = scratchFolder('conformance', 'loose', name);
    const released = ['--scaffold=false', '--mediaTypeParameters=false'];
    await Promise.all([
      generateProject(`${name}:client`, LOOSE_SPEC, folder),
      generateProject(`${name}:client`, LOOSE_SPEC, join(folder, 'src/old'), released),
    ]);
    writeFiles(folder, { 'src/use.ts': USE });
    const compiled = await run('tsc --exactOptionalPropertyTypes', undefined, folder);
    expect(compiled).toMatchObject({ code: 0, stdout: '' });
    client.plain = await import(join(folder, 'dist/generated/index.js'));
    client.old = await import(join(folder, 'dist/old/src/generated/index.js'));
  });

  async function serve(answer = sending(204, ''), config = {}, variant?) {
    const server = await rawServer(answer);
    return { ...server, call: connect(client, { baseUrl: server.baseUrl, ...config }, variant) };
  }

  const { sent } = looseTests(serve);

  test.each(['plain', 'old'])('sends the parameters of media types (%s)', async (variant) => {
    expect((await sent('addBerth', { body: {} }, variant)).headers).toMatchObject({
      accept: 'application/vnd.harbour+json; version=2',
      'content-type': 'application/json; v=2.0',
    });
    expect((await sent('getBerth', {}, variant)).headers.accept).toBe(
      `application/json; v=1.0${variant === 'old' ? '' : ', application/json; v=2.0'}`,
    );
  });

  test('leaves no gap for a null in a deep list', async () => {
    const { url } = await sent('search', { query: { crew: { kids: [null, { age: 3 }] } } });

    expect(decodeURI(url)).toBe('/search?crew[kids][0][age]=3');
  });

  test('has its JSON part read as a field by multer', async () => {
    const server = createServer((request, response) =>
      multer().any()(request, response, () => {
        const files = request.files.map(({ fieldname, mimetype }) => [fieldname, mimetype]);
        response.writeHead(204, { 'x-read': JSON.stringify([request.body, files]) }).end();
      }),
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close().closeAllConnections());
    const call = connect(client, { baseUrl: `http://127.0.0.1:${server.address().port}` });

    const { response } = await call(
      'upload',
      { body: { scan: new Blob(['x']), meta: { scale: 2 } } },
      { headers: { 'content-type': 'multipart/form-data' } },
    );

    expect(JSON.parse(response.headers.get('x-read'))).toEqual([
      { meta: '{"scale":2}' },
      [['scan', 'image/png']],
    ]);
  });

  test("keeps the client's settings where a call's are undefined", async () => {
    const headers = { 'x-a': '1', 'x-b': undefined };
    const { call, requests } = await serve(() => {}, { timeout: 300, headers });
    const options = { baseUrl: undefined, timeout: undefined, headers: { 'x-a': undefined } };

    await expect(call('ping', {}, options)).rejects.toMatchObject({ name: 'TimeoutError' });
    await expect.poll(() => requests[0]?.headers['x-a']).toBe('1');
    expect(requests[0].headers).not.toHaveProperty('x-b');
  });

  reconnectionTests(serve);
});
