import type { Schema } from '@gen/core';
import { memoize } from '@gen/runtime/data';
import { demandsOn, namesIn } from '../schemas/members.ts';
import { listedIn, partsOf } from '../schemas/side.ts';
import type { Alternative } from './alternatives.ts';
import { likenessOf } from './likeness.ts';
import { pairUp, type Pairing } from './pairing.ts';
import type { Sides } from './sides.ts';

/** Finds each alternative's counterpart, from the surest sign to the weakest. */
export function pairAlternatives(
  old: readonly Alternative[],
  current: readonly Alternative[],
  sides: Sides,
): Pairing<Alternative> {
  const [[was], [is]] = [old, current];
  if (old.length === 1 && current.length === 1 && was && was.family === is?.family)
    return { pairs: [[was, is]], removed: [], added: [] };
  const isOld = new Set(old);
  const names = new Map(
    [...old, ...current].map((one) => {
      const schemas = one.nodes.map(({ schema }) => schema as Schema);
      const { pointer = '' } = sides.placeOf(isOld.has(one) ? 'old' : 'new', schemas) ?? {};
      return [one, /^\/(?:components\/schemas|definitions)\/([^/]+)$/.exec(pointer)?.[1]];
    }),
  );
  const nameOf = (one: Alternative): string | undefined => names.get(one);
  const within = (sign: (one: Alternative) => string | undefined) => (one: Alternative) =>
    sign(one) && `${one.family} ${sign(one)}`;
  const sure = pairUp(
    old,
    current,
    within((one) => nameOf(one) && `${tagsOf(one)} ${outlineOf(one)} ${nameOf(one)}`),
    within(tagsOf),
  );
  const scoreOf = (one: Alternative, other: Alternative): number => {
    const likeness = likenessOf(one, other);
    const isSame = likeness === 1 && sides.sameness.ofLists(one.nodes, other.nodes);
    const isNamesake = nameOf(one) !== undefined && nameOf(one) === nameOf(other);
    return likeness + (isSame ? 2 : 0) + (isNamesake ? 1 : 0);
  };
  const candidates = sure.removed
    .flatMap((one) =>
      sure.added
        .filter((other) => other.family === one.family)
        .map((other) => ({ one, other, score: scoreOf(one, other) }))
        .filter(
          ({ other }) => !areApart(one, other) || (nameOf(one) && nameOf(one) === nameOf(other)),
        ),
    )
    .sort((a, b) => b.score - a.score);
  const [removed, added] = [new Set(sure.removed), new Set(sure.added)];
  for (const { one, other } of candidates) {
    if (!removed.has(one) || !added.delete(other)) continue;
    removed.delete(one);
    sure.pairs.push([one, other]);
  }
  return { pairs: sure.pairs, removed: [...removed], added: [...added] };
}

/** The discriminators' values that select it, in words. */
export function tagsOf({ selected }: Alternative): string | undefined {
  const words = selected.map(
    ({ property, tags }) => `${property} ${tags?.toSorted().join(' or ') ?? 'of any other value'}`,
  );
  return words.join(' and ') || undefined;
}

/** Whether both have tags, and share none. */
function areApart(one: Alternative, other: Alternative): boolean {
  const [tags, others] = [one, other].map(({ selected }) => selected[0]?.tags);
  return !!tags && !!others && !tags.some((tag) => others.includes(tag));
}

/** What it is alike in with its own self in another description. */
export const outlineOf: (one: Alternative) => string = memoize((one: Alternative) => {
  const { family, nodes, kinds } = one;
  const sketch = (member: string | number): string => {
    const inner = demandsOn(nodes, member);
    const listed = listedIn(partsOf(inner));
    return listed?.length === 1
      ? JSON.stringify(listed[0])
      : String(inner.reduce((all, node) => all & node.possibleKinds, ~0));
  };
  if (family === 'array') return `[${sketch(0)}]`;
  if (family !== 'object') return `${kinds} ${one.parts.find(({ format }) => format)?.format}`;
  return `{${namesIn(nodes)
    .sort()
    .map((name) => `${name}:${sketch(name)}`)
    .join()}}`;
});
