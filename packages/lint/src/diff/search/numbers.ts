import { divides, rangeOf } from '../schemas/formats.ts';
import { partsOf } from '../schemas/side.ts';
import { holds, nodesClaimed, NONE, type Claim, type Outcome } from './claims.ts';

const TRIES = 64;

export function makeNumber(facts: readonly Claim[], isInteger: boolean): Outcome {
  const parts = partsOf(nodesClaimed(facts, 'fit'));
  const ranges = parts.flatMap(({ format }) => [rangeOf(format)].filter((range) => !!range));
  const all = (...figures: (number | undefined)[][]): number[] =>
    figures.flat().filter((figure) => figure !== undefined);
  const low = Math.max(
    ...all(
      ...parts.map((part) => [part.minimum, part.exclusiveMinimum]),
      ranges.map(([least]) => least),
    ),
  );
  const high = Math.min(
    ...all(
      ...parts.map((part) => [part.maximum, part.exclusiveMaximum]),
      ranges.map(([, most]) => most),
    ),
  );
  const steps = all(
    parts.map(({ multipleOf }) => multipleOf),
    isInteger ? [1] : [],
  );
  const missedSteps = all(partsOf(nodesClaimed(facts, 'breach')).map((part) => part.multipleOf));
  if (!isInteger) missedSteps.push(1);
  if (
    low > high ||
    (!isInteger && ranges.length > 0) ||
    // Servers refuse the integers that would be rounded.
    (isInteger && (low > Number.MAX_SAFE_INTEGER || high < Number.MIN_SAFE_INTEGER)) ||
    missedSteps.some((missed) => steps.some((step) => divides(missed, step)))
  )
    return NONE;

  const start = Math.min(Math.max(0, low), high);
  const step = steps.length > 0 ? Math.max(...steps) : Math.min(0.37, (high - low) / 7);
  const candidates = [start];
  for (let count = 0; count < TRIES && step > 0; count++)
    for (const multiple of [Math.round(start / step) + count, Math.round(start / step) - count])
      candidates.push(isInteger ? multiple * step : Number((multiple * step).toPrecision(14)));
  const value = candidates.find(
    (one) => Number.isInteger(one) === isInteger && facts.every((fact) => holds(fact, one)),
  );
  if (value !== undefined) return { verdict: 'found', value };
  const hasTriedAll = low === high || (steps.length > 0 && (high - low) / step < TRIES - 1);
  return hasTriedAll ? NONE : { verdict: 'unknown', value: isInteger ? Math.ceil(start) : start };
}
