import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFiles, run, scratchFolder, writeFiles } from '@gen/harness';
import { setupServer } from 'msw/node';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { bundled, EVERY_OPTION, loaded, SHOP } from './projects.ts';

const home = scratchFolder('front-end', 'packed');
const folder = join(home, '../packed-fetch');
const TEXT = "'\\ `${a}` */ \u2028";

let shop;
beforeAll(async () => {
  const odd = {
    type: 'object',
    properties: {
      'a/~b': { type: 'integer', format: 'int64', maximum: '<large>' },
      ['__proto__']: { type: 'string', enum: [TEXT] },
    },
  };
  const more = [
    `    Odd: ${JSON.stringify(odd).replace('"<large>"', '9007199254740995').replace('\u2028', '\\u2028')}`,
    ...Array.from({ length: 1000 }, (_, index) => `    More${index}: { type: object }`),
  ];
  writeFiles(home, { 'openapi.yaml': `${readFileSync(SHOP, 'utf8')}${more.join('\n')}\n` });
  const flags = [...EVERY_OPTION, '--int64=bigint'];
  shop = await loaded('packed', 'fetch:client', join(home, 'openapi.yaml'), flags);
});

test('the data of a large API is written as JSON, and compiles', async () => {
  const files = readFiles(join(folder, 'src/generated'));

  for (const path of ['testing/data.ts', 'schemas/definitions.ts'])
    expect(files[path]).toMatch(/withParts\(.*JSON\.parse/);
  expect(await run('tsc --noEmit', undefined, folder)).toMatchObject({ code: 0, stdout: '' });
});

test('its schemas keep their texts and their exact bounds, and are still dropped one by one', async () => {
  const faults = (value) => shop.OddSchema['~standard'].validate(value).issues?.length ?? 0;
  const { text } = await bundled(
    folder,
    "export { OwnerSchema } from './src/generated/schemas/index.ts';",
  );

  expect(faults({ 'a/~b': 9007199254740995n, ['__proto__']: TEXT })).toBe(0);
  expect(faults({ 'a/~b': 9007199254740996n, ['__proto__']: 'other' })).toBe(2);
  expect(text).toContain('ownerDefinition');
  expect(text).not.toMatch(/petDefinition|oddDefinition/);
});

test('its handlers keep their dates', async () => {
  const server = setupServer(
    shop.createHandlers().on.listPets(({ query }) => ({
      status: 200,
      body: { pets: [{ id: query.since.getTime(), name: 'Rex' }] },
    })),
  );
  server.listen({ onUnhandledFrame: 'error' });
  onTestFinished(() => server.close());

  expect((await shop.listPets({}, { query: { since: new Date(7) } })).body.pets[0].id).toBe(7);
});
