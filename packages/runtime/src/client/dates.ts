import { reviveDates } from '../dates/revive.ts';
import type { Values } from './operation.ts';
import { refuse } from './request.ts';

/** Reads each `date-time` as a `Date`, after `others` have done their work. */
export function withDates(others: Values = {}): Values {
  return {
    ...others,
    outgoing(content, body) {
      if (content.dates) refuseInvalid(body, new Set());
      return others.outgoing?.(content, body) ?? body;
    },
    incoming: (expected, value, pointer) =>
      reviveDates(
        expected.dates,
        others.incoming ? others.incoming(expected, value, pointer) : value,
        (rest) => refuse(`${pointer}${rest} is no date-time`),
      ),
  };
}

/** JSON would have `null` for an invalid `Date`, which a server may take as an order to erase. */
function refuseInvalid(value: unknown, seen: Set<unknown>): void {
  if (value instanceof Date && Number.isNaN(value.getTime())) refuse('A Date is invalid.');
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  seen.add(value);
  for (const part of Object.values(value)) refuseInvalid(part, seen);
}
