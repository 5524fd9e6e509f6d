// What follows from a value's fitting a node, beyond the node's plain keywords.
import { KIND } from '@gen/runtime/schema/kinds';
import type { Union } from '@gen/runtime/schema/logic';
import type { Node } from '@gen/runtime/schema/node';
import { branchesOf, nodesOf } from '../schemas/branches.ts';
import { originOf } from '../schemas/side.ts';
import { either, fit, miss, type Claim } from './claims.ts';
import { leftoverDemands } from './leftovers.ts';
import type { Question } from './question.ts';

export function demandsOf(node: Node, kind: number, question: Question): Claim[] {
  if (!node.hasLogic) return [];
  const { unions, conditions, exclusions, containments } = node.logic;
  const isSenders = originOf(node).side === question.finder.sender;
  return [
    ...unions.map((union): Claim => ({
      is: 'choice',
      options: (known) => waysToFit(union, kind, known),
      namesKeys: isSenders && union.isExclusive && kind === KIND.object,
    })),
    ...conditions.map(({ test, then, otherwise }) =>
      either([fit(test), fit(then)], [miss(test), fit(otherwise)]),
    ),
    ...exclusions.map(miss),
    ...(kind === KIND.array ? containments.map((one): Claim => ({ is: 'count', ...one })) : []),
    ...leftoverDemands(node, kind, question),
  ];
}

function waysToFit(union: Union, kind: number, known: readonly Node[]): Claim[][] {
  const branches = branchesOf(union).filter(({ node }) => node.possibleKinds & kind);
  const taken = branches.filter((branch) => nodesOf(branch).every((node) => known.includes(node)));
  const mayOverlap = union.isExclusive && !union.discriminator;
  return (taken.length > 0 ? taken.slice(0, 1) : branches).map((branch) => [
    ...nodesOf(branch).map(fit),
    ...(mayOverlap ? branches.filter((one) => one !== branch).map(({ node }) => miss(node)) : []),
  ]);
}
