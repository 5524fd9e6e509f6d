// What tells the branches of a union apart, where one has a date and another has text in the same place.
import type { Type } from '@gen/core';
import type { Look } from '@gen/runtime/places';
import type { Catalog } from '../types/catalog.ts';

/** How many objects deep a look goes. */
const DEPTH = 2;
/** Past this many pairs, two types are taken to clash, which is never wrong. */
const MOST_PAIRS = 500;

/** Whether `dated` has a `Date` in a place where a value of `other` may have text. */
export function clashes(dated: Type, other: Type, catalog: Catalog): boolean {
  const seen = new Map<Type, Set<Type>>();
  const pairs: [Type, Type][] = [[dated, other]];
  for (const [index, [written, theirs]] of pairs.entries()) {
    if (index > MOST_PAIRS) return true;
    if (!catalog.holdsDate(written)) continue;
    if (theirs.kind === 'reference' && catalog.imported.types.has(theirs.id)) return true;
    const [one, two] = [catalog.resolve(written), catalog.resolve(theirs)];
    const met = seen.get(one) ?? new Set<Type>();
    if (one === two || met.has(two)) continue;
    seen.set(one, met.add(two));

    if (two.kind === 'any') return true;
    if ('members' in one && one.kind !== 'enum')
      for (const member of one.members) pairs.push([member, two]);
    else if ('members' in two && two.kind !== 'enum')
      for (const member of two.members) pairs.push([one, member]);
    else if (one.kind !== 'scalar') pairs.push(...samePlaces(one, two));
    else if (isText(two) && !catalog.isDate(two)) return true;
  }
  return false;
}

function isText(type: Type): boolean {
  if (type.kind === 'enum') return type.members.some(({ value }) => typeof value === 'string');
  return type.kind === 'binary' || (type.kind === 'scalar' && type.scalar === 'string');
}

/** The parts of two containers that a value may have in the same place. */
function samePlaces(one: Type, two: Type): [Type, Type][] {
  const [ours, theirs] = [partsOf(one), partsOf(two)];
  if (!ours || ours.isList !== theirs?.isList) return [];
  const keys = new Set([...ours.named.keys(), ...theirs.named.keys(), undefined]);
  return [...keys].flatMap((key): [Type, Type][] => {
    const [own, rival] = [ours, theirs].map(
      ({ named, rest }) => (key === undefined ? undefined : named.get(key)) ?? rest,
    );
    return own && rival ? [[own, rival]] : [];
  });
}

function partsOf(
  type: Type,
): { isList: boolean; named: Map<string | number, Type>; rest: Type | undefined } | undefined {
  switch (type.kind) {
    case 'array':
      return { isList: true, named: new Map(), rest: type.item };
    case 'tuple':
      return { isList: true, named: new Map(type.items.entries()), rest: type.rest };
    case 'map':
      return { isList: false, named: new Map(), rest: type.value };
    case 'object':
      return {
        isList: false,
        named: new Map(type.properties.map((property) => [property.name, property.type])),
        rest: type.rest,
      };
    default:
      return undefined;
  }
}

/** A branch that is a union itself looks like any of its members. */
export function branchLook(written: Type, catalog: Catalog, seen: Set<Type> = new Set()): Look {
  const type = catalog.resolve(written);
  if (type.kind !== 'union') return lookOf(type, catalog);
  if (seen.has(type)) return { members: [] };
  seen.add(type);
  const { members, discriminator } = type;
  return {
    members: members.map((member, index) => {
      const look = branchLook(member, catalog, seen);
      const tag = discriminator?.cases[index];
      return discriminator && tag && !tag.fallback
        ? { ...look, keys: { ...look.keys, [discriminator.property]: { values: tag.values } } }
        : look;
    }),
  };
}

function lookOf(written: Type, catalog: Catalog, depth: number = DEPTH): Look {
  const type = catalog.resolve(written);
  switch (type.kind) {
    case 'scalar':
      if (type.scalar === 'null') return { values: [] };
      return {
        type: catalog.isDate(type) ? 'date' : type.scalar === 'integer' ? 'number' : type.scalar,
      };
    case 'enum':
      return { values: type.members.map(({ value }) => value) };
    case 'array':
      return {
        type: 'array',
        ...(depth > 0 && { items: lookOf(type.item, catalog, depth - 0.5) }),
      };
    case 'tuple':
      return { type: 'array' };
    case 'map':
      return { type: 'object' };
    case 'object': {
      const { properties } = type;
      const required = properties
        .filter((property) => property.required && property.access === 'readWrite')
        .map(({ name }) => name);
      const keys = (): Look['keys'] & object =>
        Object.fromEntries(
          properties.map((property) => [property.name, lookOf(property.type, catalog, depth - 1)]),
        );
      return {
        type: 'object',
        ...(required.length > 0 && { required }),
        ...(depth > 0 && properties.length > 0 && { keys: keys() }),
      };
    }
    case 'intersection': {
      const looks = type.members.map((member) => lookOf(member, catalog, depth));
      return {
        required: looks.flatMap(({ required = [] }) => required),
        keys: Object.fromEntries(looks.flatMap(({ keys = {} }) => Object.entries(keys))),
      };
    }
    default:
      return {};
  }
}
