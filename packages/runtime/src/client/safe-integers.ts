import type { Values } from './operation.ts';

/** Refuses a value that has an `int64` in it and a number that may have been rounded. */
export const safeIntegers = {
  incoming: ({ hasInt64 }, value) => (hasInt64 && refuseRounded(value), value),
} satisfies Values;

function refuseRounded(value: unknown): void {
  if (value && typeof value === 'object') Object.values(value).forEach(refuseRounded);
  else if (typeof value === 'number' && Math.abs(value) >= 2 ** 53 && Math.abs(value) <= 2 ** 64)
    throw new RangeError('an integer past 2^53 needs the option int64=bigint');
}
