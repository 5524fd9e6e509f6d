import type { Json } from '@gen/core';
import type { Containment } from '@gen/runtime/schema/logic';
import type { Node } from '@gen/runtime/schema/node';
import { demandsOn, OTHER_ITEM } from '../schemas/members.ts';
import { fits, partsOf } from '../schemas/side.ts';
import { countBounds, nodesClaimed, NONE, type Claim, type Outcome } from './claims.ts';
import type { Question } from './question.ts';

const MOST_FILLED = 1001;
const MOST_DISTINCT = 30;

export function makeList(facts: readonly Claim[], { finder, indexes }: Question): Outcome {
  const nodes = nodesClaimed(facts, 'fit');
  const parts = partsOf(nodes);
  const counts = facts.filter((fact) => fact.is === 'count');
  const presences = facts.filter((fact) => fact.is === 'present');
  const positions = indexes.length - 1;
  const isUnique = parts.some(({ uniqueItems }) => uniqueItems);
  const repeats = partsOf(nodesClaimed(facts, 'breach')).some(({ uniqueItems }) => uniqueItems);
  const [fewest, most] = countBounds(parts, 'Items');
  const least = Math.max(
    fewest,
    repeats ? 2 : 0,
    ...presences.map(({ member }) => Math.min(member as number, positions) + 1),
    ...counts.map((count) => count.least),
  );
  const banned = counts.filter((count) => count.most === 0).map(({ node }) => node);

  const itemAt = (index: number, wanted: readonly Node[], unwanted: readonly Node[]): Outcome => {
    const claims = presences.filter(({ member }) => member === index && index !== OTHER_ITEM);
    return finder.find(
      [...demandsOn(nodes, index), ...claims.flatMap((claim) => claim.fits ?? []), ...wanted],
      [...banned, ...claims.flatMap(({ misses = [] }) => misses), ...unwanted],
    );
  };
  const isNowhere = (wanted: readonly Node[], unwanted: readonly Node[]): boolean =>
    indexes.slice(0, most).every((index) => itemAt(index, wanted, unwanted).verdict === 'none');
  const exceeds = (low: Containment, high: Containment): boolean =>
    low.least > high.most && isNowhere([low.node], [high.node]);
  const later = presences.filter(({ member }) => member === OTHER_ITEM);
  const length = { node: finder.plain({}), least, most };
  if (
    least > most ||
    (isUnique && repeats) ||
    indexes.slice(0, least).some((index) => itemAt(index, [], []).verdict === 'none') ||
    later.some(
      (claim) => itemAt(OTHER_ITEM, claim.fits ?? [], claim.misses ?? []).verdict === 'none',
    ) ||
    counts.some((count) => count.least > 0 && isNowhere([count.node], [])) ||
    [length, ...counts].some((low) => counts.some((high) => exceeds(low, high)))
  )
    return NONE;

  const items: unknown[] = [];
  const countOf = ({ node }: Containment): number => items.filter((one) => fits(node, one)).length;
  while (items.length < Math.min(most, isUnique ? MOST_DISTINCT : MOST_FILLED)) {
    const index = indexes[items.length] ?? OTHER_ITEM;
    const lacking = counts.filter((count) => countOf(count) < count.least).map(({ node }) => node);
    if (items.length >= least && lacking.length + later.length === 0) break;
    const own = index === OTHER_ITEM ? later.pop() : undefined;
    const full = counts.filter((count) => countOf(count) >= count.most).map(({ node }) => node);
    const earlier = isUnique || repeats ? [finder.plain({ enum: items as Json[] })] : [];
    const unwanted = [...(own?.misses ?? []), ...full, ...(isUnique ? earlier : [])];
    const item = [repeats ? [...lacking, ...earlier] : lacking, lacking.slice(0, 1), []]
      .map((wanted) => itemAt(index, [...wanted, ...(own?.fits ?? [])], unwanted))
      .find(({ verdict }) => verdict !== 'none');
    if (!item) break;
    items.push(item.value);
  }
  return { verdict: 'found', value: items };
}
