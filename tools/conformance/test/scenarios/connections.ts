import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { send } from '@gen/harness';
import { expect, onTestFinished } from 'vitest';
import { stateOf } from '../check.ts';
import { multipart, MULTIPART } from '../exchanges/notation.ts';

const PATIENCE = { timeout: 10_000 };
const state = (server) => stateOf(server, '/api');
const poll = (server, key) =>
  expect.poll(async () => (await state(server))[key] - server.before[key], PATIENCE);

/** Starts a request and leaves it open. */
function open(server, path, options = {}) {
  const outgoing = request(`${server.url}/api${path}`, { agent: false, ...options }).on(
    'error',
    () => {},
  );
  onTestFinished(() => void outgoing.destroy());
  return outgoing;
}

async function responseOf(outgoing) {
  const [response] = await once(outgoing.end(), 'response');
  return response.on('error', () => {});
}

function beginUpload(server, path) {
  const outgoing = open(server, path, { method: 'POST', headers: { 'content-type': MULTIPART } });
  outgoing.write(
    multipart(
      [
        ['force', 'true'],
        ['file', 'x'.repeat(500_000), 'a.txt'],
      ],
      { isComplete: false },
    ),
  );
  return outgoing;
}

/** A client that leaves is no error of the server's. Counts are taken from where the scenario begins. */
const logsNothing = (scenario) => async (server) => {
  const before = await state(server);
  await scenario({ ...server, before });
  expect((await state(server)).logged).toEqual(before.logged);
};

const cutsAndLogs = (path, message) => async (server) => {
  const before = await state(server);
  await expect(send(server.url, { path: `/api${path}` })).rejects.toThrow();
  expect((await state(server)).logged.at(-1)).toContain(message);
  await poll({ ...server, before }, 'openStreams').toBe(0);
};

export const connections = {
  'a download arrives whole': async (server) => {
    expect((await send(server.url, { path: '/api/streams/download?chunks=40' })).text).toHaveLength(
      40 * 65_536,
    );
  },

  'a download waits for its client, and stops when that leaves': logsNothing(async (server) => {
    const response = await responseOf(open(server, '/streams/download'));
    let before = -1;
    const hasStalled = async () => before === (before = (await state(server)).chunksSent);
    await expect.poll(hasStalled, { ...PATIENCE, interval: 200 }).toBe(true);
    expect(before).toBeLessThan(1000);

    response.destroy();
    await poll(server, 'openStreams').toBe(0);
  }),

  'a silent stream sends its head, and learns that its client has left': logsNothing(
    async (server) => {
      const response = await responseOf(open(server, '/streams/ticks?idle=true'));
      expect(response.headers['content-type']).toBe('text/event-stream');
      await poll(server, 'openStreams').toBe(1);

      response.destroy();
      await poll(server, 'openStreams').toBe(0);
    },
  ),

  'a download that fails is cut, and logged': cutsAndLogs(
    '/streams/download?chunks=2&fails=true',
    'the disk is gone',
  ),
  'an invalid item cuts its stream, and is logged': cutsAndLogs(
    '/streams/lines?breach=true',
    'body/1/n is required',
  ),

  'the signal aborts when the client leaves': logsNothing(async (server) => {
    const outgoing = open(server, '/hooks/waiting').end();
    await poll(server, 'openStreams').toBe(1);

    outgoing.destroy();
    await poll(server, 'aborts').toBe(1);
  }),

  'a spooled file is removed after the response': async (server) => {
    const outgoing = beginUpload(server, '/uploads/whole');
    await expect.poll(() => readdirSync(server.temporary), PATIENCE).toHaveLength(1);

    outgoing.write('\r\n--edge--\r\n');
    expect((await responseOf(outgoing)).resume().statusCode).toBe(200);
    await expect.poll(() => readdirSync(server.temporary), PATIENCE).toEqual([]);
  },

  'a spooled file is removed when the client leaves': logsNothing(async (server) => {
    const outgoing = beginUpload(server, '/uploads/whole');
    await expect.poll(() => readdirSync(server.temporary), PATIENCE).toHaveLength(1);

    outgoing.destroy();
    await expect.poll(() => readdirSync(server.temporary), PATIENCE).toEqual([]);
  }),

  'a streamed file reaches its handler as it comes, and ends when the client leaves': logsNothing(
    async (server) => {
      const outgoing = beginUpload(server, '/uploads/streamed');
      await poll(server, 'openStreams').toBe(1);
      expect(readdirSync(server.temporary)).toEqual([]);

      outgoing.destroy();
      await poll(server, 'openStreams').toBe(0);
    },
  ),

  'a client that sends all before it reads gets an early refusal': async (server) => {
    const socket = connect(new URL(server.url).port, '127.0.0.1').pause();
    onTestFinished(() => void socket.destroy());
    const head =
      'POST /api/secure/inherited HTTP/1.1\r\nHost: test\r\nContent-Type: application/json\r\nContent-Length: 12000000\r\n\r\n';
    await new Promise((resolve, reject) =>
      socket.on('error', reject).write(head + 'x'.repeat(12_000_000), resolve),
    );

    expect(String(await once(socket.resume(), 'data'))).toMatch(/^HTTP\/1.1 401/);
  },

  'a refused client that goes on sending is cut off': async (server) => {
    const socket = connect(new URL(server.url).port, '127.0.0.1')
      .on('error', () => {})
      .resume();
    onTestFinished(() => void socket.destroy());
    const write = (data) => new Promise((resolve) => socket.write(data, resolve));
    await write(
      'PUT /api/bodies/raw HTTP/1.1\r\nHost: test\r\nContent-Type: application/octet-stream\r\nContent-Length: 900000000\r\n\r\n',
    );

    let megabytes = 0;
    while (megabytes < 200 && !(await write(Buffer.alloc(1_000_000)))) megabytes++;
    expect(megabytes).toBeLessThan(100);
  },
};
