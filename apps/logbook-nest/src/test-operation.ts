import { afterAll, describe, expect, test } from 'vitest';
import { createApp } from './app.js';
import { startTrials, type Arguments, type OperationName } from './generated/trials.js';

const caller = { id: 'test' };
const tryOperation = await startTrials(async (options) => {
  const app = await createApp(options);
  afterAll(() => app.close());
  app.useLogger(['error']);
  await app.listen(0, '127.0.0.1');
  return { origin: await app.getUrl() };
}, caller);

/**
 * Tests an operation against the description. `request` is laid over the sample. That is sent while
 * the tests are being collected, since only then can an unwritten handler be marked as a to-do.
 */
export function testOperation(name: OperationName, request?: Arguments): void {
  describe(name, async () => {
    const { isUnwritten, obstacle, faults, sendInvalid, sendAnonymous } = await tryOperation(
      name,
      request,
    );

    test('answers a valid request as described', { todo: isUnwritten }, ({ skip }) => {
      skip(obstacle !== undefined, obstacle);
      expect(faults).toEqual([]);
    });
    if (sendInvalid)
      test('refuses an invalid request', () => expect(sendInvalid()).resolves.toBe(400));
    if (sendAnonymous)
      test('refuses a caller with no credential', () => expect(sendAnonymous()).resolves.toBe(401));
  });
}
