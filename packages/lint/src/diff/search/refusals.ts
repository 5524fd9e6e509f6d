// All the ways in which a value of one kind can fail a node. One that is left out would make a false proof.
import type { Schema } from '@gen/core';
import { KIND, NUMERIC } from '@gen/runtime/schema/kinds';
import type { Union } from '@gen/runtime/schema/logic';
import type { Node } from '@gen/runtime/schema/node';
import { branchesOf, nodesOf } from '../schemas/branches.ts';
import { checkedFormat, rangeOf } from '../schemas/formats.ts';
import { demandsOn, requiredBy, type Member } from '../schemas/members.ts';
import { fits, partsOf } from '../schemas/side.ts';
import { either, fit, miss, type Claim } from './claims.ts';
import { leftoverRefusals } from './leftovers.ts';
import type { Question } from './question.ts';

const OPPOSITE_BOUNDS = [
  ['minimum', 'exclusiveMaximum'],
  ['maximum', 'exclusiveMinimum'],
  ['exclusiveMinimum', 'maximum'],
  ['exclusiveMaximum', 'minimum'],
] as const;

const COUNTED = new Map<number, 'Length' | 'Items' | 'Properties'>([
  [KIND.string, 'Length'],
  [KIND.array, 'Items'],
  [KIND.object, 'Properties'],
]);

/** `known` has the nodes that the value fits. */
export function refusalsOf(
  node: Node,
  kind: number,
  question: Question,
  known: readonly Node[],
): Claim[][] {
  const { finder } = question;
  const parts = partsOf([node]);
  const opposites = parts.flatMap((part) => oppositesOf(part, kind));
  const opaque = parts.flatMap((part) => opaqueKeywordsOf(part, kind));
  return [
    ...opposites.map((schema) => [fit(finder.plain(schema))]),
    ...opaque.map((schema): Claim[] => [{ is: 'breach', node: finder.plain(schema) }]),
    ...(kind === KIND.object ? keyRefusals(node, question) : []),
    ...(kind === KIND.array ? itemRefusals(node, question) : []),
    ...(node.hasLogic ? logicRefusals(node, kind, question, known) : []),
  ];
}

function oppositesOf(part: Schema, kind: number): Schema[] {
  const counted = COUNTED.get(kind);
  if (counted) {
    const [least, most] = [part[`min${counted}`], part[`max${counted}`]];
    return [
      ...(least ? [{ [`max${counted}`]: least - 1 }] : []),
      ...(most === undefined ? [] : [{ [`min${counted}`]: most + 1 }]),
    ];
  }
  const range = rangeOf(part.format);
  if (range && kind === KIND.fraction) return [{}];
  const [least = -Infinity, most = Infinity] = range ?? [];
  return [
    ...OPPOSITE_BOUNDS.flatMap(([bound, opposite]): Schema[] =>
      part[bound] === undefined ? [] : [{ [opposite]: part[bound] }],
    ),
    ...(least > -Infinity ? [{ exclusiveMaximum: least }] : []),
    ...(most < Infinity ? [{ exclusiveMinimum: most }] : []),
  ];
}

function opaqueKeywordsOf(part: Schema, kind: number): Schema[] {
  const { pattern, multipleOf, uniqueItems } = part;
  const format = checkedFormat(part.format);
  return [
    part.const !== undefined && { enum: [part.const] },
    part.enum && { enum: part.enum },
    kind === KIND.string && pattern && { pattern },
    kind === KIND.string && format && { format },
    kind & NUMERIC && multipleOf && { multipleOf },
    kind === KIND.array && uniqueItems && { uniqueItems },
  ].filter((schema) => !!schema);
}

function memberRefusals(node: Node, members: readonly Member[]): Claim[][] {
  return members.flatMap((member) => [
    ...demandsOn([node], member).map((one): Claim[] => [{ is: 'present', member, misses: [one] }]),
    ...leftoverRefusals(node, member),
  ]);
}

function keyRefusals(node: Node, { names, otherKeys }: Question): Claim[][] {
  return [
    ...requiredBy(node).map((key): Claim[] => [{ is: 'absent', key }]),
    ...memberRefusals(node, [...names, ...otherKeys]),
    ...node.logic.keyRules.flatMap((rule) =>
      [...names.filter((name) => !fits(rule, name)), ...otherKeys].map((member): Claim[] => [
        { is: 'present', member, keyMisses: [rule] },
      ]),
    ),
  ];
}

function itemRefusals(node: Node, { indexes }: Question): Claim[][] {
  const counts = node.logic.containments.flatMap(({ node: counted, least, most }) => [
    ...(least > 0 ? [{ node: counted, least: 0, most: least - 1 }] : []),
    ...(most < Infinity ? [{ node: counted, least: most + 1, most: Infinity }] : []),
  ]);
  return [
    ...memberRefusals(node, indexes),
    ...counts.map((count): Claim[] => [{ is: 'count', ...count }]),
  ];
}

function logicRefusals(
  { logic }: Node,
  kind: number,
  { finder }: Question,
  known: readonly Node[],
): Claim[][] {
  const isSame = (one: Union, other: Union): boolean =>
    (other.isExclusive || !one.isExclusive) &&
    !one.discriminator &&
    !other.discriminator &&
    finder.sameness.ofLists(one.branches, other.branches);
  const met = known.flatMap((node) => (node.hasLogic ? node.logic.unions : []));
  return [
    ...logic.unions
      .filter((union) => !met.some((other) => isSame(union, other)))
      .flatMap((union) => unionRefusals(union, kind)),
    ...logic.exclusions.map((node) => [fit(node)]),
    ...logic.conditions.flatMap(({ test, then, otherwise }) => [
      [fit(test), miss(then)],
      [miss(test), miss(otherwise)],
    ]),
  ];
}

function unionRefusals(union: Union, kind: number): Claim[][] {
  const branches = branchesOf(union).filter((branch) =>
    nodesOf(branch).every(({ possibleKinds }) => possibleKinds & kind),
  );
  if (union.discriminator)
    return [
      branches.flatMap(({ selector }) => (selector ? miss(selector) : [])),
      ...branches.flatMap(({ selector, node }) => (selector ? [[fit(selector), miss(node)]] : [])),
    ];
  const nodes = branches.map(({ node }) => node);
  const overlaps = (union.isExclusive ? nodes.slice(0, -1) : []).map((node, index) => [
    fit(node),
    either(...nodes.slice(index + 1).map((other) => [fit(other)])),
  ]);
  return [nodes.map(miss), ...overlaps];
}
