import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { CHARSETS, FILE_NAMES, LOOSE_SPEC, NOISY_EVENTS } from '@gen/conformance';
import { realElmToolchain } from '@gen/elm-tools';
import { generateProject, scratchFolder, writeFiles } from '@gen/harness';
import { expect, onTestFinished, test } from 'vitest';
import { openPage } from './browser.ts';

const elm = await realElmToolchain();
const PROBLEM = 'application/problem+json';
const NO = '{"detail":"No"}';
// It holds the boundary that would be chosen first.
const SCAN = `x\r\n--${'a'.repeat(40)}\r\n`;

const ANSWERS = [
  ...FILE_NAMES.map(([disposition, name = '']) => [
    ['download', 200, 'application/pdf', '%PDF', { 'content-disposition': disposition }],
    `4|application/pdf|${name}`,
  ]),
  ...CHARSETS.flatMap(([parameters, bytes]) => [
    [['exportNets', 200, `text/csv${parameters}`, bytes], '"grün"'],
    [['getLog', 200, `text/csv${parameters}`, bytes], 'GetLogOkText "grün"'],
  ]),
  [['getLog', 200, 'text/csv; charset=cp1252', Buffer.of(0x80, 0x9f)], 'GetLogOkText "€Ÿ"'],
  [['getLog', 200, 'text/csv; charset=koi8-r', Buffer.of(0xc1)], 'BadBody Nothing'],
  [['getLog', 200, 'image/png', 'x'], 'GetLogOkBytes <1 bytes>'],
  [['getBuoy', 404, PROBLEM, NO], expect.stringMatching(/^Failed \(GetBuoyNotFound .*"No"/)],
  [['getBuoy', 200, PROBLEM, NO], 'BadBody Just "No"'],
  [['getCrew', 400, PROBLEM, NO], 'BadBody Just "No"'],
  [['getCrew', 400, PROBLEM, '{"why":"late"}'], expect.stringContaining('{ why = "late" }')],
  [['getCrew', 200, 'Text/JSON', '["Ada"]'], '["Ada"]'],
  [['getCrew', 200, 'text/html', '["Ada"]'], 'BadBody Nothing'],
  [['exportNets', 200, PROBLEM, NO], 'BadBody Just "No"'],
  [['addBerth', 200, 'application/json', '{"id":1}'], '{ id = Just 1 }'],
  [['putCrew', 200, 'text/html', '{"title":"mate"}'], '{ since = Absent, title = Just "mate" }'],
  [['getBerth', 200, 'application/json', '{"old":"a"}'], 'GetBerthOkJsonV1_0 { old = "a" }'],
  [['getBerth', 200, 'text/json;V="2.0"', '{"fresh":1}'], 'GetBerthOkJsonV2_0 { fresh = 1 }'],
  [['getBerth', 200, 'application/json; v=3.0', '{"old":"a"}'], 'BadBody Nothing'],
  [['forecast', 200, 'text/event-stream', NOISY_EVENTS], 'Ok [{ word = "sun" },{ word = "rain" }]'],
  [['%2E%2e', 204, ''], expect.stringMatching(/^BadRequest/)],
];

const REQUESTS = {
  addBerth: {
    accept: 'application/vnd.harbour+json; version=2',
    'content-type': 'application/json; v=2.0',
  },
  getBerth: { accept: 'application/json; v=1.0, application/json; v=2.0' },
  putCrew: { 'content-type': 'application/json; v=2' },
  putCsv: { 'content-type': 'text/csv; charset=iso-8859-1', 'content-length': '4' },
  upload: {
    parts: [
      'name="meta"\r\nContent-Type: application/json\r\n\r\n{"scale":2}',
      `name="scan"; filename="a%22.png"\r\nContent-Type: image/png\r\n\r\n${SCAN}`,
    ],
  },
  trackedUpload: { parts: ['name="meta"\r\n\r\n{"scale":2}', expect.stringContaining(SCAN)] },
  addLog: {
    parts: [
      'name="rank"\r\nContent-Type: application/json\r\n\r\n{"title":null,"since":null}',
      'name="note"\r\n\r\n',
      'name="rows"\r\nContent-Type: text/csv; charset=utf-8\r\n\r\nü',
    ],
  },
  postMoorings: { parts: ['name="boat"\r\n\r\nArk'] },
  submit: { body: 'boat=Ark' },
  search: { url: '/api/search?owner=&crew%5Bkids%5D%5B0%5D%5Bage%5D=3&size=2' },
  findRanks: {
    url: '/api/ranks/;at=a:%3B,b%2Cc?names=a,b&title=&deep%5Branks%5D%5B0%5D%5Btitle%5D=',
    'x-rank': 'title=',
  },
  'a:b,c@d+%20/?#\\%': { url: '/api/shelves/a%3Ab/files/a:b,c@d+%20%2F%3F%23%5C%25' },
};

async function buildPage() {
  const folder = scratchFolder('e2e', 'elm-loose');
  await generateProject('elm:client', LOOSE_SPEC, folder);
  const start = `const { ports } = Elm.Loose.init({ flags: [new File([${JSON.stringify(SCAN)}], 'a".png')] });
    let settle;
    ports.report.subscribe((outcome) => settle(outcome));
    window.call = (name) => new Promise((resolve) => ((settle = resolve), ports.calls.send(name)));`;
  writeFiles(folder, {
    'src/Loose.elm': readFileSync(join(import.meta.dirname, '../fixtures/Loose.elm'), 'utf8'),
    'dist/index.html': `<!doctype html><meta charset="utf-8"><script src="loose.js"></script><script>${start}</script>`,
  });
  const { code, stderr } = await elm.run('elm make src/Loose.elm --output=dist/loose.js', folder);
  expect(code, stderr).toBe(0);
  return join(folder, 'dist');
}

test.skipIf(!elm)('the Elm client takes what real servers send, and is strict itself', async () => {
  let [answer, seen] = [[], {}];
  const folder = await buildPage();
  // It serves the page too, since a proxy would spell the bytes of a header anew.
  const server = createServer(async (request, response) => {
    if (!request.url.startsWith('/api/'))
      return response.end(
        readFileSync(join(folder, request.url === '/' ? 'index.html' : 'loose.js')),
      );
    const body = String(await buffer(request));
    const parts = body
      .split(`--${request.headers['content-type']?.split('boundary=')[1]}`)
      .slice(1, -1)
      .map((part) => part.replace('Content-Disposition: form-data; ', '').slice(2, -2));
    seen = { ...request.headers, url: request.url, body, parts };
    const [status = 204, type = '', content, headers] = answer;
    response.writeHead(status, { 'content-type': type, ...headers }).end(content);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const { page, faults } = await openPage(`http://127.0.0.1:${server.address().port}`);
  const call = (name) => page.evaluate((one) => window.call(one), name);

  for (const [name, request] of Object.entries(REQUESTS)) {
    await call(name);
    expect.soft(seen, name).toMatchObject(request);
  }
  for (const [[name, ...sent], outcome] of ANSWERS) {
    answer = sent;
    expect.soft(await call(name), `${name} ${sent[1]}`).toEqual(outcome);
  }
  expect(faults).toEqual([]);
});
