import { INTEGER_RANGES } from '../formats/integers.ts';
import type { Schema } from '../schema/schema.ts';
import { highest, lowest } from './bounds.ts';
import { numberHint } from './hints.ts';
import type { Random } from './random.ts';

const USUAL_RANGE = 100;

/** A modest number within the bounds of all `parts`. */
export function sampleNumber(
  parts: readonly Schema[],
  isInteger: boolean,
  name: string,
  random: Random,
): number {
  const [above, below] = [
    highest(parts, 'exclusiveMinimum', -Infinity),
    lowest(parts, 'exclusiveMaximum'),
  ];
  const ranges = parts.flatMap(({ format }) => INTEGER_RANGES.get(format) ?? []);
  const min = Math.max(
    above,
    highest(parts, 'minimum', -Infinity),
    ...ranges.map(({ least }) => Number(least)),
  );
  const max = Math.min(below, lowest(parts, 'maximum'), ...ranges.map(({ most }) => Number(most)));
  const multiples = parts.flatMap((part) => part.multipleOf ?? []).map(Number);
  const declared =
    multiples.length > 0 ? commonMultiple(isInteger ? [...multiples, 1] : multiples) : undefined;
  const hint = numberHint(name);
  const step = declared ?? (isInteger ? 1 : (hint?.[2] ?? 0.25));

  const first = Math.ceil(min / step) + (Math.ceil(min / step) * step <= above ? 1 : 0);
  const last = Math.floor(max / step) - (Math.floor(max / step) * step >= below ? 1 : 0);
  if (first > last) return (min + max) / 2;
  const low = Math.max(first, last < 1 ? last - USUAL_RANGE : 1);
  const [from, to] = hint
    ? [Math.max(first, Math.ceil(hint[0] / step)), Math.min(last, Math.floor(hint[1] / step))]
    : [1, 0];
  const value =
    step *
    (from <= to
      ? random.integer(from, to)
      : random.integer(low, Math.min(last, low + USUAL_RANGE)));
  return Number.isInteger(step) ? value : Number(value.toPrecision(15));
}

function commonMultiple(steps: readonly number[]): number {
  return steps.reduce((multiple, step) => {
    for (let factor = 1; factor <= 1000; factor++) {
      const ratio = (multiple * factor) / step;
      if (Math.abs(ratio - Math.round(ratio)) < 1e-9 && ratio >= 0.5) return multiple * factor;
    }
    return multiple * step;
  });
}
