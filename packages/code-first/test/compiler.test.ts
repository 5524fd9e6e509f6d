import { readApi } from '@gen/core';
import { run, scratchFolder, writeFiles } from '@gen/harness';
import { Samples } from '@gen/runtime/mock/samples';
import { apiData } from '@gen/typescript/data';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { documentOf, judgeOf, optionsFor } from './support.ts';

const PRELUDE = `
type Status = 'new' | 'sold';
/** @minLength 2 */
type Name = string;
interface Pet { id: number; name: Name; status?: Status }
interface Tree { value: number; children?: Tree[] }
interface Page<T> { items: T[]; first?: T }
type Maybe<T> = T | null;
type Either<A, B> = { side: 'left'; left: A } | { side: 'right'; right: B };
type Renamed<T> = { [K in keyof T & string as \`my_\${K}\`]-?: NonNullable<T[K]> | null };
type Boxed<T> = T extends unknown[] ? T : [T];
`;

const { type } = fc.letrec((tie) => {
  const around = (print, ...parts) => fc.tuple(...parts.map(tie)).map((texts) => print(...texts));
  return {
    type: fc.oneof({ depthSize: 'medium', maxDepth: 4 }, tie('leaf'), tie('object'), tie('other')),
    leaf: fc.constantFrom(
      ...[
        'string',
        'number',
        'boolean',
        'null',
        'true',
        "'a'",
        '-2',
        '1.5',
        'Status',
        'Name',
        'Pet',
        'Tree',
        'keyof Pet',
      ],
      ...[
        "Exclude<Status, 'new'>",
        '`id_${number}`',
        '`${Status}:${string}`',
        'Uppercase<Status>',
        "Pet['name']",
      ],
    ),
    object: fc.oneof(
      around((a, b) => `{ a: ${a}; 'b c'?: ${b} }`, 'type', 'type'),
      around((a, b) => `Pick<{ a: ${a}; b: ${b} }, 'b'>`, 'type', 'type'),
      around((a) => `Omit<Pet & { c: ${a} }, 'id'>`, 'type'),
      around((a) => `Page<${a}>`, 'type'),
      around((a) => `Partial<Page<${a}>>`, 'type'),
      around((a) => `Required<{ a?: ${a} }>`, 'type'),
      around((a) => `Renamed<{ a: ${a} }>`, 'type'),
      around((a) => `Record<Status, ${a}>`, 'type'),
      around((a) => `Record<string, ${a}>`, 'type'),
    ),
    other: fc.oneof(
      around((a) => `(${a})[]`, 'type'),
      around((a, b) => `[${a}, (${b})?]`, 'type', 'type'),
      around((a, b) => `[${a}, ...(${b})[]]`, 'type', 'type'),
      around((a, b) => `(${a} | ${b})`, 'type', 'type'),
      around((a, b) => `Either<${a}, ${b}>`, 'type', 'type'),
      around((a) => `Maybe<${a}>`, 'type'),
      around((a) => `Boxed<${a}>`, 'type'),
      around((a) => `{ a: ${a} }['a']`, 'type'),
    ),
  };
});

test('a sample of each schema compiles as its type, and what the compiler refuses is refused', async () => {
  const types = await fc.sample(type, { seed: 22, numRuns: 200 });
  const text = PRELUDE + types.map((one, at) => `export type T${at} = ${one};\n`).join('');
  const document = await documentOf(text);
  const { api } = await readApi('api.ts', optionsFor(text));
  const sampler = new Samples(apiData(api, { everySchema: true })).sampler('response');
  const sampleOf = (at, seed) => sampler.sample({ $ref: `T${at}` }, seed, { dynamic: true });
  const judges = judgeOf(document, {
    properties: Object.fromEntries(
      types.map((_, at) => [at, { $ref: `#/components/schemas/T${at}` }]),
    ),
  });
  const cases = types.flatMap((_, at) => [
    ...['a', 'b', 'c'].map((seed) => ({ at, value: sampleOf(at, seed), isOwn: true })),
    // A value of another type, of which the schema and the compiler must think the same.
    { at, value: sampleOf((at + 1) % types.length, 'a'), isOwn: false },
  ]);
  const folder = scratchFolder('code-first-test', 'compiler');
  writeFiles(folder, {
    'api.ts': text,
    // Through a function, since an object is open, and only a fresh literal may have no further property.
    'samples.ts':
      "import type * as Api from './api'; type Loose<T> = T extends object ? { -readonly [K in keyof T]: Loose<T[K]> } : T; declare function value<const T>(given: T): Loose<T>;\n" +
      cases
        .map(
          ({ at, value }, index) =>
            `export const v${index}: Api.T${at} = value(${JSON.stringify(value)});\n`,
        )
        .join(''),
    'tsconfig.json':
      '{ "compilerOptions": { "strict": true, "noEmit": true, "module": "preserve", "lib": ["es2023"], "types": [] } }',
  });
  const { stdout } = await run('tsc', ['--pretty', 'false'], folder);
  const errors = new Map(
    [...stdout.matchAll(/^samples\.ts\((\d+),\d+\): error (TS\d+)/gm)].map(([, line, code]) => [
      line - 2,
      code,
    ]),
  );
  const shown = ({ at, value }) => `${types[at]} = ${JSON.stringify(value)}`;

  expect(stdout).not.toMatch(/^api\.ts/m);
  expect(cases.filter((one, index) => one.isOwn && errors.has(index)).map(shown)).toEqual([]);
  // The compiler has a rule of its own for a type whose properties are all optional.
  const refused = cases.filter((_, index) => errors.has(index) && errors.get(index) !== 'TS2559');
  expect(refused.length).toBeGreaterThan(types.length / 2);
  expect(refused.filter(({ at, value }) => judges({ [at]: value })).map(shown)).toEqual([]);
});
