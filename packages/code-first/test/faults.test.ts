import { formatDiagnostics, readApi, validateApi } from '@gen/core';
import { expect, test } from 'vitest';
import { make, optionsFor, sending } from './support.ts';

const typed = (lines) => `${lines}\n${sending('T')}`;
const method = (comment, signature) =>
  `export interface Things {\n/** ${comment} */\n${signature}; // here\n}`;
const lineOf = (text) => text.split('\n').findIndex((line) => line.includes('// here')) + 1;

test.each([
  ...[
    'Map<string, 1>',
    'Set<1>',
    '() => void',
    'symbol',
    'RegExp',
    'Promise<1>',
    'Uint8Array',
    'never',
    '(1 | undefined)[]',
    '[...1[], 2]',
    'File[][] | { a: File }',
  ].map((type) => ['unsupported-type', typed(`interface T { inner: {\n a: ${type}; // here\n} }`)]),
  ['unsupported-type', typed('class T {\n private a = 1; // here\n}')],
  ['unsupported-type', typed('interface N<X> {\n a: N<X[]>; b: N<[X]> } // here\ntype T = N<1>;')],
  ['unresolved-type', typed("import type { T } from './gone'; // here")],
  ['unresolved-type', typed("import type { B } from './gone'; // here\ninterface T extends B {}")],
  ['unresolved-type', typed('interface T {\n a: Gone | null; // here\n}')],
  ['unresolved-type', typed("interface A extends Gone { a: 1 } // here\ntype T = Omit<A, 'a'>;")],
  ['unresolved-type', typed("type T = Pick<{ a: 1 }, 'b'>; // here")],
  ['unresolved-type', typed("type T = { a: 1 }['b']; // here")],
  ['unresolved-type', typed("type T = { a: T['b']; b: T['a'] }; // here")],
  ['unresolved-type', typed('type T = T; // here')],
  ['unsupported-type', typed("type T = { a: 'x' } & { a: 'y' }; // here")],
  ...[
    'a: string; /** @minLength 1 */',
    'a: /** @minLength 1 */ string;',
    'a: Array</** @minLength 1 */ string>;',
    '/** @minLength 1 */ /** Prose. */ a: string;',
    "a: { /** @minLength 1 */ [K in 'b']: string };",
    '/** @minLength(1) */ a: string;',
    '/** @pattern /^a$/i */ a: string;',
  ].map((line) => ['invalid-tag', typed(`interface T {\n ${line} // here\n b: 1 }`)]),
  ['invalid-typescript', typed('interface T { a: ; } // here')],
  ['untyped-value', typed('interface T {\n a: any; // here\n}')],
  ['untyped-value', typed('interface T {\n a; // here\n}')],
  ['hidden-property', typed('interface T {\n /** @readOnly */\n a: 1; // here\n}')],
  ...['@minimun 1', 'Prose. @minimun 1', '@integer @maximun 1', '@whatever'].map((tag) => [
    'unknown-tag',
    typed(`interface T {\n /** ${tag} */ // here\n a: number }`),
  ]),
  ...[
    '@minimum one',
    '@minLength 1',
    '@format uuid',
    '@default "a"',
    '@multipleOf 0',
    '@security a',
    '@integer 3',
  ].map((tag) => ['invalid-tag', typed(`interface T {\n /** ${tag} */ // here\n a: number }`)]),
  ['invalid-tag', typed('interface T {\n /** @pattern ( */ // here\n a: string }')],
  ['invalid-tag', typed("interface T {\n /** @default c */ // here\n a: 'a' | 'b' }")],
  ['invalid-tag', typed('interface T {\n /** @format date */ // here\n a: Date }')],
  ['invalid-tag', 'export interface Things {\n/** `GET /a` @security key */ // here\na(): void }'],
  ['invalid-request', method('`GET /a/{id}`', 'a(): void')],
  ['invalid-request', method('`GET /a`', 'a(request: { path: { id: 1 } }): void')],
  ['invalid-request', method('`GET /a`', 'a(request: { qeury: { id: 1 } }): void')],
  ['invalid-request', method('`GET /a`', 'a(id: string): void')],
  ['invalid-request', method('`GET /a`', 'a(request: { query: Record<string, 1> }): void')],
  [
    'invalid-request',
    method('`GET /a`', 'a(request: { headers: { Authorization: string } }): void'),
  ],
  ['invalid-response', method('`GET /a`', 'a(): Promise<string | undefined>')],
  ['invalid-response', method('`GET /a`', 'a(): Promise<{ status: 200 } | { id: 1 }>')],
  [
    'invalid-response',
    method('`GET /a`', 'a(): Promise<{ status: 404 } | { status: 200; data: 1 }>'),
  ],
  ['invalid-response', method('`GET /a`', 'a(): Promise<{ status: 700 }>')],
  [
    'invalid-request',
    method('`GET /a`', 'a(request: { query: { a: 1 }; querystring: { b: 1 } }): void'),
  ],
  ['invalid-tag', method('`GET /a`', 'a(request: { /** @minimum 1 */ query: { a: 1 } }): void')],
  ['invalid-tag', 'export interface Things {\n/** `GET /a` @status 204 */ // here\na(): string }'],
  ['unsupported-type', method('`GET /a`', 'a(): Promise<File | { a: 1 }>')],
  ['unsupported-type', method('`GET /a`', 'a(): AsyncIterable<never>')],
  ['invalid-route', method('`GET /a/:id`', 'a(): void')],
  ['invalid-route', method('`GET /a?b=1`', 'a(): void')],
  ['repeated-route', method('`GET /a`', 'a(): void;\n/** `GET /a` */ b(): void')],
  ['not-an-operation', method('`GET /a`', 'a(): void;\n/** get /b */ b(): void')],
])('%s: %s', (code, text) => {
  const { diagnostics } = make(text);

  expect(
    diagnostics.map((one) => [one.code, one.place.file, one.position.line]),
    formatDiagnostics(diagnostics),
  ).toEqual([[code, 'api.ts', lineOf(text)]]);
});

test('a fault in another file is reported there, and all are in one run', () => {
  const { diagnostics, document } = make({
    'api.ts': `import type { T } from './t';${sending('T')}`,
    't.ts':
      "import { unrelated } from './gone';\nexport interface T {\n a: symbol;\n b: symbol;\n}",
  });

  expect(document).toBeUndefined();
  expect(diagnostics.map(({ place, position }) => `${place.file}:${position.line}`)).toEqual([
    't.ts:3',
    't.ts:4',
  ]);
});

test('later stages point to the TypeScript line too', async () => {
  const options = optionsFor({
    'api.ts': `import type { T } from './t';${sending('T')}`,
    't.ts': 'export interface T {\n /** @minimum 5 @default 1 */\n size?: number;\n}',
  });

  for (const { diagnostics } of [
    await readApi('api.ts', options),
    await validateApi('api.ts', options),
  ])
    expect(diagnostics).toMatchObject([
      {
        code: 'invalid-default',
        place: { file: 't.ts' },
        position: { line: 3, excerpt: ' size?: number;' },
      },
    ]);
});

test('the nearest tsconfig gives paths, and null counts without strict', async () => {
  const { document, inputs } = make({
    'tsconfig.json': '{ "extends": "./base.json" }',
    'base.json':
      '{ "compilerOptions": { "strict": false, "lib": ["es2020"], "types": [], "paths": { "@/*": ["./lib/*"] } } }',
    'api.ts': `import { T } from '@/t';\nthrow new Error('It ran.');${sending('T')}`,
    'lib/t.ts': 'export type T = string | null;',
  });

  expect(document.components.schemas.T).toEqual({ type: ['string', 'null'] });
  expect(inputs.filter((path) => /(base\.json|lib\/t\.ts)$/.test(path))).toHaveLength(2);
});
