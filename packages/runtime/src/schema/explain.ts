import { getOwn, isFields, pointerTo, type Fields } from '../data.ts';
import { meantBranch, overlapMessage, unmappedMessage, type Remark } from './alternatives.ts';
import { STAGE } from './assertions.ts';
import { CONTAINER, KIND, kindOf } from './kinds.ts';
import { slotsOf, type Key } from './leftovers.ts';
import type { Containment, Union } from './logic.ts';
import type { Node } from './node.ts';
import { Run } from './run.ts';
import type { Schema } from './schema.ts';
import type { Validator } from './validator.ts';
import { mustBeOfKind, notBoth } from './wording.ts';

export interface Fault {
  /** A JSON pointer into the value. */
  readonly pointer: string;
  readonly message: string;
}

const LONGEST_KEY = 1000;

/** Says why a value fails a schema. It is lazy, so the caller pays only for the faults that it takes. */
export function* explain(
  validator: Validator,
  schema: Schema,
  value: unknown,
  pointer: string,
): Generator<Fault> {
  const [run, node] = [new Run(), validator.nodeOf(schema)];
  if (run.fits(node, value)) return;
  let isExplained = false;
  if (!run.surrender)
    for (const fault of faultsAt(run, [node], value, pointer)) {
      // From here on, verdicts mean nothing.
      if (run.surrender) break;
      isExplained = true;
      yield fault;
    }
  if (isExplained) return;
  const text = run.surrender?.text;
  yield text === undefined
    ? {
        pointer,
        message: run.surrender ? 'is nested too deep to check' : 'does not match its schema',
      }
    : {
        pointer: pointer + (placeOf(text, value) ?? ''),
        message: 'takes too long to match against its pattern',
      };
}

/** Each place is visited once, with all the nodes that it fails. */
function* faultsAt(
  run: Run,
  nodes: readonly Node[],
  written: unknown,
  pointer: string,
): Generator<Fault> {
  const value = run.view(written);
  const failed = new Set(nodes);
  const entered: Node[] = [];
  const said = new Set<string>();
  for (const node of failed) {
    const mismatch = mismatchOf(run, node, value);
    if (mismatch === undefined) entered.push(node);
    for (const { key, message } of mismatch ?? remarksOn(run, node, value, failed))
      if (said.size < said.add(`${key}/${message}`).size)
        yield { pointer: key === undefined ? pointer : below(pointer, key), message };
  }
  if (!(kindOf(value) & CONTAINER) || entered.length === 0) return;

  const slotters = entered.map((node) => slotsOf(run, node, value));
  for (const key of Array.isArray(value) ? value.keys() : run.keysOf(value as Fields)) {
    const child = (value as Fields)[key];
    const unmet: Node[] = [];
    for (const slotOf of slotters) {
      const slot = slotOf(key);
      if (!slot.isHidden)
        for (const node of slot.nodes) if (!run.fits(node, child)) unmet.push(node);
    }
    if (unmet.length > 0) yield* faultsAt(run, unmet, child, below(pointer, key));
  }
}

/** A wrong type, an unlisted value or too great a size, after which other faults would only be noise. */
function mismatchOf(run: Run, node: Node, value: unknown): [Remark] | undefined {
  const kind = kindOf(value);
  if (!(node.kinds & kind)) return [{ message: mustBeOfKind(node.kinds) }];
  const unmet = node.assertions.find(
    ({ kinds, stage, test }) => stage < STAGE.cheap && kinds & kind && !test(value as never, run),
  );
  return unmet && [unmet];
}

/** A node's own faults. It adds to `failed` the nodes that apply in its place and are not met. */
function* remarksOn(run: Run, node: Node, value: unknown, failed: Set<Node>): Generator<Remark> {
  const kind = kindOf(value);
  const { unions, conditions, exclusions, containments, keyRules } = node.logic;
  for (const { kinds, test, message } of node.assertions)
    if (kinds & kind && !test(value as never, run)) yield { message };
  for (const excluded of exclusions) if (run.fits(excluded, value)) yield exclusionOf(excluded);
  for (const { test, then, otherwise } of conditions) {
    const consequence = run.fits(test, value) ? then : otherwise;
    if (!run.fits(consequence, value)) failed.add(consequence);
  }
  for (const union of unions) {
    const finding = findingOf(run, union, value);
    if (!finding) continue;
    if ('branch' in finding) failed.add(finding.branch);
    else yield finding;
  }
  if (Array.isArray(value))
    for (const one of containments) if (!run.contains(one, value)) yield containmentOf(one);
  if (kind !== KIND.object) return;
  for (const key of node.required)
    if (getOwn(value as Fields, key) === undefined && !node.excuses(key))
      yield { key, message: 'is required' };
  for (const rule of keyRules)
    for (const key of run.keysOf(value as Fields))
      if (!run.fits(rule, key)) yield { key, message: 'is not an allowed key' };
}

function findingOf(run: Run, union: Union, value: unknown): Remark | { branch: Node } | undefined {
  const { discriminator } = union;
  const selected = union.select(value);
  if (selected) return run.fits(selected, value) ? undefined : { branch: selected };
  if (discriminator) {
    const key = discriminator.propertyName;
    if (value === null && union.branches.some(({ kinds }) => kinds === KIND.null)) return undefined;
    if (!isFields(value)) return { message: 'must be an object' };
    return getOwn(value, key) === undefined
      ? { key, message: 'is required' }
      : { key, message: unmappedMessage(run, union, discriminator) };
  }
  if (!union.branches.some((branch) => run.fits(branch, value)))
    return meantBranch(run, union.branches, value);
  const overlap = union.isExclusive ? run.overlapOf(union, value) : undefined;
  return overlap && { message: overlapMessage(overlap) };
}

/** For a `not` that only keeps keys apart, which ones. */
function exclusionOf({ required, schema }: Node): Remark {
  const [only] = required;
  if (only === undefined || schema.properties) return { message: 'is not allowed' };
  return required.length === 1
    ? { key: only, message: 'is not allowed here' }
    : { message: notBoth(required) };
}

function containmentOf({ least, most }: Containment): Remark {
  const count =
    most === Infinity ? `at least ${least}` : least === most ? least : `${least} to ${most}`;
  return { message: `must contain ${count} of the items that it asks for` };
}

function below(pointer: string, key: Key): string {
  const isLong = typeof key === 'string' && key.length > LONGEST_KEY;
  return pointerTo(pointer, isLong ? `${key.slice(0, LONGEST_KEY)}…` : key);
}

/** Where a text stands in a value, as a string or as a key. */
function placeOf(text: string, value: unknown): string | undefined {
  if (!(kindOf(value) & CONTAINER)) return value === text ? '' : undefined;
  for (const [key, child] of Object.entries(value as Fields)) {
    const rest = key === text ? '' : placeOf(text, child);
    if (rest !== undefined) return below('', key) + rest;
  }
  return undefined;
}
