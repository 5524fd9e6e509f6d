import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@gen/harness';

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

/** The code blocks of a page that have a title, by that title. */
export function blocksOf(page) {
  return Object.fromEntries(
    [...textOf(page).matchAll(/^```\w+ title="([^"]+)"\n([^]*?)^```$/gm)].map(([, title, code]) => [
      title,
      code,
    ]),
  );
}
