import { expect, test } from 'vitest';
import { holdNodeServers } from '../hosted.ts';
import { BOUNDED, stateAfterManyFiles } from './requests.ts';

holdNodeServers(BOUNDED, (hosted) => {
  test('does not read the fields of a streamed form again for each file', async () => {
    expect((await stateAfterManyFiles(hosted.server)).longParses).toBe(3);
  });
});
