import type { Api, EnumType, Type } from '@gen/core';
import { pairUp, type Pairing } from './change.ts';

export type Concrete = Exclude<Type, { kind: 'reference' | 'union' | 'never' }>;

/** One of the things that a value may be. Names of schemas play no part but to break ties. */
export interface Alternative {
  readonly type: Concrete;
  /** Its type's, with those of the references and unions on the way to it. */
  readonly constraints: Type['constraints'];
  readonly place: Type['place'];
  /** The discriminator's values that select it. */
  readonly tags: string | undefined;
  readonly id: string | undefined;
  /** What it is alike in with its own self in another description. */
  readonly outline: string;
}

export interface Spread {
  readonly alternatives: readonly Alternative[];
  readonly isNullable: boolean;
}

/** One description's types. */
export class Side {
  readonly #types: ReadonlyMap<string, Type>;

  constructor({ types }: Api) {
    this.#types = new Map(types.map(({ id, type }) => [id, type]));
  }

  resolve(type: Type): Exclude<Type, { kind: 'reference' }> {
    while (type.kind === 'reference') type = this.#types.get(type.id) as Type;
    return type;
  }

  /** Follows references and flattens unions. Enums among the alternatives become one. */
  spread(start: Type): Spread {
    const found: Alternative[] = [];
    const queue = [
      {
        type: start,
        outer: {},
        tags: undefined as string | undefined,
        id: undefined as string | undefined,
      },
    ];
    const seen = new Set<Type>();
    let isNullable = false;
    for (const { type, outer, tags, id } of queue) {
      if (seen.has(type)) continue;
      const constraints = { ...type.constraints, ...outer };
      // A reference says the whole truth about null.
      if (id === undefined) isNullable ||= type.nullable;
      if (type.kind === 'reference') {
        queue.push({
          type: this.#types.get(type.id) as Type,
          outer: constraints,
          tags,
          id: type.id,
        });
      } else if (type.kind === 'union') {
        seen.add(type);
        const { members, discriminator } = type;
        for (const [index, member] of members.entries()) {
          const values = discriminator?.cases[index]?.values.map(String).sort().join(' or ');
          queue.push({
            type: member,
            outer: constraints,
            tags: values ? `${discriminator?.property} ${values}` : tags,
            id: undefined,
          });
        }
      } else if (type.kind === 'scalar' && type.scalar === 'null') isNullable = true;
      else if (type.kind !== 'never')
        found.push({
          type,
          constraints,
          place: type.place,
          tags,
          id,
          outline: this.#outlineOf(type),
        });
    }
    const open = found.find(({ type }) => type.kind === 'any');
    return open
      ? { alternatives: [open], isNullable: true }
      : { alternatives: withOneEnum(found), isNullable };
  }

  #outlineOf(type: Concrete, depth: number = 1): string {
    const inner = (child: Type): string => {
      const one = this.resolve(child);
      if (one.kind === 'enum' && one.members.length === 1) return String(one.members[0]?.value);
      return one.kind === 'union' || one.kind === 'never' || depth === 0
        ? one.kind
        : this.#outlineOf(one, 0);
    };
    if (type.kind === 'scalar') return type.scalar;
    if (type.kind === 'array') return `[${inner(type.item)}]`;
    if (type.kind !== 'object' || depth === 0) return type.kind;
    return `{${type.properties
      .map(({ name, type: ofProperty }) => `${name}:${inner(ofProperty)}`)
      .sort()
      .join()}}`;
  }
}

function withOneEnum(all: Alternative[]): Alternative[] {
  const enums = all.filter(
    (one): one is Alternative & { type: EnumType } => one.type.kind === 'enum',
  );
  const [first] = enums;
  if (!first || enums.length === 1) return all;
  const merged = {
    ...first,
    type: { ...first.type, members: enums.flatMap(({ type }) => type.members) },
  };
  return [merged, ...all.filter(({ type }) => type.kind !== 'enum')];
}

/** Types of one family can be compared part by part. */
export function familyOf(type: Concrete): string {
  if (type.kind === 'enum') return typeof type.members[0]?.value;
  if (type.kind === 'scalar') return type.scalar === 'integer' ? 'number' : type.scalar;
  return (
    { tuple: 'array', map: 'object', intersection: 'object' }[type.kind as string] ?? type.kind
  );
}

/** Finds each alternative's counterpart, from the surest sign to the weakest. */
export function pairAlternatives(
  old: readonly Alternative[],
  current: readonly Alternative[],
): Pairing<Alternative> {
  const { pairs, removed, added } = pairUp(
    old,
    current,
    ({ tags, outline, id }) => `${tags} ${outline} ${id}`,
    ({ tags }) => tags,
    ({ tags, outline }) => `${tags} ${outline}`,
    ({ id, type }) => id && `${id} ${familyOf(type)}`,
    ({ outline }) => outline,
  );
  const namesOf = ({ type }: Alternative): string[] =>
    type.kind === 'object' ? type.properties.map(({ name }) => name) : [];
  const left = removed.filter((one) => {
    const names = new Set(namesOf(one));
    const likeness = (other: Alternative): number =>
      namesOf(other).filter((name) => names.has(name)).length;
    const [best] = added
      .filter((other) => familyOf(other.type) === familyOf(one.type) && !(one.tags && other.tags))
      .sort((a, b) => likeness(b) - likeness(a));
    if (best) pairs.push([one, added.splice(added.indexOf(best), 1)[0] as Alternative]);
    return !best;
  });
  return { pairs, removed: left, added };
}
