import { getOwn, memoize, setOwn, type Fields } from '../data.ts';
import type { SchemaGraph } from './graph.ts';
import { CONTAINER, KIND, kindOf } from './kinds.ts';
import { slotsOf, type Key } from './leftovers.ts';
import type { Node, Slot } from './node.ts';
import { Run } from './run.ts';
import type { Schema } from './schema.ts';

type Member = readonly [Key, unknown];

/** Each request gets its own copy of a default, which its handler may change. */
export function copyOf(value: unknown): unknown {
  return typeof value === 'object' ? structuredClone(value) : value;
}

/**
 * Makes a function that copies a value with its defaults filled in, short of those that would make it
 * invalid. `holdsDefault` tells whether there is one at any depth below a node.
 */
export function defaultFiller(
  graph: SchemaGraph,
  holdsDefault: (node: Node) => boolean,
): (run: Run, root: Node, value: unknown) => unknown {
  const defaultsOf = memoize(({ properties = {} }: Schema) =>
    Object.entries(properties)
      .map(([key, property]) => [key, graph.defaultOf(property)] as const)
      .filter(([, fallback]) => fallback !== undefined),
  );

  /** `within` has the schemas whose defaults this value is part of, which would else get the same again without end. */
  function offered(
    run: Run,
    nodes: readonly Node[],
    value: unknown,
    within: readonly Schema[],
  ): Member[] {
    const slotters = nodes.map((node) => slotsOf(run, node, value));
    const members = new Map<Key, unknown>();
    for (const part of nodes.flatMap(({ parts }) => parts))
      for (const [key, fallback] of within.includes(part) ? [] : defaultsOf(part)) {
        if (members.has(key) || getOwn(value as Fields, key) !== undefined) continue;
        const below = nodesAt(slotters, key);
        const member = fill(run, below, copyOf(fallback), [...within, part]);
        if (below.every((node) => run.fits(node, member))) members.set(key, member);
      }
    return [...members];
  }
  const offeredAlone = memoize((node: Node) => offered(new Run(), [node], {}, []));

  function missingIn(
    run: Run,
    nodes: readonly Node[],
    fields: Fields,
    within: readonly Schema[],
  ): Member[] {
    const [node] = nodes;
    if (!node || nodes.length > 1 || node.hasLogic || within.length > 0)
      return offered(run, nodes, fields, within);
    return offeredAlone(node)
      .filter(([key]) => getOwn(fields, key as string) === undefined)
      .map((member) => (typeof member[1] === 'object' ? [member[0], copyOf(member[1])] : member));
  }

  function fill(
    run: Run,
    entries: readonly Node[],
    value: unknown,
    within: readonly Schema[],
  ): unknown {
    if (!(kindOf(value) & CONTAINER) || !entries.some(holdsDefault)) return value;
    const nodes = certainOf(entries, value);
    const slotters = nodes.map((node) => slotsOf(run, node, value));
    const changes: Member[] = [];
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value as Fields)) {
      const child = (value as Fields)[key];
      const filled =
        typeof child === 'object' ? fill(run, nodesAt(slotters, key), child, within) : child;
      if (filled !== child) changes.push([key, filled]);
    }
    const missing = Array.isArray(value) ? [] : missingIn(run, nodes, value as Fields, within);
    if (changes.length + missing.length === 0) return value;

    const isValid = (candidate: unknown): boolean =>
      entries.every((node) => run.fits(node, candidate));
    const complete = withMembers(value, changes.concat(missing));
    if (nodes.every(judgesMembersAlone) || isValid(complete) || !isValid(value)) return complete;
    return [changes, ...missing.map((one) => [one])].reduce<unknown>((best, members) => {
      const candidate = withMembers(best, members);
      return isValid(candidate) ? candidate : best;
    }, value);
  }

  return (run, root, value) => fill(run, [root], value, []);
}

/** In a union, only a discriminator or "this or null" tells for certain whose defaults are meant. */
function certainOf(entries: readonly Node[], value: unknown): readonly Node[] {
  if (!entries.some(({ hasLogic }) => hasLogic)) return entries;
  const found = new Set(entries);
  for (const { logic } of found)
    for (const union of logic.unions) {
      const others = union.discriminator
        ? [union.select(value)]
        : union.branches.filter(({ kinds }) => kinds !== KIND.null);
      if (others.length === 1 && others[0]) found.add(others[0]);
    }
  return [...found];
}

function nodesAt(slotters: readonly ((key: Key) => Slot)[], key: Key): readonly Node[] {
  if (slotters.length === 1) return slotters[0]?.(key).nodes ?? [];
  return [...new Set(slotters.flatMap((slotOf) => slotOf(key).nodes))];
}

function judgesMembersAlone({ hasLogic, assertions }: Node): boolean {
  return !hasLogic && assertions.length === 0;
}

function withMembers(value: unknown, members: readonly Member[]): unknown {
  const copy = Array.isArray(value) ? [...(value as unknown[])] : {};
  // Adding to a spread object is several times slower.
  if (!Array.isArray(value))
    for (const key of Object.keys(value as Fields)) setOwn(copy, key, (value as Fields)[key]);
  for (const [key, member] of members) setOwn(copy, key as string, member);
  return copy;
}
