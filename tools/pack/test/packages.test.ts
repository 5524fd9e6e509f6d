import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@gen/harness';
import { expect, test } from 'vitest';
import { PACKAGES, PUBLISHED, readManifest, thirdPartyDependenciesOf } from '../src/packages.ts';
import { REPORT_FILE, reportOf } from '../src/report.ts';

test.each(PUBLISHED)(
  'the exports of $manifest.name are as recorded (npm run api-report records them)',
  (one) => {
    expect(reportOf(one)).toBe(readFileSync(join(one.folder, REPORT_FILE), 'utf8'));
  },
);

test('the root package has all that an install from git needs', () => {
  const own = [...PACKAGES.keys()].map((name) => [
    name,
    `file:packages/${name.slice('@gen/'.length)}`,
  ]);

  expect(readManifest(ROOT).dependencies).toEqual({
    ...Object.fromEntries(own),
    ...thirdPartyDependenciesOf([...PACKAGES.values()]),
  });
});

test('no package needs a @gen package that an install would look for on a registry', () => {
  const named = [...PACKAGES.values()].flatMap(({ manifest }) =>
    Object.keys({
      ...manifest.dependencies,
      ...manifest.devDependencies,
      ...manifest.peerDependencies,
    }),
  );

  expect(named.filter((name) => name.startsWith('@gen/') && !PACKAGES.has(name))).toEqual([]);
});
