import { Readable } from 'node:stream';
import { afterEach, expect, test, vi } from 'vitest';
import { within } from '../src/server/deadline.ts';
import { serve } from './support.ts';

afterEach(() => void vi.restoreAllMocks());

test('only work that waits gets a timer', async () => {
  const timers = vi.spyOn(globalThis, 'setTimeout');
  const onTimeout = vi.fn();

  expect(await within(5, Promise.resolve(7), onTimeout)).toBe(7);
  await expect(within(5, Promise.reject(new Error('own')), onTimeout)).rejects.toThrow('own');
  expect(timers).not.toHaveBeenCalled();

  await expect(within(5, new Promise(() => {}), onTimeout)).rejects.toMatchObject({ status: 503 });
  expect(onTimeout).toHaveBeenCalledOnce();
});

test('a file that opens after the deadline is closed', async () => {
  const body = Object.assign(new Readable({ read() {} }), { pending: true });
  const answer = serve({ method: 'GET' }, async () => ({ status: 200, body }), {
    options: { timeout: 5 },
  });

  expect((await answer(new Request('http://test/'))).status).toBe(503);
  body.pending = false;
  body.emit('ready');
  await vi.waitFor(() => expect(body.destroyed).toBe(true));
});
