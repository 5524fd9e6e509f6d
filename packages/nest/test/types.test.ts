import { join } from 'node:path';
import { generateProject, ROOT, run, runScript, scratchFolder, writeFiles } from '@gen/harness';
import { beforeAll, expect, test } from 'vitest';

const IMPORTS = `import { ApiModule, type BooksApi, type BookInput, type GetBookRequest, type GetBookResponse } from '../generated/index.js';
export type Used = [typeof ApiModule, BooksApi, BookInput, GetBookRequest, GetBookResponse];\n`;

/** Each is a file of its own, with the error that the compiler must find in it. */
const MISTAKES = {
  'wrong-status': ['export const result: GetBookResponse = { status: 418 };', "'418'"],
  'wrong-body': [
    "export const result: GetBookResponse = { status: 200, body: { id: '1', title: 'A' } };",
    "'string' is not assignable to type 'number'",
  ],
  'missing-body': ['export const result: GetBookResponse = { status: 200 };', "'body' is missing"],
  'body-on-empty-status': [
    "export const result: GetBookResponse = { status: 404, body: { id: 1, title: 'A' } };",
    "'body' does not exist",
  ],
  'missing-handler': [
    "export class Books implements Omit<BooksApi, 'addBook' | 'listBooks'> {}",
    "'getBook' is missing",
  ],
  'missing-group': [
    'export const options: Parameters<typeof ApiModule.register>[0]["handlers"] = {};',
    "'books' is missing",
  ],
  'unknown-parameter': [
    'export const id = (request: GetBookRequest) => request.path.id;',
    "'id' does not exist",
  ],
  'read-only-in-request': [
    'export const id = (book: BookInput) => book.id;',
    "'id' does not exist",
  ],
};

const project = scratchFolder('nest-test', 'types');
let errors;

beforeAll(async () => {
  await generateProject('nest:server', join(ROOT, 'tools/harness/library.yaml'), project);
  expect(
    await run('tsc --noEmit --module esnext --moduleResolution bundler', undefined, project),
  ).toMatchObject({ code: 0 });
  writeFiles(project, {
    'src/tries/right.ts': `${IMPORTS}export const result: GetBookResponse = { status: 200, body: { id: 1, title: 'A' } };`,
    ...Object.fromEntries(
      Object.entries(MISTAKES).map(([name, [code]]) => [`src/tries/${name}.ts`, IMPORTS + code]),
    ),
  });
  errors = (await runScript(project, 'typecheck')).stdout.split(/\n(?=\S)/);
});

test.each(Object.entries(MISTAKES))('%s does not compile', (name, [, message]) => {
  expect(errors.filter((error) => error.includes(`/${name}.ts`))).toEqual([
    expect.stringContaining(message),
  ]);
});

test('all else does', () => {
  expect(
    errors.filter(
      (error) =>
        error.trim() && !Object.keys(MISTAKES).some((name) => error.includes(`/${name}.ts`)),
    ),
  ).toEqual([]);
});
