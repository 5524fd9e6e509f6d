// What every client must take from a loose server, and send to a strict one.
import { expect, test } from 'vitest';
import { CHARSETS, FILE_NAMES, NOISY_EVENTS } from '../../src/loose.ts';

const PROBLEM = 'application/problem+json';
const LOG = { body: { rank: { title: null }, note: null } };

const REQUESTS = {
  putCrew: { body: [] },
  getBuoy: { path: { id: 1 } },
  addLog: LOG,
  addBerth: { body: {} },
};
const requestOf = (operation) => REQUESTS[operation] ?? {};

export const sending =
  (status, type, body?, headers = {}) =>
  (response) =>
    response.writeHead(status, { 'content-type': type, ...headers }).end(body);

/** The head and the content of each part. */
const partsIn = ({ headers, body }) =>
  body
    .split(`--${headers['content-type'].split('boundary=')[1]}`)
    .slice(1, -1)
    .map((part) => part.replace('Content-Disposition: form-data; ', '').slice(2, -2).split('\r\n'));

/** `serve(answer, config, variant)` starts a raw server, and gives it with a client's `call`. Gives `sent`, for further tests. */
export function looseTests(serve) {
  const got = async (operation, request, ...answer) =>
    (await serve(sending(...answer))).call(operation, request);
  async function sent(operation, request, variant?) {
    const { call, requests } = await serve(undefined, {}, variant);
    await call(operation, request).catch((error) => expect(error.status).toBe(204));
    return requests[0];
  }

  test.each(FILE_NAMES)('keeps the type and the name of a download: %s', async (header, file) => {
    const headers = { 'content-disposition': header };
    const { body } = await got(
      'download',
      { path: { id: 'a' } },
      200,
      'application/pdf',
      '%PDF',
      headers,
    );

    expect([body.type, body.name, await body.text()]).toEqual(['application/pdf', file, '%PDF']);
  });

  test.each([
    ['getBuoy', 404, `${PROBLEM}; charset=utf-8`, { title: 'No' }, 'application/json'],
    ['getBuoy', 200, PROBLEM, { colour: 'red' }, 'application/json'],
    ['getCrew', 400, PROBLEM, { why: 'late' }],
    ['getCrew', 200, 'Text/JSON', ['Ada']],
    ['getCrew', 200, 'application/x-amz-json-1.1', ['Ada']],
    ['addBerth', 200, 'application/json', { id: 1 }],
    ['putCrew', 200, 'text/html', { title: 'mate' }],
    ['getBerth', 200, 'application/json', { old: 'a' }, 'application/json; v=1.0'],
    [
      'getBerth',
      200,
      'application/json;charset=utf-8;V="2.0"',
      { fresh: 1 },
      'application/json; v=2.0',
    ],
    ['getBerth', 200, 'text/json; v=2.0', { fresh: 1 }, 'application/json; v=2.0'],
  ])('takes the JSON of %s (%i) as %s', async (operation, status, type, body, contentType?) => {
    const result = await got(operation, requestOf(operation), status, type, JSON.stringify(body));

    expect([result.status, result.body, result.contentType]).toEqual([status, body, contentType]);
  });

  test.each([
    ['getBuoy', 200, PROBLEM],
    ['getCrew', 200, PROBLEM],
    ['getCrew', 400, PROBLEM],
    ['putCrew', 200, PROBLEM],
    ['exportNets', 200, PROBLEM],
    ['getCrew', 200, 'application/x-ndjson'],
    ['getBerth', 200, 'application/json; v=3.0'],
  ])('passes off nothing else as the body of %s (%i): %s', async (operation, status, type) => {
    await expect(
      got(operation, requestOf(operation), status, type, '{"detail":"No"}'),
    ).rejects.toMatchObject({
      name: 'UndecodableBodyError',
      problem: type === PROBLEM ? { detail: 'No' } : undefined,
    });
  });

  test.each(CHARSETS)('decodes text/csv%s', async (parameters, bytes) => {
    for (const operation of ['exportNets', 'getLog'])
      expect((await got(operation, {}, 200, `text/csv${parameters}`, bytes)).body).toBe('grün');
  });

  test.each([
    [
      'addLog',
      'application/x-www-form-urlencoded; charset=latin1',
      'name=gr%FCn+a',
      { name: 'grün a' },
    ],
    ['addLog', 'text/xml; charset=latin1', '<Rank><title>ü</title></Rank>', { title: 'ü' }],
    [
      'addLog',
      'application/xml',
      '<?xml version="1.0" encoding="latin1"?><Rank><title>ü</title><since>1</since></Rank>',
      { title: 'ü', since: 1 },
    ],
    ['addBerth', 'application/json; charset=none', '{"id":1}', { id: 1 }],
    ['forecast', 'text/event-stream; charset=latin1', 'data: {"word":"ü"}\n\n', [{ word: 'ü' }]],
  ])('decodes the answer of %s in %s', async (operation, type, text, body) => {
    expect(
      (await got(operation, requestOf(operation), 200, type, Buffer.from(text, 'latin1'))).body,
    ).toEqual(body);
  });

  test('ends a stream at [DONE], and skips what is no item', async () => {
    const { call, requests } = await serve((response) =>
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write(NOISY_EVENTS),
    );

    expect((await call('forecast')).body).toEqual([{ word: 'sun' }, { word: 'rain' }]);
    await expect.poll(() => requests[0].isClosed).toBe(true);
  });

  test('skips no event that is declared', async () => {
    const events = (operation, text) => got(operation, {}, 200, 'text/event-stream', `${text}\n\n`);
    const text =
      'event: ping\ndata: x\n\nevent: note\ndata: [DONE]\n\nevent: note\ndata:\n\ndata: [DONE]';

    expect((await events('followTides', text)).body).toEqual([
      { event: 'note', data: '[DONE]' },
      { event: 'note', data: '' },
    ]);
    await expect(events('followTides', 'event: level\ndata: x')).rejects.toThrow("can't be read");
    await expect(events('forecast', 'data: x')).rejects.toThrow("can't be read");
  });

  test.each([
    [undefined, ['a'], 'application/json; v=1', '5'],
    ['application/json; v=2', ['a'], 'application/json; v=2', '5'],
    ['text/csv; charset=iso-8859-1', 'grün', 'text/csv; charset=iso-8859-1', '4'],
    ['text/csv; charset=iso-8859-1', '€', 'text/csv; charset=utf-8', '3'],
  ])('sends %s with %j', async (contentType, body, type, length) => {
    expect((await sent('putCrew', { contentType, body })).headers).toMatchObject({
      'content-type': type,
      'content-length': length,
    });
  });

  test('gives each part its media type, and a name to files alone', async () => {
    const scan = new File(['x'], 'a"\r\n.png');
    const page = new File(['y'], 'b.gif', { type: 'image/gif' });

    expect(partsIn(await sent('upload', { body: { scan, meta: { scale: 2 } } }))).toEqual([
      ['name="meta"', 'Content-Type: application/json', '', '{"scale":2}'],
      ['name="scan"; filename="a%22%0D%0A.png"', 'Content-Type: image/png', '', 'x'],
    ]);
    expect(partsIn(await sent('addLog', { body: { ...LOG.body, page, rows: 'ü' } }))).toEqual([
      ['name="rank"', 'Content-Type: application/json', '', '{"title":null}'],
      ['name="note"', '', ''],
      ['name="rows"', 'Content-Type: text/csv; charset=utf-8', '', 'ü'],
      ['name="page"; filename="b.gif"', 'Content-Type: image/gif', '', 'y'],
    ]);
  });

  test('leaves null out of a form', async () => {
    const body = { boat: 'Ark', remark: null, depth: null };

    expect((await sent('submit', { body })).body).toBe('boat=Ark');
    expect(partsIn(await sent('postMoorings', { body: { ...body, photo: null } }))).toEqual([
      ['name="boat"', '', 'Ark'],
    ]);
  });

  test('leaves null out of parameters, or sends it empty where it is required', async () => {
    const rank = { title: null, since: null };
    const crew = { kids: [{ age: 3 }], rank: null };
    const search = await sent('search', {
      query: { offset: null, owner: null, crew, paging: { cursor: null, size: 2 } },
    });
    const ranks = await sent('findRanks', {
      path: { at: [null, 'a'] },
      query: { names: ['a', null, 'b'], flat: rank, deep: { ranks: [rank] } },
      headers: { 'X-Rank': rank },
    });

    expect([decodeURI(search.url), decodeURI(ranks.url), ranks.headers['x-rank']]).toEqual([
      '/search?owner=&crew[kids][0][age]=3&size=2',
      '/ranks/;at=a?names=a,b&title=&deep[ranks][0][title]=',
      'title=',
    ]);
  });

  test('escapes of a reserved path value only what would leave its place', async () => {
    const file = (rest) => ({ path: { shelf: 'a:b', rest } });

    expect((await sent('getFile', file('a:b,c@d+%20/?#\\%'))).url).toBe(
      '/shelves/a%3Ab/files/a:b,c@d+%20%2F%3F%23%5C%25',
    );
    expect((await sent('findRanks', { path: { at: ['a:;', 'b,c'] } })).url).toBe(
      '/ranks/;at=a:%3B,b%2Cc',
    );
    await expect((await serve()).call('getFile', file('%2E%2e'))).rejects.toThrow(TypeError);
  });

  return { sent };
}
