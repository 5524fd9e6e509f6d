import { fuzzRuns } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { mayBeJson } from '../src/decode/json-shape.ts';

const piece = fc.constantFrom('', ...'[]{}:,"\\ \n\t01-.esvé', 'null', '\\u00', '\\u0041');
const texts = fc
  .tuple(fc.json({ maxDepth: 3, stringUnit: piece }), fc.nat(), fc.nat(2), piece)
  .map(([json, at, cut, insert]) => {
    const start = at % (json.length + 1);
    return json.slice(0, start) + insert + json.slice(start + cut);
  })
  .filter((text) => text.length <= 256);

function parses(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

test('a short text is taken for JSON exactly when it parses', async () => {
  await fc.assert(
    fc.property(texts, (text) => {
      expect(mayBeJson(text)).toBe(parses(text));
    }),
    fuzzRuns(500),
  );
});
