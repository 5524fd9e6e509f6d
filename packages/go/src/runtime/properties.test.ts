import { expect, test } from 'vitest';
import { propertyFiles } from './properties.ts';

const filesFor = (pattern) => propertyFiles({ content: JSON.stringify({ pattern }) }, 'api');

test('a property that Go may lack gets its ranges', () => {
  const [{ path, content }] = filesFor('^\\P{AHex}\\p{AHex}$');

  expect(path).toBe('api/internal/pattern/properties.go');
  expect(content).toContain(
    'func init() {\n\textraProperties["AHex"] = runeSet{\n\t\t{0x30, 0x39}, {0x41, 0x46}, {0x61, 0x66},\n\t}\n}',
  );
});

test('general categories need no table, nor does a text that only looks like a property', () => {
  expect(filesFor('\\p{L}\\p{Letter}\\p{gc=Nd}\\p{Nothing}')).toEqual([]);
});
