import { viewOf } from '../encode/views.ts';
import { BYTES, DEEP, DEEPEST, isOpaque, MASKED } from '../masking.ts';
import { openPlaces, placesAt, type Places } from '../places.ts';

/** A copy of a body for a log, with the same words in it as a server's has. */
export function masked(secrets: readonly Places[], written: unknown, depth: number = 0): unknown {
  const open = openPlaces(secrets, () => []);
  if (open.includes(true)) return MASKED;
  if (typeof written === 'object' && written !== null && isOpaque(written)) return BYTES;
  const value = viewOf(written);
  if (typeof value !== 'object' || value === null) return value;
  if (depth > DEEPEST) return DEEP;
  const part = (key: string | number, child: unknown): unknown => {
    // A form's `password[]` is as secret as `password`.
    const keys = typeof key === 'string' ? [key, key.replace(/\[[^]*/, '')] : [key];
    return masked(
      keys.flatMap((one) => placesAt(open, one)),
      child,
      depth + 1,
    );
  };
  return Array.isArray(value)
    ? value.map((item, index) => part(index, item))
    : Object.fromEntries(Object.entries(value).map(([key, child]) => [key, part(key, child)]));
}
