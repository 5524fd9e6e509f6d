import { expect, onTestFinished, test, vi } from 'vitest';
import { createSender } from '../src/client/webhooks.ts';

test('a delivery keeps the default timeout where one is undefined', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const fetch = ({ signal }) => new Promise((_, reject) => (signal.onabort = reject));
  const send = createSender({ schemas: {} }, { fetch, timeout: undefined });
  const operation = { name: 'ping', method: 'POST', path: '', responses: {} };

  const outcome = send(operation, 'http://127.0.0.1', {}, { timeout: undefined }).catch(String);
  await vi.advanceTimersByTimeAsync(10_000);

  expect(await outcome).toContain('No answer within 10000 ms');
});
