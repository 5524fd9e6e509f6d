import type { Schema } from '@gen/core';
import { getOwn } from '@gen/runtime/data';
import type { Node } from '@gen/runtime/schema/node';
import type { Age } from '../findings/subject.ts';
import {
  consequencesOf,
  declaredBy,
  demandsOn,
  inPlaceOf,
  isHiddenIn,
  namesIn,
  requiredBy,
  spokenOf,
} from '../schemas/members.ts';
import { originOf, partsOf } from '../schemas/side.ts';
import { alternativesOf, isAnything, type Alternative } from './alternatives.ts';
import type { Job, Match } from './job.ts';
import { sharedPatternsOf, unchosenIn } from './rules.ts';
import { AGES, both, OTHER } from './sides.ts';

export function compareObjects(match: Match, job: Job): void {
  const { sides, subject, medium, descend } = job;
  const names = both((age) => visibleNames(match[age]));
  const required = both((age) => new Set(match[age].nodes.flatMap(requiredBy)));
  const noun = subject.fields.keysAre ? 'parameter' : 'property';

  /** For a property that only one side has. */
  function reportLone(age: Age, name: string, written: readonly Schema[]): boolean {
    const other = match[OTHER[age]];
    const isIgnored = isHiddenIn(other.nodes, name);
    const rest = alternativesOf(isIgnored ? [] : demandsOn(other.nodes, name));
    const isRefused = rest.length === 0 && subject.sender === age;
    const isRequired = age === 'new' && required.new.has(name);
    const at = sides.moveTo(subject.atKey(name), { [age]: written });
    const particulars = { place: sides.placeOf(age, written), side: age, detail: isRequired };
    if (age === 'old')
      at.report(`${noun}-removed`, isRefused ? 'breaking' : 'loss', 'is gone', particulars);
    else
      at.report(
        `${noun}-added`,
        isRefused ? 'breaking' : isRequired ? 'narrower' : 'harmless',
        `is new${isRequired ? ', and required' : ''}`,
        particulars,
      );
    const isSpokenOf = other.nodes.some((node) => spokenOf(node).has(name));
    return !isIgnored && rest.length > 0 && (isSpokenOf || !isAnything(rest));
  }

  for (const name of new Set([...names.old, ...names.new])) {
    const value = both((age) => demandsOn(match[age].nodes, name));
    const only = AGES.find((age) => !names[OTHER[age]].has(name));
    const isAlike = required.old.has(name) === required.new.has(name);
    if (!only && isAlike && sides.sameness.ofLists(value.old, value.new)) continue;
    const written = both((age) => declarationsOf(match[age], name));
    // Where the other side has a rule for its other keys, that rule is the property's counterpart.
    if (only && !reportLone(only, name, written[only])) continue;
    const inner = subject.atKey(name, sides.placeOf('new', written.new));
    if (!only) {
      inner.requiredness(required.old.has(name), required.new.has(name));
      sides.moveTo(inner, written).default(defaultOf(value.old), defaultOf(value.new));
    }
    descend(
      value,
      sides.moveTo(inner, written),
      medium.ofKey(name, required[subject.sender].has(name)),
    );
  }

  const shared = sharedPatternsOf(match);
  for (const patterns of shared ? [[], ...shared.map((source) => [source])] : [])
    descend(
      both((age) => demandsOn(match[age].nodes, { patterns })),
      subject.atKey(patterns[0] === undefined ? '*' : `/${patterns[0]}/`),
      medium.ofKey(undefined, false),
    );
}

/** Also those that only a condition's consequence declares. What is hidden does not travel. */
export function visibleNames(one: Alternative): Set<string> {
  const conditional = dependentNodes(one).flatMap((node) =>
    [...declaredBy(node)].filter((name) => !isHiddenIn([node], name)),
  );
  return new Set(
    [...namesIn(one.nodes), ...conditional].filter((name) => !isHiddenIn(one.nodes, name)),
  );
}

function dependentNodes(one: Alternative): Node[] {
  return [
    ...one.nodes.flatMap(consequencesOf),
    ...unchosenIn(one).flatMap(({ branches }) => branches),
  ];
}

function declarationsOf(one: Alternative, name: string): Schema[] {
  const parts = [...one.parts, ...partsOf(dependentNodes(one).flatMap(inPlaceOf))];
  return parts.flatMap(({ properties }) => getOwn(properties, name) ?? []);
}

function defaultOf(nodes: readonly Node[]): unknown {
  return nodes
    .map((node) => originOf(node).side.graph.defaultOf(node.schema))
    .find((value) => value !== undefined);
}
