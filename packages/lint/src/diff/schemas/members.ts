// What schemas say about the properties and items of a value.
import type { Schema } from '@gen/core';
import { memoize } from '@gen/runtime/data';
import type { Leftover } from '@gen/runtime/schema/logic';
import type { Node } from '@gen/runtime/schema/node';
import { Run } from '@gen/runtime/schema/run';
import { branchesOf, nodesOf } from './branches.ts';
import { originOf, partsOf } from './side.ts';

/** Any key that no schema names, and that matches just these patterns. */
export interface OtherKey {
  readonly patterns: readonly string[];
}

/** Any item past those that a schema describes by their position. */
export const OTHER_ITEM: number = Infinity;

export type Member = string | number | OtherKey;

/** What a node itself asks of a member, and whether it keeps that from travelling. */
export function ownSlotOf(
  node: Node,
  member: Member,
): { readonly nodes: readonly Node[]; readonly isHidden: boolean } {
  if (typeof member === 'string') return node.ofKey(member, new Run());
  if (typeof member === 'number') return node.ofItem(member);
  const nodes = partsOf([node])
    .flatMap(({ patternProperties = {}, additionalProperties }): Schema[] => {
      const matching = Object.entries(patternProperties)
        .filter(([source]) => member.patterns.includes(source))
        .map(([, schema]) => schema);
      return matching.length > 0 || !additionalProperties ? matching : [additionalProperties];
    })
    .map((schema) => originOf(node).side.nodeOf(schema));
  return { nodes, isHidden: nodes.some(({ isHidden }) => isHidden) };
}

/** What is asked of a member whichever branches and conditions hold. */
export function demandsOn(nodes: readonly Node[], member: Member): Node[] {
  return nodes.flatMap((node) => {
    const slot = ownSlotOf(node, member);
    if (slot.isHidden) return [];
    const leftovers = leftoversFor(node, member).filter(
      (leftover) => !mayEvaluate(leftover.scope, member, leftover),
    );
    return [...slot.nodes, ...leftovers.map((leftover) => leftover.node)];
  });
}

export function isHiddenIn(nodes: readonly Node[], member: Member): boolean {
  return nodes.some((node) => ownSlotOf(node, member).isHidden);
}

export function leftoversFor(node: Node, member: Member): Leftover[] {
  if (!node.hasLogic) return [];
  return node.logic.leftovers.filter(({ isOfItems }) => isOfItems === (typeof member === 'number'));
}

/** Whether a node's own keywords take a member away from an `unevaluated…` keyword. */
export function evaluates(node: Node, member: Member, { owner }: Leftover): boolean {
  const { nodes, isHidden } = ownSlotOf(node, member);
  return (
    nodes.length > 0 || isHidden || leftoversFor(node, member).some((one) => one.owner !== owner)
  );
}

export function mayEvaluate(root: Node, member: Member, leftover: Leftover): boolean {
  return inPlaceOf(root).some(
    (node) =>
      evaluates(node, member, leftover) ||
      (typeof member === 'number' && node.logic.containments.length > 0),
  );
}

/** A node, and all that may have a say on the very same value. */
export const inPlaceOf: (root: Node) => readonly Node[] = memoize((root: Node) =>
  reach(root, (node) => [
    ...branchNodesOf(node),
    ...node.logic.conditions.flatMap(({ test, then, otherwise }) => [test, then, otherwise]),
    ...node.logic.exclusions,
  ]),
);

/** The keys that a node or any of its branches and consequences has under `properties`. */
export const declaredBy: (root: Node) => ReadonlySet<string> = memoize((root: Node) => {
  const nodes = reach(root, (node) => [...branchNodesOf(node), ...consequencesOf(node)]);
  return new Set(partsOf(nodes).flatMap(({ properties = {} }) => Object.keys(properties)));
});

/** The keys that a node speaks of, short of those in the branches of a `oneOf`, of which a value takes one. */
export const spokenOf: (root: Node) => ReadonlySet<string> = memoize((root: Node) => {
  const nodes = reach(root, ({ logic }) =>
    [
      ...logic.unions.flatMap((union) => (union.isExclusive ? [] : union.branches)),
      ...logic.conditions.flatMap(({ test, then, otherwise }) => [test, then, otherwise]),
      ...logic.exclusions,
    ].flatMap(inPlaceOf),
  );
  return new Set(namesIn(nodes));
});

export function namesIn(nodes: readonly Node[]): string[] {
  const names = partsOf(nodes).flatMap(({ properties = {}, required = [] }) => [
    ...Object.keys(properties),
    ...required,
  ]);
  return [...new Set(names)];
}

export function requiredBy(node: Node): string[] {
  return node.required.filter((name) => !node.excuses(name));
}

export function consequencesOf({ logic }: Node): Node[] {
  return logic.conditions.flatMap(({ then, otherwise }) => [then, otherwise]);
}

function branchNodesOf({ logic }: Node): Node[] {
  return logic.unions.flatMap(branchesOf).flatMap(nodesOf);
}

function reach(root: Node, next: (node: Node) => readonly Node[]): Node[] {
  const found = new Set([root]);
  for (const node of found) if (node.hasLogic) for (const other of next(node)) found.add(other);
  return [...found];
}
