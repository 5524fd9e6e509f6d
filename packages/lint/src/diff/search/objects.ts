import type { Node } from '@gen/runtime/schema/node';
import { demandsOn, isHiddenIn, requiredBy, spokenOf, type Member } from '../schemas/members.ts';
import { fits, originOf, partsOf } from '../schemas/side.ts';
import {
  countBounds,
  nodesClaimed,
  NONE,
  type Claim,
  type Outcome,
  type Presence,
} from './claims.ts';
import type { Question } from './question.ts';

/** The object would need a key that the sender, as far as its branch is known, does not send. */
export const UNSENT: Outcome = { verdict: 'none' };

const MOST_FILLED = 100;

export function makeObject(facts: readonly Claim[], question: Question): Outcome {
  const { finder } = question;
  const nodes = nodesClaimed(facts, 'fit');
  const sent = nodes.filter((node) => originOf(node).side === finder.sender);
  const keyRules = nodes.flatMap((node) => node.logic.keyRules);
  const absent = new Set(facts.flatMap((fact) => (fact.is === 'absent' ? fact.key : [])));
  const presences = facts.filter((fact) => fact.is === 'present');
  const [least, most] = countBounds(partsOf(nodes), 'Properties');
  const fields = new Map<string, unknown>();

  const valueOf = (member: Member, claims: readonly Presence[]): Outcome =>
    isHiddenIn(sent, member)
      ? NONE
      : finder.find(
          [...demandsOn(nodes, member), ...claims.flatMap((claim) => claim.fits ?? [])],
          claims.flatMap((claim) => claim.misses ?? []),
        );

  /** Returns the outcome for the member's value. */
  function add(member: Member, claims: readonly Presence[]): Outcome {
    if (typeof member === 'object') {
      const keyMisses = claims.flatMap((claim) => claim.keyMisses ?? []);
      if (question.findKey(member, keyRules, keyMisses).verdict === 'none') return NONE;
      const used = finder.plain({ enum: [...fields.keys()] });
      const key = question.findKey(member, keyRules, [...keyMisses, used]).value;
      const outcome = valueOf(member, claims);
      if (outcome.verdict !== 'none' && typeof key === 'string') fields.set(key, outcome.value);
      return outcome;
    }
    const key = member as string;
    if (absent.has(key) || !keyRules.every((rule) => fits(rule, key))) return NONE;
    const outcome = valueOf(key, claims);
    if (outcome.verdict === 'none') return NONE;
    if (!maySend(sent, key, question)) return UNSENT;
    fields.set(key, outcome.value);
    return outcome;
  }

  // What a claim asks of a member is the likeliest to be impossible, so it comes first.
  const keys = new Set([
    ...presences.flatMap(({ member }) => (typeof member === 'string' ? member : [])).reverse(),
    ...nodes.flatMap(requiredBy),
  ]);
  const others = presences.filter(({ member }) => typeof member === 'object');
  if (Math.max(least, keys.size + Math.min(others.length, 1)) > most) return NONE;
  if ([...keys].some((key) => absent.has(key))) return NONE;
  let isUnsent = false;
  for (const [member, claims] of [
    ...others.map((claim) => [claim.member, [claim]] as const),
    ...[...keys].map((key) => [key, presences.filter(({ member }) => member === key)] as const),
  ]) {
    const outcome = add(member, claims);
    if (outcome === NONE) return NONE;
    isUnsent ||= outcome === UNSENT;
  }
  if (isUnsent) return UNSENT;

  const isShort = (): boolean => fields.size < Math.min(least, MOST_FILLED);
  if (isShort()) {
    for (const key of question.names) if (isShort() && !fields.has(key)) add(key, []);
    const open = question.otherKeys.filter((member) => !isShort() || add(member, []) !== NONE);
    if (isShort() && open.length === 0) return UNSENT;
    for (const member of open)
      for (let count = 0; isShort() && count < MOST_FILLED; count++) add(member, []);
  }
  return { verdict: 'found', value: Object.fromEntries(fields) };
}

/**
 * An object that lists its properties does not, by chance, have one that only another schema
 * declares. Otherwise no property could ever be added without a break.
 */
function maySend(sent: readonly Node[], key: string, question: Question): boolean {
  const isFreeForm = sent.every((node) => spokenOf(node).size === 0);
  const isRuled = (node: Node): boolean => Object.keys(node.schema).length > 0;
  return (
    sent.some((node) => spokenOf(node).has(key)) ||
    !question.isDeclared(key) ||
    (isFreeForm && question.isKnownToReceiver(key)) ||
    demandsOn(sent, key).some(isRuled)
  );
}
