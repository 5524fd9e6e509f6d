// The public corpus is no part of this repository. These tests run where it lies beside the checkout.
import { existsSync, globSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { readApi, validateApi } from '@gen/core';
import { ROOT } from '@gen/harness';
import { diff, lint } from '@gen/lint';
import { load } from 'js-yaml';
import { describe, expect, test } from 'vitest';
import { discover } from '../src/discover.ts';

const CORPUS = join(ROOT, '../shared/corpus');
const find = (pattern) => globSync(join(CORPUS, pattern)).sort();

/** Documents that pass the official schema, and break a rule that no schema can state. */
const BEYOND_THE_SCHEMA = {
  'oai/3.1/pass/operation-object-example.yaml': [
    'path-parameter-mismatch',
    'undeclared-security-scheme',
  ],
  'oai/3.2/pass/mega.yaml': ['dangling-mapping'],
  'oai/3.2/pass/operation-object-example.yaml': [
    'path-parameter-mismatch',
    'undeclared-security-scheme',
  ],
};

const errorsOf = async (file) => {
  const errors = (await validateApi(file)).diagnostics.filter(
    ({ severity }) => severity === 'error',
  );
  return [...new Set(errors.map(({ code }) => code))].sort();
};

describe.skipIf(!existsSync(CORPUS))('the public corpus (skipped without ../shared/corpus)', () => {
  test("the OpenAPI Initiative's documents get their verdicts", async () => {
    const refused = {};
    for (const file of find('oai/*/pass/*')) {
      const codes = await errorsOf(file);
      if (codes.length > 0) refused[relative(CORPUS, file)] = codes;
    }
    expect(refused).toEqual(BEYOND_THE_SCHEMA);
    for (const file of find('oai/*/fail/*'))
      expect(await errorsOf(file), file).toContain('invalid-structure');
  });

  test('each overlay gives its output', async () => {
    expect.hasAssertions();
    for (const folder of find('overlay/*')) {
      const { document } = await readApi(join(folder, 'openapi.yaml'), {
        overlays: [join(folder, 'overlay.yaml')],
      });
      expect(JSON.parse(document()), folder).toEqual(
        load(readFileSync(join(folder, 'output.yaml'), 'utf8')),
      );
    }
  });

  test('the swagger-to preset finds what that tool does', async () => {
    const stem = join(CORPUS, 'peers/swagger-to/style-general');
    const { diagnostics } = await lint(`${stem}.yaml`, { preset: 'swagger-to' });
    const document = load(readFileSync(`${stem}.yaml`, 'utf8'));
    const startOf = (text) => text.replace(/\W/g, '').slice(0, 12);
    const textAt = (pointer) =>
      pointer
        .split('/')
        .slice(1)
        .reduce((node, key) => node[key.replaceAll('~1', '/')], document);
    const theirs = readFileSync(`${stem}.errors.txt`, 'utf8').trim().split('\n');

    expect(diagnostics.map(({ place }) => startOf(textAt(place.pointer))).sort()).toEqual(
      theirs.map((line) => startOf(/: ['"](.*)/.exec(line)[1])).sort(),
    );
  });

  test('no description differs from itself', async () => {
    expect.hasAssertions();
    for (const file of ['real', 'peers', 'oai'].flatMap((folder) =>
      discover(join(CORPUS, folder)),
    )) {
      const { isReadable, diagnostics } = await diff(file, file);
      if (isReadable || file.includes('/real/')) expect(diagnostics, file).toEqual([]);
    }
  });
});
