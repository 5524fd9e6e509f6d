import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { elmToolchain } from '@gen/elm-tools';
import {
  gen,
  generateProject,
  readFiles,
  ROOT,
  run,
  scratchFolder,
  scriptsOf,
  writeFiles,
} from '@gen/harness';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { docComment } from '../src/syntax/comment.ts';

const CONFORMANCE = join(ROOT, 'tools/conformance/openapi.yaml');
const SHAPES = join(import.meta.dirname, 'shapes.yaml');
const CASES = join(ROOT, 'tools/corpus/test/cases');
const elm = elmToolchain();

async function project(name, spec, flags = []) {
  const folder = scratchFolder('elm-test', name);
  await generateProject('elm:client', spec, folder, flags);
  return folder;
}
const typecheck = (folder) => elm.run(scriptsOf(folder).typecheck, folder);
const unformatted = async (folder) =>
  JSON.parse(
    (await run('elm-format --validate --elm-version=0.19 generated', undefined, folder)).stdout,
  );

describe(`type-checked against the ${elm.packages} packages`, () => {
  test.each([
    ['conformance', CONFORMANCE, []],
    ['addresses', join(ROOT, 'tools/conformance/test/addresses/ferries.yaml'), []],
    ['loose', join(ROOT, 'tools/conformance/fixtures/loose.yaml'), []],
    ['shapes', SHAPES, ['--unknownEnums', '--module=Shop.Api']],
    ...readdirSync(CASES)
      .filter((name) => name.endsWith('.yaml'))
      .map((name) => [name, join(CASES, name), []]),
  ])('%s compiles, and is as elm-format leaves it', async (name, spec, flags) => {
    const folder = await project(name, spec, flags);

    expect(await typecheck(folder)).toMatchObject({ code: 0 });
    expect(await unformatted(folder)).toEqual([]);
  });

  test.each([
    CONFORMANCE,
    join(ROOT, 'tools/conformance/test/addresses/ferries.yaml'),
    join(ROOT, 'tools/conformance/fixtures/loose.yaml'),
  ])('keeps the released Request and Part for an older project (%#)', async (spec) => {
    const folder = await project('older', spec, ['--no-mediaTypeParameters', '--no-serverPaths']);

    expect(readFiles(folder)['generated/Api.elm']).not.toMatch(/TypedPart|serverPaths|#if/);
    expect(await typecheck(folder)).toMatchObject({ code: 0 });
    expect(await unformatted(folder)).toEqual([]);
  });

  test("uses the user's own types", async () => {
    const flags = ['--types.format:uuid=Own#Uuid', '--types.Money=Own#Money'];
    const spec = join(scratchFolder('elm-test', 'own-spec'), 'openapi.yaml');
    writeFiles(join(spec, '..'), {
      'openapi.yaml': `openapi: 3.1.0
paths:
  /a/{id}:
    get:
      parameters: [{ name: id, in: path, schema: { type: string, format: uuid } }]
      responses: { 200: { content: { application/json: { schema: { properties: { price: { $ref: '#/components/schemas/Money' } } } } } } }
components: { schemas: { Money: { properties: { cents: { type: integer } } } } }`,
    });
    const folder = await project('own', spec, flags);
    const declare = (name) =>
      `type ${name} = ${name} String\n${name.toLowerCase()}Decoder = D.map ${name} D.string\nencode${name} (${name} text) = E.string text\n`;
    writeFiles(folder, {
      'src/Own.elm': `module Own exposing (..)\nimport Json.Decode as D\nimport Json.Encode as E\n${declare('Uuid')}${declare('Money')}`,
    });

    expect(await typecheck(folder)).toMatchObject({ code: 0 });
    expect(readFiles(folder)['generated/Api/Types.elm']).toContain('price : Maybe Own.Money');
    expect(readFiles(folder)['generated/Api/A.elm']).toContain('Own.encodeUuid');
  });

  test.each([
    ['Api/Types.elm', '"R" Decode.int', '"R" Decode.string', 'TYPE MISMATCH'],
    ['Api/Types.elm', 'Encode.string value.name', 'Encode.text value.name', 'NAMING ERROR'],
    ['Api/Types.elm', '    | PetDog Dog\n', '    | PetDog Dog\n    | PetCow\n', 'MISSING PATTERNS'],
    ['Api/Types.elm', 'Decode.lazy (\\_ -> accountDecoder)', 'accountDecoder', 'CYCLIC DEFINITION'],
    ['Api.elm', ', tracker = call.tracker\n                , expect', ', expect', 'TYPE MISMATCH'],
  ])('a fault planted in %s is found: %j to %j', async (file, right, wrong, title) => {
    const folder = await project('planted', CONFORMANCE);
    const path = `generated/${file}`;
    writeFiles(folder, { [path]: readFileSync(join(folder, path), 'utf8').replace(right, wrong) });

    expect(await typecheck(folder)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(title),
    });
  });
});

test('any Markdown gives a comment that elm-format leaves alone, and that stays one', async () => {
  const pieces = [
    ...'*_`[]()<>#-+!\\{}&:@|~."',
    '**',
    '```',
    '1. ',
    '- ',
    '> ',
    '\n',
    '\n\n',
    '    ',
    ' ',
    ' ',
    'word',
    'Ünï',
    '-}',
    '{-',
    'http://a.example/b_c',
    '[a](https://a.example)',
    '&amp;',
    '<br>',
    'x'.repeat(60),
  ];
  const texts = await fc.sample(
    fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' }),
    { seed: 1, numRuns: 1500 },
  );
  const declarations = texts.map(
    (text, index) => `${docComment({ description: text.join('') })}a${index} =\n    1\n`,
  );
  const source = ['module A exposing (a0)\n\nimport B\n', ...declarations].join('\n\n');
  const folder = scratchFolder('elm-test', 'comments');
  writeFiles(folder, { 'A.elm': source });

  expect(await run('elm-format --yes --elm-version=0.19 A.elm', undefined, folder)).toMatchObject({
    code: 0,
  });
  const formatted = readFiles(folder)['A.elm'];
  expect(declarations.filter((declaration) => !formatted.includes(`\n${declaration}`))).toEqual([]);
});

test('maps the shapes of a description to those of Elm', async () => {
  const types = readFiles(await project('mapping', SHAPES))['generated/Api/Types.elm'].replace(
    /\s+/g,
    ' ',
  );

  for (const declaration of [
    'type alias Patch = { optional : Maybe String , nullable : Maybe String , both : Api.Field String , constructor : Maybe String , type_ : Maybe Int }',
    'type alias Point = ( Float, Float )',
    'type alias Labels = { size : Maybe Int , additional : Dict String String }',
    'type Forest = Forest (List Forest)',
    'type alias Payment = { amount : Int , variant : PaymentVariant }',
  ])
    expect(types).toContain(declaration);
  expect(types).not.toMatch(/: (Maybe )?Encode\.Value [,}]/);
});

test("warns of what elm/http can't do, with the place", async () => {
  const { stderr } = await gen([
    'elm:client',
    CONFORMANCE,
    '--directory',
    scratchFolder('elm-test', 'warnings'),
    '--verbose',
  ]);

  expect(stderr).toMatch(/openapi\.yaml:\d+:\d+: .*can't set a cookie/);
  expect(stderr).toMatch(/openapi\.yaml:\d+:\d+: .*can't stream events/);
});

test("leaves an app's elm.json as it is, and says what it lacks", async () => {
  const folder = scratchFolder('elm-test', 'existing');
  const manifest = JSON.stringify({
    'source-directories': ['src'],
    dependencies: { direct: { 'elm/core': '1.0.5', 'elm/json': '1.1.3' } },
  });
  writeFiles(folder, { 'elm.json': manifest });

  const { stdout } = await gen(['elm:client', SHAPES, '--directory', folder]);

  expect(stdout.match(/elm install \S+/g)).toEqual(
    ['bytes', 'file', 'http', 'url'].map((name) => `elm install elm/${name}`),
  );
  expect(stdout).toContain('Add "generated" to "source-directories"');
  expect(readFiles(folder)['elm.json']).toBe(manifest);
});
