import type { Diagnostic, Operation } from '@gen/core';
import type { ServiceSettings } from './settings.ts';

/** What an operation's `x-cache` says, if that is usable. */
export function cacheSecondsOf({ extensions }: Operation): number | undefined {
  const { seconds, ...others } = Object(extensions['x-cache']) as { seconds?: unknown };
  return typeof seconds === 'number' && seconds > 0 && Object.keys(others).length === 0
    ? seconds
    : undefined;
}

/** Each `x-cache` that has no effect. */
export function idleCaching(
  operations: readonly Operation[],
  { cache }: ServiceSettings,
): Diagnostic[] {
  return operations
    .filter(({ extensions }) => 'x-cache' in extensions)
    .flatMap((operation) => {
      const isUsable = cacheSecondsOf(operation) !== undefined;
      // Without a cache, any other form may be meant for a gateway.
      if (isUsable === (cache !== undefined)) return [];
      return {
        severity: 'warning',
        code: 'ignored-field',
        message: `The x-cache of ${operation.name} is ignored${isUsable ? ', since the server has no cache' : ''}.`,
        hint: isUsable ? 'Pass --cache=memory or --cache=redis.' : 'Write it like { seconds: 60 }.',
        place: { ...operation.place, pointer: `${operation.place.pointer}/x-cache` },
      };
    });
}
