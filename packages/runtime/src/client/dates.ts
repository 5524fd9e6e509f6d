import { invalidDates } from '../dates/invalid.ts';
import { reviveDates } from '../dates/revive.ts';
import type { Values } from './operation.ts';
import { refuse } from './request.ts';

/** Reads each `date-time` as a `Date`, after `others` have done their work. */
export function withDates(others: Values = {}): Values {
  return {
    ...others,
    admit(args) {
      // It would be sent as `null`, which a server may take as an order to erase.
      const [pointer] = invalidDates(args);
      if (pointer !== undefined) refuse(`The Date at ${pointer.slice(1)} is invalid.`);
    },
    incoming: (expected, value, pointer) =>
      reviveDates(
        expected.dates,
        others.incoming ? others.incoming(expected, value, pointer) : value,
        (rest) => refuse(`${pointer}${rest} is no date-time`),
      ),
  };
}
