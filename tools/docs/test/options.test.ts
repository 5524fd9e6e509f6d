import { SHARED_OPTIONS } from '@gen/core';
import { expect, test } from 'vitest';
import { GENERATORS, optionTables } from './options.ts';
import { textOf } from './pages.ts';

test('the reference has every option as its schema does', async () => {
  const sections = textOf('docs/options.md').split(/^## /m).slice(1);
  const rowsOf = (section) =>
    [...section.matchAll(/^\| (`.*) \|$/gm)].map(([, row]) =>
      row.split(' | ').map((cell) => cell.trim()),
    );

  expect(
    Object.fromEntries(sections.map((section) => [section.split('\n')[0], rowsOf(section)])),
  ).toEqual(await optionTables());
});

test.each(Object.keys(GENERATORS))(
  'the schema that Nx reads for %s has the shared options',
  (plugin) => {
    expect(GENERATORS[plugin]).toMatchObject(SHARED_OPTIONS);
  },
);
