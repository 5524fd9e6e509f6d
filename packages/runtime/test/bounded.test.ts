import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readEvents } from '../src/body/events.ts';
import { readForm } from '../src/body/form.ts';
import { readLines } from '../src/body/lines.ts';
import { readMultipart } from '../src/body/multipart.ts';
import { diskSpool } from '../src/body/spool.ts';
import { readStreamedMultipart } from '../src/body/streamed-multipart.ts';
import { int64 } from '../src/int64/int64.ts';
import { NodeRequest } from '../src/node/request.ts';
import { allowSlowUploads } from '../src/service/pace.ts';
import { jsonOf, postJson, serve } from './support.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const MULTIPART = 'multipart/form-data; boundary=b';
const FILE = { type: 'string', format: 'binary' };
const bodyReaders = {
  form: readForm,
  lines: readLines,
  eventData: readEvents,
  multipart: readMultipart,
  streamedMultipart: readStreamedMultipart,
};
const part = (name, content, filename?) =>
  `--b\r\nContent-Disposition: form-data; name="${name}"${filename ? `; filename="${filename}"` : ''}\r\n\r\n${content}\r\n`;
const post = (type, body, headers = {}) =>
  new Request('http://test/', {
    method: 'POST',
    headers: { 'content-type': type, ...headers },
    body,
    duplex: 'half',
  });
const operationOf = (type, content) => ({ body: { content: { [type.split(';')[0]]: content } } });

describe('a body in chunks of one byte', () => {
  const TEXT = Array.from({ length: 4000 }, (_, index) => index).join('-');

  /** Before the last 20 bytes, it counts the chunks that something still holds. */
  function trickle(text) {
    const sent = [];
    const state = { held: Infinity };
    async function* chunks() {
      for (const byte of Buffer.from(text)) {
        if (sent.length === text.length - 20) {
          await setImmediate();
          collectGarbage();
          state.held = sent.filter((chunk) => chunk.deref()).length;
        }
        const chunk = new Uint8Array([byte]);
        sent.push(new WeakRef(chunk.buffer));
        yield chunk;
      }
    }
    return { chunks: chunks(), state };
  }
  const first = async (items) => {
    for await (const item of items) return item;
  };
  const form = { type: 'object', properties: { a: { type: 'string' }, file: FILE } };
  const upload = `${part('file', TEXT, 'f')}--b--`;
  const spool = diskSpool(fs, tmpdir());

  test.each([
    ['JSON', 'application/json', 'json', `"${TEXT}"`, (body) => body],
    ['JSON of a known length', 'application/json', 'json', `"${TEXT}"`, (body) => body, {}, true],
    ['text', 'text/plain', 'text', TEXT, (body) => body],
    ['a form', 'application/x-www-form-urlencoded', 'form', `a=${TEXT}`, ({ a }) => a],
    ['a line', 'application/jsonl', 'lines', `"${TEXT}"\n`, first],
    ['an event', 'text/event-stream', 'eventData', `data: ${TEXT}\n\n`, first],
    ['a text part', MULTIPART, 'multipart', `${part('a', TEXT)}--b--`, ({ a }) => a],
    ['a file', MULTIPART, 'multipart', upload, ({ file }) => file.text()],
    [
      'a spooled file',
      MULTIPART,
      'multipart',
      upload,
      ({ file }) => file.text(),
      { spool, limits: { memoryBytes: 5000 } },
    ],
  ])('%s arrives whole, and its chunks are not kept', async (...row) => {
    const [, type, as, text, read, options, hasLength] = row;
    const schema = /form|multipart/.test(as) ? form : { type: 'string' };
    const handler = async ({ body }) => ({ status: 200, body: await read(body) });
    const answer = serve(operationOf(type, { as, schema }), handler, { bodyReaders, options });
    const { chunks, state } = trickle(text);
    const headers = hasLength ? { 'content-length': String(text.length) } : {};

    expect(await (await answer(post(type, ReadableStream.from(chunks), headers))).json()).toBe(
      TEXT,
    );
    expect(state.held).toBeLessThan(100);
  });

  test("nor does Node's request keep them", async () => {
    const { chunks, state } = trickle(TEXT);
    const bytes = await new NodeRequest(Readable.from(chunks), {}, '/', () => {}).bytes(1e6);

    expect(Buffer.from(bytes).toString()).toBe(TEXT);
    expect(state.held).toBeLessThan(100);
  });
});

describe('a streamed form', () => {
  const schema = {
    type: 'object',
    properties: {
      meta: { type: 'object' },
      files: { type: 'array', items: FILE },
      few: { type: 'array', maxItems: 3, items: FILE },
      one: FILE,
    },
  };
  async function send(names, more = {}) {
    let taken = 0;
    const answer = serve(
      operationOf(MULTIPART, { as: 'streamedMultipart', schema: { ...schema, ...more } }),
      async ({ body }) => {
        for await (const { field } of body.files) taken += Number(field !== '');
        return { status: 200 };
      },
      { bodyReaders },
    );
    const parse = vi.spyOn(JSON, 'parse');
    const parts = [part('meta', '{"a":1}'), ...names.map((name) => part(name, 'x', 'f'))];
    const { status } = await answer(post(MULTIPART, `${parts.join('')}--b--`));
    const parses = parse.mock.calls.filter(([text]) => text === '{"a":1}').length;
    parse.mockRestore();
    return { status, taken, parses };
  }
  const many = (nameAt) => Array.from({ length: 200 }, (_, index) => nameAt(index));

  test('keeps a readOnly file from the handler', async () => {
    const stamp = { ...FILE, readOnly: true };
    const properties = { ...schema.properties, stamp, stamps: { type: 'array', items: stamp } };

    expect(await send(['stamp', 'one', 'stamps'], { properties })).toMatchObject({
      status: 200,
      taken: 1,
    });
  });

  test.each([
    ['one name', () => 'files'],
    ['numbered names', (index) => `files[${index}]`],
    ['undeclared names', (index) => `other${index}`],
  ])('does not read its fields again for each file of %s', async (_, nameAt) => {
    expect(await send(many(nameAt))).toEqual({ status: 200, taken: 200, parses: 3 });
  });

  test.each([
    [many(() => 'few'), {}, 3],
    [['files', 'one', 'files', 'one'], {}, 3],
    [['files', 'files', 'other'], { unevaluatedProperties: false }, 2],
    [['a1', 'a2', 'b'], { patternProperties: { '^a': FILE }, additionalProperties: false }, 2],
  ])('refuses a file too many before the handler has it (%#)', async (names, more, taken) => {
    expect(await send(names, more)).toMatchObject({ status: 400, taken });
  });
});

test('a refusal does not repeat a long key', async () => {
  const type = 'application/x-www-form-urlencoded';
  const schema = { type: 'object', properties: { a: { type: 'object' } } };
  const answer = serve(operationOf(type, { as: 'form', schema }), () => {}, { bodyReaders });
  const key = `a[${'k'.repeat(100_000)}]`;
  const response = await answer(post(type, `${key}=1&${key}[b]=2`));

  expect(response.status).toBe(400);
  expect((await response.text()).length).toBeLessThan(1000);
});

test('items that only begin like JSON cost no exception each', async () => {
  const type = 'application/x-www-form-urlencoded';
  const schema = { properties: { a: { type: 'array', items: { type: ['object', 'string'] } } } };
  const content = { as: 'form', schema, encoding: { a: { explode: false } } };
  const handler = ({ body }) => ({ status: 200, body: body.a.slice(-2) });
  const answer = serve(operationOf(type, content), handler, { bodyReaders });
  const parse = vi.spyOn(JSON, 'parse');
  onTestFinished(() => parse.mockRestore());
  const response = await answer(post(type, `a=${'{"a"},'.repeat(1000)}{"a":1}`));

  expect(parse.mock.results.filter((result) => result.type === 'throw')).toEqual([]);
  expect(await response.json()).toEqual(['{"a"}', { a: 1 }]);
});

test('deep JSON that a repeated key replaces is no 500, also with exact integers', async () => {
  const answer = serve({ body: jsonOf({}) }, () => ({ status: 200 }), { int64 });
  const deep = '['.repeat(100_000) + ']'.repeat(100_000);

  expect((await answer(postJson(`{"a":${deep},"a":9007199254740993}`))).status).toBeLessThan(500);
  expect((await answer(postJson(`{"a":${deep},"b":9007199254740993}`))).status).toBe(400);
});

describe('slow uploads', () => {
  async function begin(onRequest) {
    vi.useFakeTimers({ toFake: ['setInterval', 'performance'] });
    const server = createServer(onRequest).listen(0, '127.0.0.1');
    allowSlowUploads(server);
    await once(server, 'listening');
    const client = connect(server.address().port, '127.0.0.1').on('error', () => {});
    onTestFinished(() => void (vi.useRealTimers(), client.destroy(), server.close()));
    client.write('POST / HTTP/1.1\r\nHost: test\r\nContent-Length: 90000000\r\n\r\n');
    const [request] = await once(server, 'request');
    const sendThenWait = async (bytes, minutes) => {
      client.write(Buffer.alloc(bytes));
      await once(request, 'data');
      vi.advanceTimersByTime(minutes * 60_000);
    };
    return { server, client, socket: request.socket, sendThenWait };
  }

  test('a body may take an hour while it keeps coming, but not trickle', async () => {
    const { server, client, socket, sendThenWait } = await begin((request) => request.resume());
    for (let step = 0; step < 15; step++) await sendThenWait(1024, 4);
    expect([server.requestTimeout, server.headersTimeout]).toEqual([0, 60_000]);
    expect(socket.destroyed).toBe(false);

    await sendThenWait(1, 2);
    expect(String(await once(client, 'data'))).toMatch(/^HTTP\/1.1 408/);
  });

  test('a client is not dropped while the server does not read', async () => {
    const { client, socket } = await begin(() => {});
    client.write(Buffer.alloc(1_000_000));
    while (!socket.isPaused()) await setImmediate();
    vi.advanceTimersByTime(3_600_000);

    expect(socket.destroyed).toBe(false);
  });

  test('a request that stalls after its answer is dropped too', async () => {
    const { client, socket } = await begin((_, response) => response.end());
    await once(client, 'data');
    vi.advanceTimersByTime(302_000);

    expect(socket.destroyed).toBe(true);
  });

  test("the app's own timeout is kept", () => {
    const server = createServer({ requestTimeout: 90_000 });
    allowSlowUploads(server);

    expect(server.requestTimeout).toBe(90_000);
  });
});
