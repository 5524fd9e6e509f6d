import type { Constraints, Place } from '@gen/core';
import type { Effect, Subject } from './change.ts';

export interface Limited {
  readonly constraints: Constraints;
  readonly place: Place;
}

/** With the sign by which a higher figure is a tighter limit. */
const COUNTS = [
  ['minLength', 1],
  ['maxLength', -1],
  ['minItems', 1],
  ['maxItems', -1],
  ['minProperties', 1],
  ['maxProperties', -1],
] as const;

const BOUNDS = [
  ['minimum', 'exclusiveMinimum', 1],
  ['maximum', 'exclusiveMaximum', -1],
] as const;

export function compareConstraints(
  { constraints: old }: Limited,
  current: Limited,
  isInteger: boolean,
  subject: Subject,
): void {
  const now = current.constraints;
  const report = (effect: Effect, ...keywords: (keyof Constraints)[]): void => {
    const [before, after] = [old, now].map((one) =>
      keywords.flatMap((key) => (one[key] === undefined ? [] : `${key} ${one[key]}`)).join(' and '),
    );
    const text = !after
      ? `no longer has ${before}`
      : `now has ${after}${before ? `, and had ${before}` : ''}`;
    subject.report('constraint-changed', effect, current, text);
  };

  for (const [keyword, sign] of COUNTS) {
    const [was, is] = [old, now].map(
      (one) => sign * (one[keyword] ?? (sign > 0 ? 0 : Infinity)),
    ) as [number, number];
    if (was !== is) report(is > was ? 'narrower' : 'wider', keyword);
  }
  for (const [closed, open, sign] of BOUNDS) {
    const tightness = (one: Constraints): [bound: number, isOpen: boolean] => {
      const [inner, outer] = [one[closed], one[open]].map((bound) =>
        bound === undefined ? -Infinity : sign * bound,
      ) as [number, number];
      if (isInteger) return [Math.max(Math.ceil(inner), Math.floor(outer) + 1), false];
      return [Math.max(inner, outer), outer >= inner && outer > -Infinity];
    };
    const [[was, wasOpen], [is, isOpen]] = [tightness(old), tightness(now)];
    if (was !== is || wasOpen !== isOpen)
      report(is > was || (is === was && isOpen) ? 'narrower' : 'wider', closed, open);
  }
  if (old.multipleOf !== now.multipleOf) {
    const divides = (step?: number, other?: number): boolean =>
      step === undefined ||
      (other !== undefined && Number.isInteger(Number((other / step).toPrecision(12))));
    report(
      divides(old.multipleOf, now.multipleOf)
        ? 'narrower'
        : divides(now.multipleOf, old.multipleOf)
          ? 'wider'
          : 'breaking',
      'multipleOf',
    );
  }
  if (old.pattern !== now.pattern)
    report(!old.pattern ? 'narrower' : !now.pattern ? 'wider' : 'breaking', 'pattern');
  if (!old.uniqueItems !== !now.uniqueItems)
    report(now.uniqueItems ? 'narrower' : 'wider', 'uniqueItems');
}

const CHECKED_FORMATS =
  /^(date|date-time|time|duration|uuid|email|uri|ipv4|ipv6|hostname|byte|int32|int64)$/;

export function formatEffect(old: string | undefined, current: string | undefined): Effect {
  const [was, is] = [old, current].map(
    (format) => CHECKED_FORMATS.exec(format === 'url' ? 'uri' : (format ?? ''))?.[0],
  );
  // An integer with no format is held to what an int64 is.
  if (was === is || [was, is].every((format) => (format ?? 'int64') === 'int64')) return 'harmless';
  if (is === undefined || (was === 'int32' && is === 'int64')) return 'wider';
  return was === undefined || (was === 'int64' && is === 'int32') ? 'narrower' : 'breaking';
}
