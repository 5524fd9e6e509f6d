import { join } from 'node:path';
import { fuzzRuns, run, scratchFolder, writeFiles } from '@gen/harness';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { CLIENTS, connect, itemsOf, resultOf } from './connections.ts';
import { loaded } from './projects.ts';
import { makeShapes } from './shapes.ts';

const TIME = { type: 'string', format: 'date-time' };
const TIMES = { type: 'array', items: TIME };
const RANGE = { type: 'object', properties: { from: TIME, note: { type: 'string' } } };
const AT = new Date('2030-01-02T03:04:05.678Z');
const range = { from: AT, note: AT.toJSON() };

const { shapes, schemas } = await makeShapes(fuzzRuns(80));
const BODIES = [
  ...shapes.map(({ schema, value }) => [
    'application/json',
    { schema: { type: 'object', required: ['it'], properties: { it: schema } } },
    { it: value },
  ]),
  ['application/json', { schema: TIME }, AT],
  ['text/plain', { schema: TIME }, AT],
  ['application/x-www-form-urlencoded', { schema: RANGE }, range],
  [
    'multipart/form-data',
    { schema: { type: 'object', properties: { all: TIMES, range: RANGE } } },
    { all: [AT, AT], range },
  ],
  ['application/xml', { schema: { ...RANGE, xml: { name: 'range' } } }, range],
];
const STREAMS = [
  ['application/jsonl', { itemSchema: RANGE }, [range, range]],
  ['text/event-stream', { schema: RANGE }, [range]],
  ['text/event-stream', { schema: TIME }, [AT]],
  [
    'text/event-stream',
    {
      itemSchema: {
        type: 'object',
        required: ['data'],
        properties: {
          data: { type: 'string', contentMediaType: 'application/json', contentSchema: RANGE },
        },
      },
    },
    [{ data: range }],
  ],
];
const PARAMETERS = [
  { in: 'path', name: 'at', required: true, schema: TIME },
  { in: 'query', name: 'all', schema: TIMES },
  { in: 'query', name: 'range', style: 'deepObject', schema: RANGE },
  { in: 'query', name: 'json', content: { 'application/json': { schema: RANGE } } },
  { in: 'query', name: 'usual', schema: { ...TIME, default: AT.toJSON() } },
  { in: 'header', name: 'X-All', schema: TIMES },
  { in: 'cookie', name: 'at', schema: TIME },
];

const echo = ([mediaType, media], index) => {
  const content = { [mediaType]: media };
  const responses = { 200: { description: 'OK', content } };
  return [
    `/all/${index}`,
    { post: { operationId: `echo${index}`, requestBody: { required: true, content }, responses } },
  ];
};
const headers = { 'X-At': { schema: TIME }, 'X-All': { schema: TIMES } };
const home = scratchFolder('front-end', 'dates');
const spec = join(home, 'openapi.json');
writeFiles(home, {
  'openapi.json': JSON.stringify({
    openapi: '3.2.0',
    info: { title: 'Dates', version: '1' },
    paths: {
      ...Object.fromEntries([...BODIES, ...STREAMS].map(echo)),
      '/all/at/{at}': {
        get: {
          operationId: 'find',
          parameters: PARAMETERS,
          responses: { 204: { description: 'OK', headers } },
        },
      },
    },
    webhooks: { tick: { ...echo(['application/json', { schema: RANGE }], 'Hook')[1] } },
    components: { schemas },
  }),
});

let server, received;
const serverLog = [];
beforeAll(async () => {
  server = await loaded('dates', 'hono:server', spec, ['--dates=date', '--testing']);
  const handler = async ({ signal: _signal, ...request }) => {
    const isStream = request.body?.[Symbol.asyncIterator];
    received = isStream ? { body: await Array.fromAsync(request.body) } : request;
    if (!('body' in request)) return { status: 204, headers: { 'X-At': AT, 'X-All': [AT, AT] } };
    return { status: 200, body: received.body };
  };
  const names = ['find', ...[...BODIES, ...STREAMS].keys()].map((key) =>
    key === 'find' ? key : `echo${key}`,
  );
  const app = server.createApi({
    handlers: { all: Object.fromEntries(names.map((name) => [name, handler])) },
    validateResponses: true,
    features: [
      server.logs({ info: (line) => serverLog.push(line), error: console.error }, { bodies: true }),
    ],
  });
  vi.stubGlobal('fetch', (...args) => Promise.resolve(app.fetch(new Request(...args))));
});
afterAll(() => vi.unstubAllGlobals());

describe.each(CLIENTS)('between %s and a server', (target) => {
  let client, api;
  beforeAll(async () => {
    const flags = target === 'fetch:client' ? [] : ['--validateResponses', '--int64=bigint'];
    client = await loaded('dates', target, spec, ['--dates=date', ...flags]);
    api = connect(client, { baseUrl: 'http://dates.test' });
  });

  test('a body has a Date on both sides exactly where its schema has a date-time', async () => {
    for (const [index, [, , body]] of BODIES.entries()) {
      const result = await resultOf(client[`echo${index}`], api, { body });

      expect({ index, there: received.body, back: result.body }).toEqual({
        index,
        there: body,
        back: body,
      });
    }
  });

  test('so has each item of a stream', async () => {
    for (const [index, [, , body]] of STREAMS.entries()) {
      const back = await itemsOf(client[`echo${BODIES.length + index}`](api, { body }));

      expect({ index, there: received.body, back }).toEqual({ index, there: body, back: body });
    }
  });

  test('so have parameters, their defaults, and headers', async () => {
    const request = {
      path: { at: AT },
      query: { all: [AT, AT], range, json: range },
      headers: { 'X-All': [AT] },
      cookies: { at: AT },
    };

    expect((await resultOf(client.find, api, request)).headers).toEqual({
      'X-At': AT,
      'X-All': [AT, AT],
    });
    expect(received).toEqual({ ...request, query: { ...request.query, usual: AT } });
  });

  if (target === 'fetch:client')
    test("a client's log masks what the server's does", async () => {
      for (const [index, [, , body]] of BODIES.slice(0, shapes.length).entries()) {
        let entry;
        const middleware = [client.logger({ bodies: true, log: (one) => (entry = one) })];
        await client[`echo${index}`]({ ...api, middleware }, { body });
        const { request, response } = serverLog.at(-1);

        expect([entry.requestBody, entry.responseBody]).toEqual([request.body, response.body]);
      }
      expect(JSON.stringify(serverLog)).toContain('[masked]');
    });
});

test('a webhook has Dates too', async () => {
  const fetch = async (request) => Response.json(await request.json());

  expect(
    (await server.createWebhookSender({ fetch }).echoHook('http://hook.test', { body: range }))
      .body,
  ).toEqual(range);
});

test('sample data has Dates, and a test server compares them by their time', async () => {
  const stream = `sampleEcho${BODIES.length}Request`;
  await using stand = await server.createTestServer({ listen: false });
  stand.expect.find({ path: { at: new Date(AT) } });
  const statusAt = async (date) =>
    (await stand.fetch(`${stand.url}/all/at/${date.toJSON()}`)).status;

  expect(server.sampleFindRequest().query).toMatchObject({
    usual: AT,
    range: { from: expect.any(Date) },
  });
  expect((await Array.fromAsync(server[stream]().body))[0].from).toBeInstanceOf(Date);
  expect([await statusAt(new Date(0)), await statusAt(AT)]).toEqual([501, 204]);
  stand.reset();
});

test('each of those bodies has the type that the server declares', async () => {
  const code = (value) =>
    JSON.stringify(value, function (key, part) {
      return this[key] instanceof Date ? '<date>' : part;
    }).replaceAll('"<date>"', 'new Date()');
  const folder = join(home, '../dates-hono');
  const lines = BODIES.map(
    ([, , body], index) =>
      `export const v${index}: api.Echo${index}Request['body'] = ${code(body)};`,
  );
  writeFiles(folder, {
    'src/values.ts': ["import type * as api from './generated/index.js';", ...lines].join('\n'),
  });

  expect(await run('tsc --noEmit', undefined, folder)).toMatchObject({ code: 0, stdout: '' });
});
