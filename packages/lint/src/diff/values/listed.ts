// Values that can be listed, as `null` and those of an enum can, are each put to the other description.
import { effectOf } from '../findings/subject.ts';
import { fits } from '../schemas/side.ts';
import type { Alternative } from './alternatives.ts';
import { accepts } from './cover.ts';
import type { Job, Value } from './job.ts';
import { AGES, both, OTHER, type Both } from './sides.ts';
import { listOf } from './wording.ts';

export function compareListed(value: Value, all: Both<readonly Alternative[]>, job: Job): void {
  const { sides, subject, medium } = job;
  const enums = both((age) => all[age].filter(({ values, family }) => values && family !== 'null'));
  const owner = sides.moveTo(
    subject,
    both((age) => (enums[age].length === 1 ? (enums[age][0]?.parts ?? []) : [{}])),
  );

  for (const age of AGES) {
    const other = OTHER[age];
    const effect = effectOf(age === 'old', age === 'new');
    const change = age === 'old' ? 'no longer' : 'now';
    const isSent = (one: unknown): boolean => value[age].every((node) => fits(node, one));
    const isRefused = (one: unknown): boolean => isSent(one) && !accepts(value[other], one, medium);
    if (all[age].some(({ family }) => family === 'null') && isRefused(null))
      subject.report(
        'nullability-changed',
        medium.omitsNull ? 'harmless' : effect,
        `may ${change} be null`,
        { detail: age },
      );

    // The values of a family that the other side lacks are an alternative that it lacks.
    const families = new Set(all[other].map(({ family }) => family));
    const own = enums[age].flatMap(({ family, values = [] }) =>
      families.has(family) ? values : [],
    );
    const theirs = new Set(
      enums[other].flatMap(({ values = [] }) => values.map((one) => JSON.stringify(one))),
    );
    const refused = [...new Set(own.filter(isRefused))];
    const unlisted = theirs.size > 0 ? own.filter((one) => !theirs.has(JSON.stringify(one))) : [];
    const changed = refused.length > 0 ? refused : unlisted;
    if (changed.length > 0)
      owner.report(
        age === 'old' ? 'enum-value-removed' : 'enum-value-added',
        refused.length > 0 ? effect : 'harmless',
        `${refused.length > 0 ? `may ${change} be` : `${change} lists`} ${listOf(changed)}`,
        { detail: changed.map((one) => JSON.stringify(one)).sort() },
      );
  }
}
