import { readApi } from '@gen/core';
import { expect, test } from 'vitest';
import { CONSTRUCTS, OTHER_FILE, PRELUDE } from './constructs.ts';
import { bodyOf, documentOf, judgeOf, sending } from './support.ts';

const CONFIG = JSON.stringify({
  compilerOptions: { lib: ['es2023'], module: 'preserve', types: [] },
});
const read = (type, more = '', warnings = []) =>
  documentOf(
    {
      'api.ts': `${PRELUDE}\n${more}\n${sending(type)}`,
      'money.ts': OTHER_FILE,
      'tsconfig.json': CONFIG,
    },
    warnings,
  );

test.each(CONSTRUCTS)('%s', async (type, accepted, refused, more) => {
  const document = await read(type, more);
  const judge = judgeOf(document, bodyOf(document));

  expect(accepted.filter((value) => !judge(value))).toEqual([]);
  expect(refused.filter((value) => judge(value))).toEqual([]);
});

test.each([
  ['Page<Pet>', ['Pet', 'PetPage']],
  ['Page<Pet[]>', ['Pet', 'PetListPage']],
  ['Page<Partial<Pet>>', ['PartialPetPage']],
  ['Page<Pet | null>', ['Pet', 'PetOrNullPage']],
  ["Page<Pet['id']>", ['PetIdPage']],
  ['Page<string>', ['StringPage']],
  ['{ a?: Status; b: Email | null }', ['Email', 'Status']],
  ['[PetPage, Page<Pet>]', ['Pet', 'PetPage'], 'type PetPage = Page<Pet>;'],
  ['[PetPage, Page<Pet>]', ['Pet', 'PetPage', 'PetPage2'], 'interface PetPage { a: 1 }'],
  ['[Theirs, Address]', ['Address', 'MoneyAddress'], 'interface Address { city: string }'],
  ['Row', ['Order'], '/** @name Order */\ninterface Row { a: 1 }'],
  [
    'Shape',
    ['CircleShape', 'Shape', 'Square'],
    "interface Square { kind: 'square' } type Shape = { kind: 'circle' } | Square;",
  ],
])('%s has the schemas %j', async (type, names, more) => {
  expect(Object.keys((await read(type, more)).components.schemas)).toEqual(names);
});

test('a union keeps its order, and gets its discriminator', async () => {
  const { components } = await read(
    '[Early, Late, Shape]',
    `type Early = 'b' | 'a'; type Late = 'a' | 'c' | 'b';
    type Shape = { kind: 'square'; n: 1 } | { kind: 'circle' | 'disc' };`,
  );

  expect(components.schemas.Late.enum).toEqual(['a', 'c', 'b']);
  expect(components.schemas.Shape.discriminator).toEqual({
    propertyName: 'kind',
    mapping: {
      square: '#/components/schemas/SquareShape',
      circle: '#/components/schemas/CircleShape',
      disc: '#/components/schemas/CircleShape',
    },
  });
});

test('comments give prose, defaults, examples and extensions', async () => {
  const document = await read(
    `{
      /**
       * Ask @admin, or see {@link Pet} and \`@minimum\`.
       * @default 5
       * @example "a @format b"
       * @deprecated Use b.
       * @see elsewhere
       * @x-order { at: 1 }
       */
      a?: string;
      /** @default Color.Green @writeOnly */
      b?: Color;
      /** @maximum 9223372036854775807 */
      c: bigint;
    }`,
    "enum Color { /** Warm. */ Red = 'r', Green = 'g' }",
  );

  expect(bodyOf(document).properties).toEqual({
    a: {
      type: 'string',
      description: 'Ask @admin, or see `Pet` and `@minimum`.\n\nDeprecated: Use b.',
      default: '5',
      examples: ['a @format b'],
      deprecated: true,
      'x-order': { at: 1 },
    },
    b: { $ref: '#/components/schemas/Color', default: 'g', writeOnly: true },
    c: { type: 'integer', format: 'int64', maximum: 2n ** 63n - 1n },
  });
  expect(document.components.schemas.Color).toMatchObject({
    'x-enum-varnames': ['Red', 'Green'],
    'x-enum-descriptions': ['Warm.', ''],
  });
});

test("a Zod type's shape is read, with a warning", async () => {
  const document = await read(
    'User',
    `import { z } from 'zod';
    const User = z.object({ name: z.string().min(3), /** @minimum 0 */ age: z.number().optional(), role: z.enum(['a', 'b']) });
    type User = z.infer<typeof User>;`,
    ['unread-constraints'],
  );
  const judge = judgeOf(document, bodyOf(document));

  expect(
    [
      { name: '', role: 'a' },
      { name: '', role: 'c' },
      { name: '', role: 'a', age: -1 },
    ].map((one) => judge(one)),
  ).toEqual([true, false, false]);
});

test('a chain of 3,000 types needs no stack', async () => {
  const chain = Array.from(
    { length: 3000 },
    (_, at) => `interface T${at} { next?: T${(at + 1) % 3000} }`,
  );

  expect(Object.keys((await read('T0', chain.join('\n'))).components.schemas)).toHaveLength(3000);
});

test('unnamed types that share their parts are not copied without bound', async () => {
  const names = Array.from({ length: 12 }, (_, at) => `T${at}`);
  const links = names.map((name) => `to${name}: ${name}`).join('; ');
  const layers = names.map((_, at) => `type L${at + 1}<T> = Two<Two<L${at}<T>>>;`);
  const document = await read(
    '[Deep<T0>, L12<1>]',
    `${names.map((name) => `interface ${name} { ${links} }`).join('\n')}
    type Deep<T> = { [K in keyof T]?: Deep<T[K]> };
    type Two<T> = Record<'a' | 'b', T>;
    type L0<T> = T;
    ${layers.join('\n')}`,
  );

  expect(JSON.stringify(document).length).toBeLessThan(500_000);
});

test('a name in another script reaches the generated code', async () => {
  const document = await read(
    'Питомец',
    'interface Питомец { owner: 用户 }\ninterface 用户 { id: 1 }',
  );
  const { api } = await readApi(document);

  expect(api.types.map(({ id }) => id).sort()).toEqual(['Питомец', '用户']);
});

test.each(['\r\n', '\r'])('lines may end in %j', async (end) => {
  const text = `interface T {\n/**\n * A name.\n * @minLength 2\n */\nname: string }${sending('T')}`;

  expect(await documentOf(text.replaceAll('\n', end))).toEqual(await documentOf(text));
});
