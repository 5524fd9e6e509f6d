import { afterEach, expect, test, vi } from 'vitest';
import { within } from '../src/server/deadline.ts';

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
