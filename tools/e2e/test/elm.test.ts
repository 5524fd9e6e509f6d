import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildProject, NODE_SERVERS, SPEC, STYLE_TABLE } from '@gen/conformance';
import { readApi } from '@gen/core';
import { realElmToolchain } from '@gen/elm-tools';
import { generateProject, readFiles, ROOT, scratchFolder, writeFiles } from '@gen/harness';
import { Samples } from '@gen/runtime/mock/samples';
import { apiData } from '@gen/typescript/data';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openPage, serveWithApi } from './browser.ts';

const elm = await realElmToolchain();
const RGB = { R: 100, G: 200, B: 150 };
const AWKWARD = 'a/b?c#d&e=f+g%41 ,;.|[é😀]';
const FILE = { name: 'a.txt', type: 'text/plain', text: 'hello' };
const STYLES = STYLE_TABLE.filter(({ operation }) => !operation.startsWith('cookie'));

const OUTCOMES = {
  ...Object.fromEntries(
    STYLES.flatMap(({ operation, path, values }) => [
      [operation, values],
      [`${operation} url`, path],
    ]),
  ),
  awkward: { path: { color: AWKWARD, colors: [AWKWARD, 'x,y'], rgb: RGB } },
  dots: expect.stringMatching(/^BadRequest/),
  newline: expect.stringMatching(/^BadRequest/),
  values: {
    query: {
      page: 1,
      flag: false,
      ids: [1, 2],
      json: RGB,
      link: 'https://a.example/b?c=d&e#f+g',
      filter: { open: true, size: { min: 2.5 }, 'a b': 'c&d' },
    },
  },
  querystring: { querystring: RGB },
  null: { body: { name: 'Ada', password: 'x', nickname: null } },
  absent: { body: { name: 'Ada', password: 'x' } },
  tagged: { body: { kind: 'dog', name: AWKWARD } },
  'no body': {},
  text: { contentType: 'text/plain', body: 'grün' },
  form: {
    body: { name: AWKWARD, age: 3, agrees: true, tags: ['a', 'b,c'], codes: [1, 2], color: RGB },
  },
  bytes: { body: { text: 'raw' } },
  lines: { body: [{ n: 1, note: 'a\nb' }] },
  upload: { body: { force: true, sizes: [1, 2], color: RGB, file: FILE, extras: [FILE] } },
  basic: { principal: 'Zoë' },
  'both keys': { principal: { headerKey: 'header', queryKey: 'query' } },
  alternative: { principal: 'bearer' },
  'no credential': 'UndeclaredStatus 401',
  timeout: 'Timeout',
  undeclared: 'UndeclaredStatus 429',
  success: 'SendStatusNoContent',
  range: 'Failed (SendStatusClientError 418 { reason = "declared" })',
  default: 'Failed (SendStatusOther 503 "other")',
  problem: expect.stringMatching(/^BadBody path\/code/),
  json: 'SendMediaOkJson { b = Just 150, g = Just 200, r = 100 }',
  plain: 'SendMediaOkText "grün"',
  items: '[{ n = 1, note = Just "a\\nb" },{ n = 2, note = Nothing }]',
  download: 131_072,
  headers: 'Just "3"',
  rounding: expect.stringContaining('past 2^53'),
};

async function compile(folder, name, source) {
  writeFiles(folder, { [`src/${name}.elm`]: source });
  const { code, stderr } = await elm.run(
    `elm make src/${name}.elm --output=dist/${name}.cjs.js`,
    folder,
  );
  expect(code, stderr).toBe(0);
  return readFileSync(join(folder, `dist/${name}.cjs.js`), 'utf8');
}

/** Gives a function that decodes a value as a type, and encodes it again. */
async function roundTripper(name, spec, flags = []) {
  const folder = scratchFolder('e2e', name);
  await generateProject('elm:client', spec, folder, flags);
  const types = [
    ...readFiles(folder)['generated/Api/Types.elm'].matchAll(/^(\w+) : Decoder (\w+)$/gm),
  ];
  const trips = types.map(
    ([, decoder, type]) => `( "${type}", Decode.map Types.encode${type} Types.${decoder} )`,
  );
  const code = await compile(
    folder,
    'Trips',
    readFileSync(join(import.meta.dirname, '../fixtures/Trips.elm'), 'utf8').replace(
      '[]',
      `[ ${trips.join(', ')} ]`,
    ),
  );
  writeFiles(folder, { 'dist/trips.cjs': code.replace(/console\.warn\('Compiled in DEV.*/, '') });
  const { Elm } = createRequire(import.meta.url)(join(folder, 'dist/trips.cjs'));
  const trip = (type, value) =>
    new Promise((resolve) =>
      Elm.Trips.init({ flags: [type, JSON.stringify(value)] }).ports.report.subscribe(resolve),
    );
  return { trip, types: types.map(([, , type]) => type) };
}

describe.skipIf(!elm)(
  elm
    ? 'with the real Elm packages'
    : 'skipped: the elm/* packages are not in ELM_HOME, and the compiler could not download them',
  () => {
    const folder = scratchFolder('e2e', 'elm-calls');
    beforeAll(async () => {
      await generateProject('elm:client', SPEC, folder);
      const code = await compile(
        folder,
        'Calls',
        readFileSync(join(import.meta.dirname, '../fixtures/Calls.elm'), 'utf8'),
      );
      const start = `window.outcomes = {};
      const file = new File(['hello'], 'a.txt', { type: 'text/plain' });
      Elm.Calls.init({ flags: { baseUrl: '/api', file } }).ports.report.subscribe(([name, value]) => (outcomes[name] = value));`;
      writeFiles(folder, {
        'dist/index.html': `<meta charset="utf-8"><script src="calls.js"></script><script>${start}</script>`,
        'dist/calls.js': code,
      });
    });

    test.each(NODE_SERVERS)('the client calls $name from Chromium', async (definition) => {
      const server = await (await buildProject(definition, 'elm')).start();
      onTestFinished(() => server.stop());
      const { page, faults } = await openPage(await serveWithApi(join(folder, 'dist'), server.url));

      await expect.poll(() => page.evaluate('outcomes'), { timeout: 30_000 }).toEqual(OUTCOMES);
      expect(faults).toEqual([]);
    });

    test.each([
      ['conformance', SPEC],
      ['shapes', join(ROOT, 'packages/elm/test/shapes.yaml')],
    ])('sample data of every type of %s comes back as it was', async (name, spec) => {
      const { api } = await readApi(spec);
      const samples = new Samples(apiData(api, { everySchema: true }));
      const { trip, types } = await roundTripper(`elm-trips-${name}`, spec);
      const declared = api.types.filter(({ origin }) => origin === 'declared');

      for (const { id, directions } of declared)
        for (const direction of directions === 'different' ? ['response', 'request'] : ['response'])
          for (let seed = 0; seed < 12; seed++) {
            const type =
              direction === 'request' ? `${id}Input` : types.includes(id) ? id : `${id}Model`;
            const value = samples
              .sampler(direction)
              .sample({ $ref: id }, String(seed), { dynamic: true });
            expect(await trip(type, value), type).toEqual({ value });
          }
      expect(declared.length).toBeGreaterThan(10);
    });

    test('a wrong value is an error, unless an enum may keep it', async () => {
      const spec = join(ROOT, 'packages/elm/test/shapes.yaml');
      const [strict, open] = [
        await roundTripper('elm-strict', spec),
        await roundTripper('elm-open', spec, ['--unknownEnums']),
      ];

      for (const [type, value] of [
        ['Patch', { nullable: null, optional: 1 }],
        ['Patch', { nullable: null, optional: null }],
        ['Patch', {}],
        ['Labels', []],
        ['Color', 'blue'],
        ['Level', 3],
      ])
        expect(await strict.trip(type, value)).toHaveProperty('error');
      for (const value of [{ nullable: null }, { nullable: 'a', both: null }])
        expect(await strict.trip('Patch', value)).toEqual({ value });
      expect([await open.trip('Color', 'blue'), await open.trip('Level', 3)]).toEqual([
        { value: 'blue' },
        { value: 3 },
      ]);
    });
  },
);
