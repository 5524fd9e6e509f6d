import type { Api, EnumType, Property, ScalarType, Type } from '@gen/core';
import {
  familyOf,
  pairAlternatives,
  Side,
  type Alternative,
  type Concrete,
} from './alternatives.ts';
import { pairUp, type Subject } from './change.ts';
import { compareConstraints, formatEffect } from './constraints.ts';

/** Compares the types of two descriptions. Those that several values share are compared once for each flow. */
export class TypeComparer {
  readonly old: Side;
  readonly current: Side;
  /** A queue, unlike recursion, copes with any length of chain. */
  #queue: [Type, Type, Subject][] = [];
  readonly #seen = { request: new Map<Type, Set<Type>>(), response: new Map<Type, Set<Type>>() };

  constructor(old: Api, current: Api) {
    this.old = new Side(old);
    this.current = new Side(current);
  }

  compare(old: Type, current: Type, subject: Subject): void {
    this.#queue = [[old, current, subject]];
    for (const job of this.#queue) this.#compareValues(...job);
  }

  #isFirstTime(old: Type, current: Type, { flow }: Subject): boolean {
    const others = this.#seen[flow].get(old) ?? new Set();
    this.#seen[flow].set(old, others);
    return others.size < others.add(current).size;
  }

  #compareValues(old: Type, current: Type, subject: Subject): void {
    const [was, is] = [this.old.spread(old), this.current.spread(current)];
    const [wasOpen, isOpen] = [was, is].map(
      ({ alternatives }) => alternatives[0]?.type.kind === 'any',
    );
    const change = `is now ${describe(is.alternatives)}, and was ${describe(was.alternatives)}`;
    if (wasOpen !== isOpen)
      return subject.report('type-changed', isOpen ? 'wider' : 'narrower', current, change);
    if (was.isNullable !== is.isNullable)
      subject.report(
        'nullability-changed',
        is.isNullable ? 'wider' : 'narrower',
        current,
        `may ${is.isNullable ? 'now' : 'no longer'} be null`,
      );

    const { pairs, removed, added } = pairAlternatives(was.alternatives, is.alternatives);
    const isNews = this.#isFirstTime(this.old.resolve(old), this.current.resolve(current), subject);
    if (isNews && pairs.length === 0 && removed.length > 0 && added.length > 0)
      subject.report('type-changed', 'breaking', current, change);
    else if (isNews) {
      for (const one of removed)
        subject.report(
          'alternative-removed',
          'narrower',
          one,
          `may no longer be ${describe([one])}`,
          'old',
        );
      for (const one of added)
        subject.report('alternative-added', 'wider', one, `may now be ${describe([one])}`);
    }
    for (const [before, after] of pairs) {
      const isSingle = was.alternatives.length === 1 && is.alternatives.length === 1;
      const isFirst =
        isSingle &&
        before.type === this.old.resolve(old) &&
        after.type === this.current.resolve(current)
          ? isNews
          : this.#isFirstTime(before.type, after.type, subject);
      const hasOwnLimits = Object.keys({ ...old.constraints, ...current.constraints }).length > 0;
      const isInteger = [before, after].every(
        ({ type }) => type.kind === 'scalar' && type.scalar === 'integer',
      );
      if (isFirst || hasOwnLimits) compareConstraints(before, after, isInteger, subject);
      if (!isFirst) continue;
      if (before.tags && after.tags && before.tags !== after.tags)
        subject.report(
          'discriminator-changed',
          tagEffect(before.tags, after.tags),
          after,
          `is selected by ${after.tags}, and was by ${before.tags}`,
        );
      this.#compareParts(before.type, after.type, subject);
    }
  }

  #compareParts(old: Concrete, current: Concrete, subject: Subject): void {
    if (familyOf(old) !== familyOf(current))
      subject.report(
        'type-changed',
        'breaking',
        current,
        `is now ${nameOf(current)}, and was ${nameOf(old)}`,
      );
    else if (old.kind === 'intersection' || current.kind === 'intersection')
      this.#compareIntersections(old, current, subject);
    else if (familyOf(old) === 'object') this.#compareObjects(old, current, subject);
    else if (familyOf(old) === 'array') this.#compareLists(old, current, subject);
    else if (old.kind === 'scalar' || old.kind === 'enum')
      compareLeaves(old, current as ScalarType | EnumType, subject);
  }

  #compareIntersections(old: Concrete, current: Concrete, subject: Subject): void {
    const partsOf = (type: Concrete): readonly Type[] =>
      type.kind === 'intersection' ? type.members : [type];
    const outlineOf = (type: Type): string => {
      const side = partsOf(old).includes(type) ? this.old : this.current;
      return side
        .spread(type)
        .alternatives.map(({ outline }) => outline)
        .sort()
        .join('|');
    };
    const { pairs, removed, added } = pairUp(partsOf(old), partsOf(current), outlineOf, () => '');
    for (const [before, after] of pairs) this.#queue.push([before, after, subject]);
    for (const one of removed)
      subject.report('constraint-changed', 'wider', one, 'need no longer match this schema', 'old');
    for (const one of added)
      subject.report('constraint-changed', 'narrower', one, 'must now match this schema too');
  }

  #compareObjects(old: Concrete, current: Concrete, subject: Subject): void {
    const hidden = subject.flow === 'request' ? 'readOnly' : 'writeOnly';
    const propertiesOf = (type: Concrete): Property[] =>
      type.kind === 'object' ? type.properties.filter(({ access }) => access !== hidden) : [];
    const [wasRest, isRest] = [restOf(old), restOf(current)];
    const { pairs, removed, added } = pairUp(
      propertiesOf(old),
      propertiesOf(current),
      ({ name }) => name,
    );
    for (const { name, type } of removed)
      subject
        .at(`.${name}`)
        .report(
          'property-removed',
          isRest.kind === 'never' ? 'breaking' : subject.loss,
          type,
          'is gone',
          'old',
        );
    for (const { name, type, required } of added) {
      const isUnexpected = subject.flow === 'response' && wasRest.kind === 'never';
      subject
        .at(`.${name}`)
        .report(
          'property-added',
          isUnexpected ? 'breaking' : required ? 'narrower' : 'harmless',
          type,
          `is new${required ? ', and required' : ''}`,
        );
    }
    for (const [before, after] of pairs) {
      const inner = subject.at(`.${after.name}`);
      inner.requiredness(before.required, after.required, after.type);
      inner.default(before.default, after.default, after.type);
      this.#queue.push([before.type, after.type, inner]);
    }
    this.#queue.push([wasRest, isRest, subject.at('.*')]);
  }

  #compareLists(old: Concrete, current: Concrete, subject: Subject): void {
    const itemsOf = (type: Concrete): readonly Type[] => (type.kind === 'tuple' ? type.items : []);
    for (let index = 0; index < Math.max(itemsOf(old).length, itemsOf(current).length); index++)
      this.#queue.push([
        itemsOf(old)[index] ?? restOf(old),
        itemsOf(current)[index] ?? restOf(current),
        subject.at(`[${index}]`),
      ]);
    this.#queue.push([restOf(old), restOf(current), subject.at('[]')]);
  }
}

/** The type of the keys or items that have none of their own. */
function restOf(type: Concrete): Type {
  if (type.kind === 'map') return type.value;
  if (type.kind === 'array') return type.item;
  const isOpen = type.kind === 'object' && !type.isClosed;
  return (
    ('rest' in type ? type.rest : undefined) ?? {
      kind: isOpen ? 'any' : 'never',
      nullable: false,
      constraints: {},
      docs: {},
      place: type.place,
    }
  );
}

function compareLeaves(
  old: ScalarType | EnumType,
  current: ScalarType | EnumType,
  subject: Subject,
): void {
  const change = `is now ${nameOf(current)}, and was ${nameOf(old)}`;
  if (old.kind === 'enum' && current.kind === 'enum') {
    const { removed, added } = pairUp(old.members, current.members, ({ value }) =>
      JSON.stringify(value),
    );
    if (removed.length > 0)
      subject.report(
        'enum-value-removed',
        'narrower',
        current,
        `may no longer be ${listOf(removed)}`,
      );
    if (added.length > 0)
      subject.report('enum-value-added', 'wider', current, `may now be ${listOf(added)}`);
  } else if (old.kind === 'enum' || current.kind === 'enum') {
    subject.report('type-changed', old.kind === 'enum' ? 'wider' : 'narrower', current, change);
  } else if (old.scalar !== current.scalar) {
    subject.report(
      'type-changed',
      old.scalar === 'integer' ? 'wider' : 'narrower',
      current,
      change,
    );
  } else if (old.format !== current.format) {
    subject.report('format-changed', formatEffect(old.format, current.format), current, change);
  }
}

function tagEffect(old: string, current: string): 'narrower' | 'wider' | 'breaking' {
  const [was, is] = [old.split(/ (?:or )?/), current.split(/ (?:or )?/)];
  return was.every((word) => is.includes(word))
    ? 'wider'
    : is.every((word) => was.includes(word))
      ? 'narrower'
      : 'breaking';
}

function describe(alternatives: readonly Alternative[]): string {
  if (alternatives.length > 4) return `one of ${alternatives.length} types`;
  const names = alternatives.map(({ type, tags, id }) =>
    familyOf(type) === 'object' && (tags ?? id) ? `an object (${tags ?? id})` : nameOf(type),
  );
  return names.join(' or ') || 'not allowed';
}

function nameOf(type: Concrete): string {
  if (type.kind === 'enum') return listOf(type.members);
  if (type.kind === 'any' || type.kind === 'binary')
    return type.kind === 'any' ? 'any value' : 'a file';
  const word =
    type.kind === 'scalar'
      ? type.scalar + (type.format ? ` (${type.format})` : '')
      : familyOf(type);
  return `${/^[aeiou]/.test(word) ? 'an' : 'a'} ${word}`;
}

function listOf(members: EnumType['members']): string {
  const shown = members.slice(0, 8).map(({ value }) => JSON.stringify(value));
  return [...shown, ...(members.length > 8 ? [`${members.length - 8} more`] : [])].join(' or ');
}
