import { fuzzRuns } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { backtrack } from '../src/pattern/backtracker.ts';
import { matcherOf, patternOf } from '../src/pattern/pattern.ts';
import { parsePattern } from '../src/pattern/syntax.ts';
import { jsonOf, postJson, serve } from './support.ts';

const CHARACTERS = String.raw`a b 😀 . \. \( \w \S [ab] [^a] [)\]|] [^] \p{Ll} \x61 \u0062 \u{1F600} \uD83D\uDE00 \cJ`;
const count = fc.constantFrom(
  '',
  '',
  '*',
  '+',
  '?',
  '*?',
  '{0}',
  '{2}',
  '{2,}',
  '{1,3}',
  '{0,2}?',
  '{1,99}',
);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));

function choice(depth) {
  const within = (...openers) =>
    joined(fc.constantFrom(...openers), choice(depth - 1), fc.constant(')'));
  const term = fc.oneof(
    { arbitrary: joined(fc.constantFrom(...CHARACTERS.split(' ')), count), weight: 4 },
    fc.constantFrom('^', '$', '\\b', '\\B'),
    ...(depth > 0 ? [joined(within('(', '(?:'), count), within('(?=', '(?!', '(?<=', '(?<!')] : []),
  );
  const sequence = fc.array(term, { maxLength: 3 }).map((terms) => terms.join(''));
  return fc.array(sequence, { minLength: 1, maxLength: 2 }).map((all) => all.join('|'));
}

const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aaabb😀.()\n '), maxLength: 5 }), {
  minLength: 20,
});

/** V8 also tries between the halves of a character, which the specification does not. */
const nativeOf = (source) => {
  const pattern = new RegExp(`^[^]*?(?:${source})`, 'u');
  return (text) => pattern.test(text);
};

test('a pattern matches what JavaScript matches', () => {
  const source = fc.oneof(
    choice(2),
    joined(
      fc.constantFrom('^(', '^(?<name>', 'a('),
      choice(2),
      fc.constantFrom(')+$', '){2}$', ')*b', '){0,3}$'),
    ),
  );
  return fc.assert(
    fc.property(source, texts, (pattern, all) => {
      const [syntax, matches] = [parsePattern(pattern), matcherOf(pattern)];
      // JavaScript backtracks, and would take years over a few of these.
      const isQuick = (text) => backtrack(syntax, text, { trying: 1e6 }) !== undefined;

      expect(all.filter(matches).filter(isQuick)).toEqual(
        all.filter(isQuick).filter(nativeOf(pattern)),
      );
    }),
    fuzzRuns(400),
  );
});

test('a pattern with backreferences matches what JavaScript matches, unless it gives up', () => {
  const reference = fc.constantFrom('\\1', '\\k<name>', '(?!\\1)', '(?<=\\1)', '\\1+$');
  const [opener, closer] = [fc.constant('(?:(?<name>'), fc.constantFrom(')', ')|b', ')?')];
  const source = joined(opener, choice(1), closer, fc.constant(')'), count, choice(1), reference);
  return fc.assert(
    fc.property(source, texts, (pattern, all) => {
      const [syntax, native] = [parsePattern(pattern), nativeOf(pattern)];
      const verdicts = all.map((text) => backtrack(syntax, text, { trying: 100_000 }));

      expect(verdicts).toEqual(
        all.map((text, index) => (verdicts[index] === undefined ? undefined : native(text))),
      );
    }),
    fuzzRuns(200),
  );
});

const run = (length) => 'a'.repeat(length);

test.each([
  ['^([ab])+\\1$', 'abb', 'aba'],
  ['^(?!.*(.).*\\1).+$', 'abcdefghijklmnopqrstuvwxyz0123456789', 'abcdefga'],
  ['^((ab){1,9999}c){1,9999}$', 'ababc', 'abac'],
  ['^a{1,100}$', run(100), run(101)],
  ['^.{0,5000}!$', `${run(5000)}!`, `${run(5001)}!`],
  ['^a{1,10485760}$', run(1e6), `${run(1e6)}!`],
  ['.{500,}', run(600), run(499)],
  ['[a-z]{512}', run(512), run(511)],
  ['^(.{0,80}\\n?){0,100}$', `${run(70)}\n`.repeat(50), '\n'.repeat(101)],
  ['a{1,5000}$', run(1e5), `${run(1e5)}!`],
  ['^(\\w+ ?)*$', run(1e6), `${run(1e6)}!`],
  ['^(\\b\\w+\\b ?)*$', run(1e6), `${run(1e6)}!`],
  ['^(a|aa)+$', run(1e6), `${run(1e6)}!`],
  ['^([a-z]+/?){3,1016}$', run(1e5), `${run(1e5)}!`],
  ['^(?!-)([/\\w .-]*)*$', run(1e6), `${run(1e6)}!`],
  ['(?=(a+)+$)(?<!^(a*)*b)', run(1e6), `${run(1e6)}!`],
  ['^\\S+@\\S+\\.\\S+$', '@.'.repeat(1e5), `${'@.'.repeat(1e5)} `],
  ['\\s+$', ' '.repeat(1e6), `${' '.repeat(1e6)}!`],
])('%s comes to a verdict within its budget', (pattern, good, bad) => {
  expect([patternOf(pattern)(good), patternOf(pattern)(bad)]).toEqual([true, false]);
});

const HOPELESS = '^(a+)+\\1$';

test.each([
  ['a value', { properties: { word: { pattern: HOPELESS } } }, { word: `${run(60)}!` }, '/word'],
  ['a key', { patternProperties: { [HOPELESS]: {} } }, { [`${run(60)}!`]: 1 }, `/${run(60)}!`],
  ['a value under not', { items: { not: { pattern: HOPELESS } } }, [`${run(60)}!`], '/0'],
])('a server refuses %s that passes the budget, and says so', async (_, schema, body, pointer) => {
  const answer = serve({ body: jsonOf(schema) }, () => ({ status: 200 }));

  expect((await (await answer(postJson(body))).json()).errors).toEqual([
    { in: 'body', pointer, message: 'takes too long to match against its pattern' },
  ]);
});

test('the texts of one value share a budget', async () => {
  const answer = serve({ body: jsonOf({ items: { not: { pattern: HOPELESS } } }) }, () => ({
    status: 200,
  }));

  expect((await answer(postJson([`${run(10)}!`]))).status).toBe(200);
  expect((await answer(postJson(Array(1000).fill(`${run(10)}!`)))).status).toBe(400);
});

test('goes on matching when it has no room to remember more steps', () => {
  const matches = matcherOf('^(\\P{Lu}+-?)+$');
  const text = Array.from({ length: 60_000 }, (_, index) =>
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
