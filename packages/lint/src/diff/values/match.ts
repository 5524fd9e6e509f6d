import { Shelter } from '../findings/shelter.ts';
import { effectOf } from '../findings/subject.ts';
import { partsOf } from '../schemas/side.ts';
import { demandsOf, type Alternative } from './alternatives.ts';
import { compareConstraints, compareScalars } from './constraints.ts';
import { tagsOf } from './counterparts.ts';
import { isProvenAccepted } from './cover.ts';
import type { Job, Match, Value } from './job.ts';
import { compareLists } from './lists.ts';
import { compareObjects } from './objects.ts';
import { compareRules, rulesOf } from './rules.ts';
import { AGES, both, type Both } from './sides.ts';

/** Keywords that can make up for a change of another. */
const ENTANGLED = /^(prefixItems|m..Items|m..Properties|patternProperties)$/;

/** Compares an alternative with its counterpart, keyword by keyword. */
export function compareMatch(
  pair: Match,
  value: Value,
  all: Both<readonly Alternative[]>,
  outer: Job,
): void {
  const { sides } = outer;
  const tags = both((age) => tagsOf(pair[age]));
  if (
    tags.old === tags.new &&
    tags.old?.includes('any other') !== true &&
    sides.sameness.ofLists(pair.old.nodes, pair.new.nodes) &&
    pair.old.via.length === pair.new.via.length
  )
    return;

  const { sender } = outer.subject;
  const shelter = new Shelter(
    outer.subject.fields.shelter,
    () => mayBeSheltered(pair, all) && isProvenAccepted(sender, pair[sender], value, outer),
  );
  const isByTags =
    AGES.every((age) => pair[age].selected.length === 1 && pair[age].selected[0]?.tags) &&
    pair.old.selected[0]?.property === pair.new.selected[0]?.property;
  if (isByTags && tags.old !== tags.new) {
    const lists = both((age) => pair[age].selected[0]?.tags ?? []);
    outer.subject.with({ shelter }).report(
      'discriminator-changed',
      effectOf(
        lists.old.some((tag) => !lists.new.includes(tag)),
        lists.new.some((tag) => !lists.old.includes(tag)),
      ),
      `is selected by ${tags.new}, and was by ${tags.old}`,
      { detail: tags },
    );
  }

  const match = isByTags ? pair : both((age) => withSelectors(pair[age]));
  const subject = sides
    .moveTo(
      outer.subject,
      both((age) => match[age].parts),
    )
    .with({ shelter });
  const job = { ...outer, subject };
  compareConstraints(match, subject);
  compareRules(match, job);
  if (match.new.family === 'object') compareObjects(match, job);
  else if (match.new.family === 'array') compareLists(match, job);
  else compareScalars(match, job);
}

/** Whether what breaks by one keyword may be allowed by another branch, or never sent for another keyword. */
function mayBeSheltered(pair: Match, all: Both<readonly Alternative[]>): boolean {
  const { family } = pair.new;
  if (family !== 'object' && family !== 'array') return family !== 'file';
  return AGES.some(
    (age) =>
      pair[age].selected.length > 0 ||
      all[age].some((one) => one !== pair[age] && one.family === family) ||
      rulesOf(pair[age]).length > 0 ||
      pair[age].parts.some((part) => Object.keys(part).some((key) => ENTANGLED.test(key))),
  );
}

function withSelectors(one: Alternative): Alternative {
  if (one.selected.length === 0) return one;
  const nodes = demandsOf(one);
  return { ...one, nodes, parts: [...one.parts, ...partsOf(nodes.slice(one.nodes.length))] };
}
