// `unevaluatedProperties` and `unevaluatedItems`, where it takes a branch or a condition to evaluate a member.
import { KIND } from '@gen/runtime/schema/kinds';
import type { Leftover } from '@gen/runtime/schema/logic';
import type { Node } from '@gen/runtime/schema/node';
import { branchesOf, nodesOf } from '../schemas/branches.ts';
import {
  evaluates,
  inPlaceOf,
  leftoversFor,
  mayEvaluate,
  type Member,
} from '../schemas/members.ts';
import { either, fit, miss, type Claim, type Presence } from './claims.ts';
import type { Question } from './question.ts';

export function leftoverDemands(node: Node, kind: number, question: Question): Claim[] {
  if (kind !== KIND.object || node.logic.leftovers.length === 0) return [];
  return question.names.flatMap((key) =>
    conditionalLeftovers(node, key).map((leftover) =>
      either([{ is: 'absent', key }], ...waysToEvaluate(leftover.scope, key, leftover), [
        { is: 'present', member: key, fits: [leftover.node] },
      ]),
    ),
  );
}

/** The same for an item or a key with no name, once a claim has brought it up. */
export function leftoverDemandsOn(presence: Presence, known: readonly Node[]): Claim[] {
  const { member, fits = [] } = presence;
  if (typeof member === 'string' || fits.length > 0) return [];
  return known
    .flatMap((node) => conditionalLeftovers(node, member))
    .map((leftover) => {
      const takers = [leftover.node, ...containedIn(inPlaceOf(leftover.scope), member)];
      return either(
        ...waysToEvaluate(leftover.scope, member, leftover),
        ...takers.map((node) => [{ ...presence, fits: [node] }]),
      );
    });
}

export function leftoverRefusals(node: Node, member: Member): Claim[][] {
  return conditionalLeftovers(node, member).map((leftover) => [
    { is: 'present', member, misses: [leftover.node, ...containedIn([leftover.scope], member)] },
    ...unevaluated(leftover.scope, member, leftover),
  ]);
}

/** An item that fits a `contains` is evaluated by it. */
function containedIn(nodes: readonly Node[], member: Member): Node[] {
  if (typeof member !== 'number') return [];
  return nodes.flatMap(({ logic }) => logic.containments.map(({ node }) => node));
}

function conditionalLeftovers(node: Node, member: Member): Leftover[] {
  return leftoversFor(node, member).filter(
    (one) => !evaluates(one.scope, member, one) && mayEvaluate(one.scope, member, one),
  );
}

/** Each node that has a say only if the claims beside it hold, with the ways for them not to. */
function guardedBy({ logic }: Node): { node: Node; guard: Claim[]; escapes: Claim[][] }[] {
  return [
    ...logic.unions.flatMap(branchesOf).map((branch) => ({
      node: branch.node,
      guard: nodesOf(branch).map(fit),
      escapes: nodesOf(branch).map((node) => [miss(node)]),
    })),
    ...logic.conditions.flatMap(({ test, then, otherwise }) => [
      ...[test, then].map((node) => ({ node, guard: [fit(test)], escapes: [[miss(test)]] })),
      { node: otherwise, guard: [miss(test)], escapes: [[fit(test)]] },
    ]),
  ];
}

function waysToEvaluate(node: Node, member: Member, leftover: Leftover): Claim[][] {
  if (evaluates(node, member, leftover)) return [[]];
  return guardedBy(node)
    .filter((inner) => mayEvaluate(inner.node, member, leftover))
    .map((inner) => [...inner.guard, lazily(() => waysToEvaluate(inner.node, member, leftover))]);
}

function unevaluated(node: Node, member: Member, leftover: Leftover): Claim[] {
  if (evaluates(node, member, leftover)) return [either()];
  return guardedBy(node)
    .filter((inner) => mayEvaluate(inner.node, member, leftover))
    .map((inner) => lazily(() => [...inner.escapes, unevaluated(inner.node, member, leftover)]));
}

function lazily(options: () => Claim[][]): Claim {
  return { is: 'choice', options };
}
