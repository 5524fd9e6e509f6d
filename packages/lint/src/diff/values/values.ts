// Compares what a value may be. Each alternative of one side has a counterpart, or is listed as new or gone.
import { ANY_KIND } from '@gen/runtime/schema/kinds';
import { effectOf, type Age } from '../findings/subject.ts';
import { isAnything, isUntyped, type Alternative } from './alternatives.ts';
import { outlineOf, pairAlternatives, tagsOf } from './counterparts.ts';
import { isCovered, takesAnyText } from './cover.ts';
import { compareExact } from './exact.ts';
import type { Job, Value } from './job.ts';
import { compareListed } from './listed.ts';
import { compareWithList } from './lists.ts';
import { compareMatch } from './match.ts';
import { compareOverlaps } from './overlaps.ts';
import { AGES, both, OTHER, type Both } from './sides.ts';
import { describe, describeMember } from './wording.ts';

type Alternatives = Both<readonly Alternative[]>;

export function compareValues(value: Value, all: Alternatives, job: Job): void {
  const isOpen = both((age) => isAnything(all[age]));
  if (isOpen.old && isOpen.new) return;
  if (isOpen.old || isOpen.new)
    return compareWithAnything(value, all, isOpen.old ? 'old' : 'new', job);

  compareListed(value, all, job);
  compareExact(all, job.subject);
  compareOverlaps(value, all, job);
  const real = both((age) => all[age].filter(({ family }) => family !== 'null'));
  if (compareWithList(value, real, job)) return;

  const open = both((age) => real[age].filter(({ values }) => !values));
  const { pairs, removed, added } = pairAlternatives(open.old, open.new, job.sides);
  const hasKin = (age: Age, { family }: Alternative): boolean =>
    real[OTHER[age]].some((other) => other.family === family);
  const unpaired = both((age) => [
    ...(age === 'old' ? removed : added),
    ...real[age].filter((one) => one.values && !hasKin(age, one)),
  ]);
  const isLost = (age: Age, one: Alternative): boolean => !isCovered(age, one, value, all, job);
  const hasOpenKin = (age: Age, { family }: Alternative): boolean =>
    open[OTHER[age]].some((other) => other.family === family);
  const isOtherType =
    isUntyped(real.old) !== isUntyped(real.new) ||
    (pairs.length === 0 &&
      (AGES.every((age) => unpaired[age].length > 0 && unpaired[age].length === real[age].length) ||
        AGES.some((age) => real[age].length === 0 && unpaired[OTHER[age]].length > 0) ||
        AGES.some((age) =>
          unpaired[age].some((one) => hasKin(age, one) && !hasOpenKin(age, one)),
        )));

  if (isOtherType) {
    const lost = both((age) => unpaired[age].some((one) => isLost(age, one)));
    reportType(real, lost, job);
  } else
    for (const age of AGES)
      for (const one of unpaired[age])
        job.subject.report(
          age === 'old' ? 'alternative-removed' : 'alternative-added',
          isLost(age, one) ? effectOf(age === 'old', age === 'new') : 'harmless',
          `may ${age === 'old' ? 'no longer' : 'now'} be ${describeMember(one)}`,
          { place: job.sides.placeOf(age, one.parts), side: age, detail: signOf(one) },
        );
  for (const [old, current] of pairs) compareMatch({ old, new: current }, value, all, job);
}

function compareWithAnything(value: Value, all: Alternatives, open: Age, job: Job): void {
  const isLost =
    !(job.medium.isText && takesAnyText(all[OTHER[open]])) &&
    job.sides.findRefused(open, [], value[OTHER[open]], ANY_KIND).verdict !== 'none';
  reportType(
    all,
    both((age) => isLost && age === open),
    job,
  );
}

function reportType(all: Alternatives, isLost: Both<boolean>, { subject, sides }: Job): void {
  sides
    .moveTo(
      subject,
      both((age) => (all[age].length === 1 ? (all[age][0]?.parts ?? []) : [{}])),
    )
    .report(
      'type-changed',
      effectOf(isLost.old, isLost.new),
      `is now ${describe(all.new)}, and was ${describe(all.old)}`,
      { detail: AGES.map((age) => all[age].map((one) => one.values ?? one.family).sort()) },
    );
}

function signOf(one: Alternative): unknown {
  return one.values ?? tagsOf(one) ?? outlineOf(one);
}
