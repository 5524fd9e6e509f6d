import { existsSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { ROOT } from '@gen/harness';
import { expect, test } from 'vitest';
import * as codeFirst from '../../../packages/code-first/src/program/faults.ts';
import { ERRORS, FAULTS, WARNINGS } from '../../../packages/core/src/base/diagnostics/codes.ts';
import { blocksOf, PAGES, textOf } from './pages.ts';

const anchorsOf = (page) =>
  [...textOf(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links and the npm scripts of %s exist', (page) => {
  const prose = textOf(page).replace(/^```[^]*?^```$/gm, '');
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = path === '' ? page : posix.join(dirname(page), path);
      return (
        !existsSync(join(ROOT, target)) ||
        (anchor !== undefined && !anchorsOf(target).includes(anchor))
      );
    },
  );
  const known = [...Object.keys(JSON.parse(textOf('package.json')).scripts), 'dev', 'mock'];

  expect(broken.map(([link]) => link)).toEqual([]);
  expect(
    [...textOf(page).matchAll(/npm run ([\w:-]+)/g)]
      .map(([, script]) => script)
      .filter((script) => !known.includes(script)),
  ).toEqual([]);
});

test('the index lists every page', () => {
  const index = textOf('docs/README.md');

  expect(
    PAGES.filter(
      (page) =>
        !page.endsWith('README.md') && !index.includes(`](${posix.relative('docs', page)})`),
    ),
  ).toEqual([]);
});

test('the diagnostics in the docs are those of the core', () => {
  const listed = [
    ...textOf('docs/descriptions.md')
      .split('## Diagnostics')[1]
      .matchAll(/^\| `([a-z-]+)` /gm),
  ].map(([, code]) => code);

  expect(listed).toEqual(Object.keys({ ...ERRORS, ...WARNINGS }));
});

test('the page on validating has each of its codes', () => {
  expect(
    [...textOf('docs/validate.md').matchAll(/^\| `([a-z]+-[a-z-]+)` /gm)].map(([, code]) => code),
  ).toEqual(Object.keys(FAULTS));
});

test('the excerpts of the samples are from the files that they name', () => {
  const unindented = (text) => text.replace(/^ +/gm, '');
  const excerpts = PAGES.flatMap((page) => Object.entries(blocksOf(page))).filter(([path]) =>
    path.startsWith('apps/logbook'),
  );

  expect(excerpts.length).toBeGreaterThan(4);
  for (const [path, excerpt] of excerpts)
    expect(unindented(textOf(path))).toContain(unindented(excerpt));
});

test('the page on TypeScript has each of its codes', () => {
  const listed = textOf('docs/code-first.md')
    .split('## Diagnostics')[1]
    .matchAll(/^\| `([a-z-]+)` /gm);

  expect([...listed].map(([, code]) => code)).toEqual(
    Object.keys({ ...codeFirst.ERRORS, ...codeFirst.WARNINGS }),
  );
});
