import { join } from 'node:path';
import { send } from '@gen/harness';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { REPORTS } from '../../src/host.ts';
import { fixture, form, MULTIPART, part, postRaw, UPLOADS } from './raw.ts';

const LEAKS = {
  spec: join(REPORTS, 'safety/leaks.yaml'),
  setup: fixture('leaks.ts'),
  flags: ['--logs'],
};
const TEXT = 'abcdefg'.repeat(1000);
const NAMED = '; filename="a.txt"';
const LATIN = '; filename="caf\xe9.png"';

/** Posts a field of 1 MB and 200 files, and gives the server's counters after that. */
export async function stateAfterManyFiles({ url }) {
  const meta = part('meta', JSON.stringify({ text: 'x'.repeat(1_000_000) }));
  const body = form(meta, part('files', 'x', NAMED).repeat(200));
  const { text } = await postRaw(url, '/uploads/streamed', { 'content-type': MULTIPART }, body);

  expect(JSON.parse(text).texts).toHaveLength(200);
  return (await send(url, { path: '/uploads/state' })).json;
}

function tests(hosted) {
  const servers = {};
  const post = (path, type, body, sizes?, headers?) =>
    postRaw(
      servers.plain.url,
      `/uploads${path}`,
      { 'content-type': type, ...headers },
      body,
      sizes,
    );

  beforeAll(async () => {
    servers.plain = hosted.server;
    servers.logging = await hosted.host.start({ LOGS: '1' });
  });
  afterAll(() => servers.logging?.stop());

  const upload = form(part('note', TEXT), part('file', TEXT, NAMED));
  test.each([
    ['/echo', 'application/json', `"${TEXT}"`, TEXT],
    ['/echo', 'text/plain', TEXT, TEXT],
    ['/echo', 'application/x-www-form-urlencoded', `a=${TEXT}`, { a: TEXT }],
    ['/echo', 'application/jsonl', `"${TEXT}"\n\n"\xc3\xa9"`, [TEXT, 'é']],
    ['/echo', 'text/event-stream', `data: ${TEXT}\r\n\r\ndata: \xc3\xa9\r\r`, [TEXT, 'é']],
    ['/whole', MULTIPART, upload, { note: TEXT, texts: [TEXT] }],
    ['/streamed', MULTIPART, upload, { note: TEXT, texts: [TEXT] }],
  ])('%s takes %s in chunks of one byte', async (path, type, body, expected) => {
    expect(JSON.parse((await post(path, type, body, [1])).text)).toEqual(expected);
  });

  const file = (more) => form(part('file', 'x', more));
  const note = (text, more?) => form(part('note', text, more));
  test.each([
    ['a file name', 400, '/whole', MULTIPART, file(LATIN)],
    ['a later name', 400, '/streamed', MULTIPART, part('files', 'x', NAMED) + file(LATIN)],
    ["a file name's charset", 400, '/whole', MULTIPART, file("; filename*=n\\one''a")],
    ["a part's type", 400, '/whole', MULTIPART, file(`${NAMED}\r\nContent-Type: \xff`)],
    ["a part's text", 400, '/whole', MULTIPART, note('\xff')],
    ["a part's charset", 415, '/whole', MULTIPART, note('x', '\r\nContent-Type: a/b;charset=\0')],
    ['a boundary', 400, '/whole', `${MULTIPART}\xff`, file(NAMED)],
    ['a charset', 415, '/echo', 'text/plain; charset=\xff', 'x'],
    ['a media type', 415, '/echo', '\xff', 'x'],
    ['JSON', 400, '/echo', 'application/json', '"\xff"'],
    ['a form', 400, '/echo', 'application/x-www-form-urlencoded', 'a=%ff'],
    ['a line', 400, '/echo', 'application/jsonl', '"\xff"'],
    ['a header', 200, '/echo', 'text/plain', 'x', { 'x-list': '\xff,\xed\xa0\x80' }],
    ['a cookie', 400, '/echo', 'text/plain', 'x', { cookie: '\xff%ed%a0%80=%ff; "="' }],
    ['a login', 401, '/private', MULTIPART, file(NAMED), { authorization: 'Basic /w==\xff' }],
  ])('bad bytes in %s get a %i', async (_, status, path, type, body, headers) => {
    const before = servers.plain.output();

    expect((await post(path, type, body, [], headers)).status).toBe(status);
    expect(servers.plain.output()).toBe(before);
  });

  /** What the server prints for a request, once that has `mark` in it. */
  async function logOf(server, request, mark) {
    const start = server.output().length;
    await send(server.url, request);
    await vi.waitFor(() => expect(server.output().slice(start)).toContain(mark), {
      timeout: 10_000,
    });
    return server.output().slice(start);
  }

  test.each([
    ['a querystring parameter', 'GET', '/leaks/search?text=shown&api_key=SECRET'],
    ['an exploded object', 'POST', '/uploads/echo?text=shown&key=SECRET&access_token=SECRET'],
  ])('logs no API key inside %s', async (_, method, path) => {
    expect(await logOf(servers.logging, { method, path }, 'shown')).not.toContain('SECRET');
  });

  describe.each(['plain', 'logging'])('the %s log of a 500', (kind) => {
    test("has no secret of a handler's error", async () => {
      const login = Buffer.from('ada:SECRET "é"').toString('base64');
      const request = {
        method: 'POST',
        path: '/leaks/fail',
        headers: { authorization: `Basic ${login}`, cookie: 'session=SECRET%20cookie' },
        json: {
          password: 'a"\\\nSECRET',
          pin: 73918264,
          credentials: { aws: { secret: 'SECRET/+key' } },
          note: 'shown',
        },
      };
      const log = await logOf(servers[kind], request, 'Basic [masked]');

      expect(log).toMatch(/Failed: .*shown/);
      for (const secret of ['SECRET', '73918264', login.slice(0, 12)])
        expect(log).not.toContain(secret);
    });

    test("has no key of an authenticator's error", async () => {
      const request = { path: '/leaks/search?api_key=broken+SECRET%2F' };

      expect(await logOf(servers[kind], request, 'No store')).not.toContain('SECRET');
    });
  });
}

export const BOUNDED = { purpose: 'bounded', apis: { uploads: UPLOADS, leaks: LEAKS }, tests };
