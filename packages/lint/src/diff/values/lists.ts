import { effectOf } from '../findings/subject.ts';
import { demandsOn, OTHER_ITEM } from '../schemas/members.ts';
import { countBounds } from '../search/claims.ts';
import { alternativesOf, isAnything, type Alternative } from './alternatives.ts';
import { takesAnyText } from './cover.ts';
import type { Job, Match, Value } from './job.ts';
import { rulesOf } from './rules.ts';
import { AGES, both, OTHER, type Both } from './sides.ts';
import { describe } from './wording.ts';

export function compareLists(match: Match, { subject, medium, descend }: Job): void {
  const parts = AGES.flatMap((age) => match[age].parts);
  const positions = Math.max(0, ...parts.map(({ prefixItems = [] }) => prefixItems.length));
  for (const index of [...Array.from({ length: positions }).keys(), OTHER_ITEM])
    descend(
      both((age) => demandsOn(match[age].nodes, index)),
      subject.at(index === OTHER_ITEM ? '[]' : `[${index}]`),
      medium.ofItem(),
    );
}

/** `port=a` is one value, and a list of one too. Returns whether a side has made the one of the other. */
export function compareWithList(
  value: Value,
  all: Both<readonly Alternative[]>,
  job: Job,
): boolean {
  const { subject, medium, descend } = job;
  const plural = AGES.find((age) => all[age].length === 1 && all[age][0]?.family === 'array');
  const list = plural && all[plural][0];
  if (!medium.lists || !list || list.values) return false;
  const singles = all[OTHER[plural]];
  if (singles.length === 0 || singles.some(({ family }) => family === 'array')) return false;
  const first = demandsOn(list.nodes, 0);
  const items = alternativesOf(first);
  const isNested = ({ family }: Alternative): boolean => family === 'object' || family === 'array';
  if (singles.some(isNested) || (items.some(isNested) && !isAnything(items))) return false;

  const [least, most] = countBounds(list.parts, 'Items');
  const isLimited = most < Infinity || list.parts.some(({ uniqueItems }) => uniqueItems);
  // A text with a comma in it is now read as several.
  const splits =
    medium.lists === 'delimited' &&
    singles.some(({ family, values, parts }) =>
      values
        ? values.some((one) => /[,| \t]/.test(String(one)))
        : family === 'string' && !parts.some(({ format }) => /^(uuid|date)/.test(format ?? '')),
    ) &&
    (isLimited || !takesAnyText(items));
  const isLost = both((age) =>
    age === plural
      ? most > 1 && !(medium.lists === 'delimited' && takesAnyText(singles))
      : least > 1 || most < 1 || splits || rulesOf(list).length > 0,
  );
  subject.report(
    'type-changed',
    effectOf(isLost.old, isLost.new),
    `is now ${describe(all.new)}, and was ${describe(all.old)}`,
    { detail: ['list', plural] },
  );
  const item = { ...medium.ofItem(), name: `lone ${medium.name}`, omitsNull: true };
  descend(
    both((age) => (age === plural ? first : value[age])),
    subject.at('[]'),
    item,
  );
  return true;
}
