import { pointerTo, setOwn, type Fields } from '../data.ts';
import { openPlaces, placesAt, type Places } from '../places.ts';
import { likeliestBranch } from './likeness.ts';
import { parseDateTime, parseLooseDateTime } from './parse.ts';

/** Only code that was generated for `Date`s has it. */
export type DateReviver = typeof reviveDates;

/**
 * Makes a `Date` of the text at each of the places, and copies what it changes. `onOther` is told of a
 * value that must be a date and is none.
 */
export function reviveDates(
  places: Places | undefined,
  whole: unknown,
  onOther?: (pointer: string) => void,
): unknown {
  const path: (string | number)[] = [];

  function revived(list: readonly Places[], value: unknown, isCertain: boolean): unknown {
    if (list.length === 0) return value;
    const open = openPlaces(list, (one) => one.any ?? one.either ?? likeliestBranch(one, value));
    const isInDoubt = open.some((one) => one !== true && one.any);
    const isUnion = open.some((one) => one !== true && (one.any ?? one.either));
    if (typeof value === 'string' && open.includes(true)) {
      // Where any text will do, only one that is written as a date-time is taken for one.
      const date = isInDoubt ? parseDateTime(value) : parseLooseDateTime(value);
      if (!date && isCertain && !isInDoubt) onOther?.(path.reduce<string>(pointerTo, ''));
      return date ?? value;
    }
    if (open.includes(true) && isCertain && !isUnion && value !== null && value !== undefined)
      onOther?.(path.reduce<string>(pointerTo, ''));
    if (typeof value !== 'object' || value === null) return value;

    const isList = Array.isArray(value);
    let copy: Fields | undefined;
    for (const key of isList ? value.keys() : Object.keys(value)) {
      const child = (value as Fields)[key];
      path.push(key);
      const changed = revived(placesAt(open, key), child, isCertain && !isUnion);
      path.pop();
      if (!Object.is(changed, child))
        setOwn((copy ??= (isList ? value.slice() : { ...value }) as Fields), String(key), changed);
    }
    return copy ?? value;
  }

  return places ? revived([places], whole, true) : whole;
}
