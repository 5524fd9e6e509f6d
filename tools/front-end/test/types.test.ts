import { readFiles, run, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';
import { EVERY_OPTION, generated, SHOP } from './projects.ts';
import { API, USAGE } from './usage.ts';

test.each(Object.keys(API))(
  'the entry points of %s have types that refuse what is wrong',
  async (target) => {
    const folder = await generated('types', target, SHOP, EVERY_OPTION);
    writeFiles(folder, { 'src/usage.ts': USAGE + API[target] });
    const manifest = JSON.parse(readFiles(folder)['package.json']);

    expect(await run('tsc --noEmit', undefined, folder)).toMatchObject({ code: 0, stdout: '' });
    expect(Object.keys(manifest.exports)).toEqual([
      '.',
      './models',
      './query',
      './schemas',
      './msw',
    ]);
    expect(manifest.dependencies).toBeUndefined();
    expect(manifest.peerDependencies).toHaveProperty(['@tanstack/query-core']);
    expect(manifest.devDependencies).toHaveProperty('msw');
  },
);
