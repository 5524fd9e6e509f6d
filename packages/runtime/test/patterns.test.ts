import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { matcherOf } from '../src/schema/pattern.ts';
import { jsonOf, postJson, serve } from './support.ts';

const CHARACTERS = String.raw`a b 😀 . \. \( \w \S [ab] [^a] [)\]|] [^] \p{Ll} \x61 \u0062 \u{1F600} \uD83D\uDE00 \cJ`;
const count = fc.constantFrom('', '', '*', '+', '?', '*?', '{0}', '{2}', '{2,}', '{1,3}', '{0,2}?');
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));

function choice(depth) {
  const within = (...openers) =>
    joined(fc.constantFrom(...openers), choice(depth - 1), fc.constant(')'));
  const term = fc.oneof(
    { arbitrary: joined(fc.constantFrom(...CHARACTERS.split(' ')), count), weight: 4 },
    fc.constantFrom('^', '$', '\\b'),
    ...(depth > 0 ? [joined(within('(', '(?:'), count), within('(?=', '(?!', '(?<=', '(?<!')] : []),
  );
  const sequence = fc.array(term, { maxLength: 3 }).map((terms) => terms.join(''));
  return fc.array(sequence, { minLength: 1, maxLength: 2 }).map((all) => all.join('|'));
}

test('a pattern with repeated groups matches what JavaScript matches', () => {
  const source = joined(
    fc.constantFrom('^(', '^(?<name>', 'a('),
    choice(2),
    fc.constantFrom(')+$', '){2}$', ')*b'),
  );
  const text = fc.string({ unit: fc.constantFrom(...'aaabb😀.()\n '), maxLength: 5 });
  fc.assert(
    fc.property(source, fc.array(text, { minLength: 20 }), (pattern, texts) => {
      const native = new RegExp(pattern, 'u');

      expect(texts.filter(matcherOf(pattern))).toEqual(texts.filter((one) => native.test(one)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['^([ab])+\\1$', 'abb', 'aba'],
  ['^(?<last>[ab])+\\k<last>$', 'abb', 'aba'],
  ['^((ab){1,9999}c){1,9999}$', 'ababc', 'abac'],
])('%s is left to JavaScript', (pattern, good, bad) => {
  expect([good, bad].map(matcherOf(pattern))).toEqual([true, false]);
});

test.each(['^(\\w+ ?)*$', '^(a|aa)+$', '^([a-z]+/?){3,1016}$', '^(?!-)([/\\w .-]*)*$'])(
  'a server answers where %s has more ways to fail than could ever be tried',
  async (pattern) => {
    const answer = serve({ body: jsonOf({ type: 'string', pattern }) }, () => ({ status: 200 }));
    const text = 'a'.repeat(200);

    expect((await answer(postJson(`"${text}"`))).status).toBe(200);
    expect((await (await answer(postJson(`"${text}!"`))).json()).errors).toEqual([
      { in: 'body', pointer: '', message: `must match pattern "${pattern}"` },
    ]);
  },
);

test('goes on matching when it has no room to remember more steps', () => {
  const matches = matcherOf('^(\\P{Lu}+-?)+$');
  const text = Array.from({ length: 40_000 }, (_, index) =>
    String.fromCodePoint(0x20000 + index),
  ).join('');

  expect([text, `${text}A`, 'a-b', '', 'aB'].map(matches)).toEqual([
    true,
    false,
    true,
    false,
    false,
  ]);
});
