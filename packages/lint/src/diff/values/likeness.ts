// How alike two alternatives are. It only guides their pairing, so it may be rough.
import { createHash } from 'node:crypto';
import { memoize } from '@gen/runtime/data';
import type { Node } from '@gen/runtime/schema/node';
import { demandsOn, namesIn } from '../schemas/members.ts';
import { listedIn, partsOf } from '../schemas/side.ts';
import type { Alternative } from './alternatives.ts';

const DEPTHS = [0, 1, 2, 4];

/** The share of their traits that they have in common. */
export function likenessOf(one: Alternative, other: Alternative): number {
  const [own, others] = [traitsOf(one), traitsOf(other)];
  const shared = [...own].filter((trait) => others.has(trait)).length;
  return shared / (own.size + others.size - shared);
}

const traitsOf = memoize(({ family, kinds, nodes }: Alternative): ReadonlySet<string> => {
  const members = family === 'object' ? namesIn(nodes) : family === 'array' ? [0] : [];
  return new Set([
    `${kinds}`,
    ...limitsOf(nodes),
    ...members.flatMap((member) => [
      `.${member}`,
      ...DEPTHS.map((depth) => `.${member} ${depth} ${sketchOf(demandsOn(nodes, member), depth)}`),
    ]),
  ]);
});

const sketches = memoize<Node, string[]>(() => []);

/** The same for schemas that are alike down to this depth, in whatever order they are written. */
function sketchOf(nodes: readonly Node[], depth: number): string {
  return nodes
    .map((node) => (sketches(node)[depth] ??= draw(node, depth)))
    .sort()
    .join();
}

function draw(node: Node, depth: number): string {
  const members = depth === 0 ? [] : [0, ...namesIn([node])];
  const branches = depth === 0 ? [] : node.logic.unions.flatMap((union) => union.branches);
  const traits = [
    `${node.possibleKinds}`,
    ...limitsOf([node]),
    ...members.map((member) => `.${member} ${sketchOf(demandsOn([node], member), depth - 1)}`),
    ...branches.map((branch) => sketchOf([branch], depth - 1)),
  ];
  return createHash('sha256').update(traits.sort().join('\n')).digest('base64');
}

function limitsOf(nodes: readonly Node[]): string[] {
  const parts = partsOf(nodes);
  return [
    ...(listedIn(parts) ?? []).map((value) => `=${JSON.stringify(value)}`),
    ...parts.flatMap(({ required = [] }) => required.map((name) => `!${name}`)),
    ...parts
      .flatMap((part) => Object.entries(part))
      .filter(([key, limit]) => typeof limit !== 'object' && !/^(\$ref|type|const)$/.test(key))
      .map((entry) => entry.join(' ')),
  ];
}
