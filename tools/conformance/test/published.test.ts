import { join } from 'node:path';
import { generateProject, readFiles, scratchFolder } from '@gen/harness';
import { expect, test } from 'vitest';
import { holdNodeServers } from './hosted.ts';
import { FILTER, PUBLISHED, SPEC } from './published.ts';

const filesWith = (pattern, folder) =>
  Object.entries(readFiles(folder)).flatMap(([path, text]) => (pattern.test(text) ? path : []));

holdNodeServers(PUBLISHED, (hosted) => {
  test('has nothing that was left out in its code, but for the names that it strips and its own settings', () => {
    const generated = join(hosted.host.folder, 'api/src/generated');

    expect(filesWith(/INTERNAL/, generated)).toEqual(['env.ts']);
    expect(filesWith(/passwordHash|isAdmin/, generated)).toEqual(['api.ts']);
  });
});

test('a client does not even name a secret that was left out', async () => {
  const project = scratchFolder('hosts', 'published', 'client');

  await generateProject('fetch:client', SPEC, project, [...FILTER, '--validateResponses']);

  expect(filesWith(/INTERNAL|passwordHash|isAdmin/, project)).toEqual([]);
});
