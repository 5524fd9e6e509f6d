import { getOwn, isFields, type Fields } from '../data.ts';
import { stringifyJson } from '../json.ts';
import { KIND, kindOf } from './kinds.ts';
import type { Union } from './logic.ts';
import type { Node } from './node.ts';
import type { Run } from './run.ts';
import type { Discriminator } from './schema.ts';
import { mustBeOfKind, mustBeOneOf, notBoth, VALUES_SHOWN } from './wording.ts';

/** What is wrong with a value, or with one key of it. */
export interface Remark {
  readonly key?: string;
  readonly message: string;
}

/**
 * For a value that matches no branch of a union: the one that it was meant to match, or else what to
 * say. It narrows them by type, by constants, and by the keys that they need.
 */
export function meantBranch(
  run: Run,
  all: readonly Node[],
  value: unknown,
): { readonly branch: Node } | Remark {
  const real = all.filter(({ kinds }) => kinds !== KIND.null);
  let branches = real.length === 1 ? real : real.filter(({ kinds }) => kinds & kindOf(value));
  if (branches.length === 0)
    return { message: mustBeOfKind(all.reduce((sum, { kinds }) => sum | kinds, 0)) };

  const keys = branches[0]?.parts.flatMap(({ properties = {} }) => Object.keys(properties)) ?? [];
  for (const key of isFields(value) ? keys : []) {
    const constants = branches.map((branch) => constantOf(run, branch, key));
    if (branches.length === 1 || constants.includes(undefined)) continue;
    const tag = getOwn(value as Fields, key);
    if (tag === undefined) return { key, message: 'is required' };
    if (!constants.includes(tag)) return { key, message: mustBeOneOf([...new Set(constants)]) };
    branches = branches.filter((_, index) => constants[index] === tag);
  }
  if (branches.length > 1 && isFields(value)) {
    const missing = branches.map((branch) =>
      branch.required.find((key) => getOwn(value, key) === undefined && !branch.excuses(key)),
    );
    const complete = branches.filter((_, index) => missing[index] === undefined);
    if (complete.length === 0)
      return {
        message: `must have ${[...new Set(missing)].map((key) => `"${key}"`).join(' or ')}`,
      };
    branches = complete;
  }
  return branches.length === 1
    ? { branch: branches[0] as Node }
    : { message: 'must match one of its alternatives' };
}

/** For a value that matches several branches of a `oneOf`. */
export function overlapMessage(matches: readonly Node[]): string {
  const keys = matches.map(({ required, schema }) =>
    required.length === 1 && !schema.properties ? required[0] : undefined,
  );
  return keys.every((key) => key !== undefined)
    ? notBoth(keys)
    : `must match exactly one of its alternatives, but matches ${matches.length}`;
}

/** For a tag that selects no branch. A mapping's keys are text, also where a branch wants a number. */
export function unmappedMessage(run: Run, union: Union, by: Discriminator): string {
  const tags = Object.keys(by.mapping).slice(0, VALUES_SHOWN + 1);
  return mustBeOneOf(
    tags.map((tag) => {
      const branch = union.select({ [by.propertyName]: tag });
      const constant = branch && constantOf(run, branch, by.propertyName);
      return stringifyJson(constant) === tag ? constant : tag;
    }),
  );
}

function constantOf(run: Run, branch: Node, key: string): unknown {
  const part = branch
    .ofKey(key, run)
    .nodes.flatMap(({ parts }) => parts)
    .find((one) => one.const !== undefined || one.enum?.length === 1);
  const constant = part?.const ?? part?.enum?.[0];
  return typeof constant === 'object' ? undefined : constant;
}
