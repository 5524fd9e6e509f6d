// The Go runtime's patterns and formats must judge a text as JavaScript's do.
import { existsSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readApi } from '@gen/core';
import {
  fuzzRuns,
  goOrThrow,
  hasGo,
  ROOT,
  scratchFolder,
  WITHOUT_GO,
  writeFiles,
} from '@gen/harness';
import { TEXT_FORMATS } from '@gen/runtime/formats/formats';
import * as fc from 'fast-check';
import RandExp from 'randexp';
import { describe, expect, test } from 'vitest';
import { discover } from '../src/discover.ts';

const CORPUS = join(ROOT, '../shared/corpus');
const { seed, numRuns } = fuzzRuns(3000);

/** The cases where the Go runtime and `judgeOf(question)` disagree. A judge is missing for an invalid pattern. */
async function disagreements(questions, judgeOf) {
  const folder = scratchFolder('go-patterns');
  writeFiles(folder, { 'questions.json': JSON.stringify(questions) });
  const answers = JSON.parse(
    await goOrThrow(
      ['run', '.', join(folder, 'questions.json')],
      join(import.meta.dirname, 'oracle'),
    ),
  );
  return questions.flatMap((question, index) => {
    const [{ texts, ...about }, answer, judge] = [question, answers[index], judgeOf(question)];
    if (!judge || typeof answer === 'string')
      return !judge === (typeof answer === 'string') ? [] : [{ ...about, answer }];
    return texts
      .filter((text, at) => answer[at] !== judge(text))
      .map((text) => ({ ...about, text }));
  });
}

function nativeOf({ pattern }) {
  try {
    new RegExp(pattern, 'u');
  } catch {
    return undefined;
  }
  // V8 also tries between the halves of a character, which the specification does not.
  const native = new RegExp(`^[^]*?(?:${pattern})`, 'u');
  return (text) => native.test(text);
}

/** The texts, and others with up to two characters put in, changed or taken out. */
async function near(texts, count) {
  const edit = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', ...'aZ019-_.:/@%#"\\[] \né😀'));
  const edited = fc.tuple(fc.constantFrom(...texts), fc.array(edit, { maxLength: 2 }));
  return [
    ...texts,
    ...(await fc.sample(edited, { seed, numRuns: count })).map(([text, edits]) =>
      edits.reduce((last, [place, length, character]) => {
        const at = place % (last.length + 1);
        return last.slice(0, at) + character + last.slice(at + length);
      }, text),
    ),
  ].map((text) => text.toWellFormed());
}

describe.skipIf(!hasGo)(`the Go runtime${WITHOUT_GO}`, () => {
  test('takes the patterns that JavaScript takes, and matches the same texts', async () => {
    const pieces = (list) => fc.constantFrom(...list.split(' '));
    const { whole } = fc.letrec((tie) => ({
      whole: fc.array(tie('term'), { maxLength: 4 }).map((terms) => terms.join('')),
      term: fc.oneof(
        { maxDepth: 3 },
        {
          arbitrary: pieces(String.raw`a a b 😀 . \w \S [ab] [^a] [^] \p{Ll} \uD83D\uDE00`),
          weight: 6,
        },
        { arbitrary: pieces(String.raw`a* b+ .? \w*? a{2} [ab]{1,3} | ^ $ \b \B \1`), weight: 6 },
        pieces(String.raw`* {0,2} ( ) [ ] - \ \- \d \0 \x6 \u{61} \cJ { }`),
        {
          arbitrary: fc
            .tuple(
              pieces('( ( (?: (?= (?! (?<= (?<!'),
              tie('whole'),
              pieces(') ) ) )* )+? ){0,3} ){2}'),
            )
            .map((parts) => parts.join('')),
          weight: 4,
        },
      ),
    }));
    const text = fc.string({ unit: fc.constantFrom(...'aaabb😀.-\n '), maxLength: 5 });
    const question = fc.record({ pattern: whole, texts: fc.array(text, { minLength: 12 }) });

    expect(await disagreements(await fc.sample(question, { seed, numRuns }), nativeOf)).toEqual([]);
  });

  describe.skipIf(!existsSync(CORPUS))(
    'on the public corpus (skipped without ../shared/corpus)',
    () => {
      test('matches what JavaScript matches, for every pattern', async () => {
        const patterns = new Set();
        for (const spec of ['real', 'peers', 'oai'].flatMap((name) =>
          discover(join(CORPUS, name)),
        )) {
          const { api } = await readApi(spec).catch(() => ({}));
          JSON.stringify(api, (key, value) => {
            if (key === 'patternProperties') Object.keys(value).forEach((one) => patterns.add(one));
            if (key === 'pattern' && typeof value === 'string') patterns.add(value);
            return typeof value === 'bigint' ? undefined : value;
          });
        }
        const dice = await fc.sample(fc.nat(), { seed, numRuns: 9973 });
        let throws = 0;
        const questions = await Array.fromAsync(patterns, async (pattern) => {
          // It can't read a lookbehind or a named group.
          const maker = new RandExp(pattern.replace(/\(\?<(?:\w+>|[=!])/g, '('));
          maker.max = 4;
          maker.randInt = (least, most) =>
            least + (dice[throws++ % dice.length] % (Math.min(most - least, 40) + 1));
          const first = maker.gen();
          // Some patterns ask for 200,000 characters.
          const more = Array.from({ length: first.length > 1000 ? 0 : 10 }, () => maker.gen());
          return { pattern, texts: await near(['', first, ...more], 10 + 10 * more.length) };
        });
        expect(patterns.size).toBeGreaterThan(40);
        expect(await disagreements(questions, nativeOf)).toEqual([]);
      });

      test("checks formats as the TypeScript runtime does, near the JSON Schema suite's texts", async () => {
        const groups = globSync(join(CORPUS, 'json-schema/draft2020-12/optional/format/*.json'))
          .flatMap((file) => JSON.parse(readFileSync(file, 'utf8')))
          .filter(({ schema }) => TEXT_FORMATS.has(schema.format));
        const questions = await Array.fromAsync(groups, async ({ schema: { format }, tests }) => {
          const given = tests.map(({ data }) => data).filter((data) => typeof data === 'string');
          // A changed `xn--` label may spell what Go's Unicode lacks, or a text that is not in normal form.
          const isFair = (text) => given.includes(text) || !/xn--/i.test(text);
          return { format, texts: (await near(given, numRuns)).filter(isFair) };
        });

        expect(questions.length).toBeGreaterThan(9);
        expect(
          await disagreements(questions, ({ format }) => TEXT_FORMATS.get(format).test),
        ).toEqual([]);
      });
    },
  );
});
