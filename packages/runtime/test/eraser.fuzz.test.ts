import { inspect } from 'node:util';
import { fuzzRuns } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Eraser } from '../src/server/eraser.ts';

const ESCAPES = [
  (text) => JSON.stringify(text).slice(1, -1),
  (text) => inspect(text, { breakLength: Infinity }).slice(1, -1),
  (text) =>
    text.replace(/[^ -~]|\\/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`),
  encodeURIComponent,
  (text) => new URLSearchParams({ a: text }).toString().slice(2),
];
const AWKWARD = [
  '"',
  "'",
  '\\',
  '\\n',
  '%',
  '%41',
  '+',
  ' ',
  '\n',
  '\v',
  '\0',
  'é',
  '😀',
  'a',
  '7',
];
const secrets = fc.string({ unit: fc.constantFrom(...AWKWARD), minLength: 3, maxLength: 30 });

test('a secret is masked whole, in up to three layers of escapes', async () => {
  await fc.assert(
    fc.property(
      secrets,
      fc.array(fc.constantFrom(...ESCAPES), { maxLength: 3 }),
      (rest, escapes) => {
        const secret = `s${rest}`;
        const written = escapes.reduce((text, escape) => escape(text), secret);

        expect(new Eraser([secret]).erase(`<${written}>`)).toBe('<[masked]>');
      },
    ),
    fuzzRuns(300),
  );
});
