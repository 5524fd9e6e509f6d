// Whether all that one description may send is still accepted by the other, in whichever branch.
import { kindOf } from '@gen/runtime/schema/kinds';
import type { Node } from '@gen/runtime/schema/node';
import type { Age } from '../findings/subject.ts';
import { readingsOf } from '../schemas/branches.ts';
import { checkedFormat } from '../schemas/formats.ts';
import { namesIn } from '../schemas/members.ts';
import { fits } from '../schemas/side.ts';
import { demandsOf, type Alternative } from './alternatives.ts';
import type { Job, Value } from './job.ts';
import type { Medium } from './medium.ts';
import { OTHER, type Both } from './sides.ts';

const LIMITS_TEXT = /^(minLength|maxLength|pattern|not|if|oneOf|anyOf)$/;

export function accepts(nodes: readonly Node[], value: unknown, { isText }: Medium): boolean {
  const isScalar =
    typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  const readings = isText && isScalar ? readingsOf(String(value)) : [];
  return [value, ...readings].some((one) => nodes.every((node) => fits(node, one)));
}

export function takesAnyText(alternatives: readonly Alternative[]): boolean {
  return alternatives.some(
    ({ family, values, parts }) =>
      family === 'string' &&
      !values &&
      parts.every(
        (part) =>
          !checkedFormat(part.format) &&
          Object.entries(part).every(([key, limit]) => !LIMITS_TEXT.test(key) || limit === 0),
      ),
  );
}

/** For an alternative that has no counterpart. */
export function isCovered(
  age: Age,
  one: Alternative,
  value: Value,
  all: Both<readonly Alternative[]>,
  job: Job,
): boolean {
  const others = all[OTHER[age]];
  if (one.values)
    return one.values.every(
      (listed) =>
        (job.medium.isText || others.some(({ kinds }) => kinds & kindOf(listed))) &&
        accepts(value[OTHER[age]], listed, job.medium),
    );
  if (job.medium.isText && one.family === 'number' && takesAnyText(others)) return true;
  // An object that allows any key accepts a stranger, but makes nothing of it.
  const names = namesIn(one.nodes);
  const isKin = ({ family, nodes }: Alternative): boolean => {
    const known = namesIn(nodes);
    return (
      family === one.family &&
      (known.length === 0 || names.length === 0 || known.some((name) => names.includes(name)))
    );
  };
  return others.some(isKin) && isProvenAccepted(age, one, value, job);
}

export function isProvenAccepted(
  age: Age,
  one: Alternative,
  value: Value,
  { sides }: Job,
): boolean {
  const isAccepted = (sent: readonly Node[]): boolean =>
    sides.findRefused(age, sent, value[OTHER[age]], one.kinds).verdict === 'none';
  if (isAccepted(demandsOf(one))) return true;
  if (!one.via.some(({ isExclusive, discriminator }) => isExclusive && !discriminator))
    return false;
  // What fits two branches of a `oneOf` is not sent. Where that leaves nothing, its author meant `anyOf`.
  const exclusive = [...demandsOf(one), ...value[age]];
  return (
    sides.search[age].ask(exclusive, [], one.kinds).verdict === 'found' && isAccepted(exclusive)
  );
}
