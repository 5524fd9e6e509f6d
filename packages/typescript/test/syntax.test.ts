import { runInNewContext } from 'node:vm';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatCode } from '../src/output/format.ts';
import { docComment } from '../src/syntax/comment.ts';
import { Imports } from '../src/syntax/imports.ts';
import { stringLiteral } from '../src/syntax/literal.ts';
import { valueMember } from '../src/syntax/value.ts';

const SEEDED = { seed: 1, numRuns: 300 };
const awkward = fc.constantFrom(
  '*/',
  '/*',
  '`',
  '${a}',
  '\\',
  '\n',
  '\r',
  '\u2028',
  "'",
  '"',
  '@ts-nocheck',
  '\ud800',
  '\0',
  '*',
  '/',
  '\u202e',
);
const text = fc
  .array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 3 })))
  .map((parts) => parts.join(''));

test('a string literal evaluates to its text', () => {
  return fc.assert(
    fc.property(text, (value) => {
      expect(runInNewContext(stringLiteral(value))).toBe(value);
    }),
    SEEDED,
  );
});

test('no text ends a comment, or puts a directive into it', () => {
  return fc.assert(
    fc.property(text, text, (description, fallback) => {
      const comment = docComment({ description }, { default: fallback });

      expect(comment.indexOf('*/')).toBe(comment.length - 3);
      expect(comment).not.toMatch(/[\s*]@ts-/);
    }),
    SEEDED,
  );
});

test('data evaluates to its value, and is laid out as the formatter would', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.dictionary(
        fc.constantFrom('a', 'type', 'description', 'items'),
        fc.jsonValue({ maxDepth: 1 }).filter((value) => typeof value === 'string'),
      ),
      async (value) => {
        const code = `const data = {\n${valueMember('key', value)}\n};\n`;

        expect(JSON.stringify(runInNewContext(`${code}data.key`))).toBe(JSON.stringify(value));
        expect(await formatCode('data.ts', code)).toBe(code);
      },
    ),
    { seed: 1, numRuns: 50 },
  );
});

test('imports only what was asked for, and renames what would clash', () => {
  const imports = new Imports(['Pet']);

  expect([
    imports.type('Pet', './models.js'),
    imports.type('Type', 'nest'),
    imports.value('Get', 'nest'),
  ]).toEqual(['Pet2', 'Type', 'Get']);
  expect(String(imports)).toBe(
    "import { Get, type Type } from 'nest';\nimport type { Pet as Pet2 } from './models.js';\n",
  );
});
