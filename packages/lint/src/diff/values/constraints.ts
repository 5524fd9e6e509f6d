import type { Constraints, Schema } from '@gen/core';
import { KIND } from '@gen/runtime/schema/kinds';
import { effectOf, type Age, type Effect, type Subject } from '../findings/subject.ts';
import { checkedFormat, divides, rangeOf } from '../schemas/formats.ts';
import { countBounds } from '../search/claims.ts';
import type { Job, Match } from './job.ts';
import { JSON_VALUE } from './medium.ts';
import { AGES, both, OTHER, type Both } from './sides.ts';
import { nameOf } from './wording.ts';

const COUNTED = { string: 'Length', file: 'Length', array: 'Items', object: 'Properties' } as const;

/** With the sign by which a higher figure is a tighter limit. */
const BOUNDS = [
  ['minimum', 'exclusiveMinimum', 1],
  ['maximum', 'exclusiveMaximum', -1],
] as const;

export function compareConstraints(match: Match, subject: Subject): void {
  const { family } = match.new;
  const report = (effect: Effect, ...keywords: (keyof Constraints)[]): void => {
    if (effect === 'harmless') return;
    const { old: before, new: after } = both((age) =>
      keywords
        .flatMap((key) => valuesOf(match, key)[age].map((limit) => `${key} ${limit}`))
        .join(' and '),
    );
    const text = !after
      ? `no longer has ${before}`
      : `now has ${after}${before && `, and had ${before}`}`;
    subject.report('constraint-changed', effect, text, { detail: [before, after] });
  };

  if (family in COUNTED) {
    const counted = COUNTED[family as keyof typeof COUNTED];
    const { old, new: now } = both((age) => countBounds(match[age].parts, counted));
    report(effectOf(now[0] > old[0], now[0] < old[0]), `min${counted}`);
    report(effectOf(now[1] < old[1], now[1] > old[1]), `max${counted}`);
  }
  if (family === 'string') report(effectBy(valuesOf(match, 'pattern')), 'pattern');
  if (family === 'array') report(effectBy(valuesOf(match, 'uniqueItems')), 'uniqueItems');
  if (family !== 'number') return;

  report(
    effectBy(valuesOf(match, 'multipleOf'), (own, other) => divides(other, own)),
    'multipleOf',
  );
  const isInteger = AGES.every((age) => match[age].kinds === KIND.integer);
  for (const [closed, open, sign] of BOUNDS) {
    const tightness = (age: Age): [bound: number, isOpen: boolean] => {
      const [inner, outer] = [closed, open].map((key) =>
        Math.max(...valuesOf(match, key)[age].map((bound) => sign * bound)),
      ) as [number, number];
      if (isInteger) return [Math.max(Math.ceil(inner), Math.floor(outer) + 1), false];
      return [Math.max(inner, outer), outer >= inner && outer > -Infinity];
    };
    const [[was, wasOpen], [is, isOpen]] = [tightness('old'), tightness('new')];
    if (was !== is || wasOpen !== isOpen)
      report(is > was || (is === was && isOpen) ? 'narrower' : 'wider', closed, open);
  }
}

export function compareScalars(match: Match, { subject, sides, descend }: Job): void {
  const change = `is now ${nameOf(match.new)}, and was ${nameOf(match.old)}`;
  const formats = valuesOf(match, 'format');
  const isNumber = match.new.family === 'number';
  if (match.old.kinds !== match.new.kinds) {
    const effect = match.old.kinds === KIND.integer ? 'wider' : 'narrower';
    subject.report('type-changed', effect, change, { detail: effect });
  }
  const checked = both((age) => formats[age].flatMap((format) => checkedFormat(format) ?? []));
  // An integer with no format is held to what an int64 is.
  const effect = isNumber
    ? effectBy(
        both((age) => checked[age].filter((one) => rangeOf(one) && one !== 'int64')),
        isInRange,
      )
    : effectBy(checked);
  if (
    formats.old.join() !== formats.new.join() &&
    (effect !== 'harmless' || match.old.kinds === match.new.kinds)
  )
    subject.report('format-changed', effect, change, { detail: formats });

  const encodings = valuesOf(match, 'contentEncoding');
  if (effectBy(encodings) === 'breaking')
    subject.report(
      'format-changed',
      'breaking',
      `is now encoded as ${encodings.new.join()}, and was as ${encodings.old.join()}`,
      { detail: encodings },
    );
  const contents = valuesOf(match, 'contentSchema');
  // No value is checked against these, so no proof speaks for them.
  if (AGES.every((age) => contents[age].length > 0))
    descend(
      both((age) => contents[age].map((schema) => sides.of[age].nodeOf(schema))),
      subject.at(', parsed,').with({ shelter: undefined }),
      JSON_VALUE,
    );
}

function valuesOf<Key extends keyof Schema>(
  match: Match,
  key: Key,
): Both<NonNullable<Schema[Key]>[]> {
  return both((age) =>
    [...new Set(match[age].parts.map((part) => part[key]))].filter(
      (value): value is NonNullable<Schema[Key]> => value !== undefined && value !== false,
    ),
  );
}

/** A side is the tighter one if it has a limit that none of the other's implies. */
function effectBy<Limit>(
  limits: Both<readonly Limit[]>,
  implies: (own: Limit, other: Limit) => boolean = Object.is,
): Effect {
  const isTighter = both((age) =>
    limits[age].some((limit) => !limits[OTHER[age]].some((other) => implies(other, limit))),
  );
  return effectOf(isTighter.new, isTighter.old);
}

function isInRange(format: string, other: string): boolean {
  const [inner = [0, 0], outer = [0, 0]] = [rangeOf(format), rangeOf(other)];
  return inner[0] >= outer[0] && inner[1] <= outer[1];
}
