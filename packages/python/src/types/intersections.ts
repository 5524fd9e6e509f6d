// Python has no intersections, so each becomes one class, or a union of classes.
import type { IntersectionType, ObjectType, Property, Type, UnionType } from '@gen/core';
import type { Catalog } from './catalog.ts';

export type Untangled =
  | { readonly kind: 'single'; readonly type: Type }
  /** `variants` has each member of the union, with what the intersection adds to it. */
  | { readonly kind: 'spread'; readonly union: UnionType; readonly variants: ObjectType[] };

export function untangle(type: IntersectionType, catalog: Catalog): Untangled {
  const parts = partsOf(type, catalog, new Set());
  if (!parts.every((part) => catalog.isObject(part))) {
    const narrowest = parts.find(({ kind }) => kind !== 'union') ?? parts[0];
    return { kind: 'single', type: narrowest ?? { ...type, kind: 'any' } };
  }
  const unions = parts.filter((part) => part.kind === 'union');
  const chosen = unions.find((one) => one.discriminator ?? one.byParent) ?? unions[0];
  if (!chosen) return { kind: 'single', type: merged(type, parts, catalog) };
  const union = { ...chosen, ...chosen.byParent };
  const others = parts.filter((part) => part !== chosen);
  const variants = union.members.map((member) => merged(type, [...others, member], catalog));
  return { kind: 'spread', union, variants };
}

/** What must all hold. A part that says nothing is left out. */
function partsOf(written: Type, catalog: Catalog, seen: Set<Type>): Type[] {
  const type = catalog.resolve(written);
  if (type.kind === 'any' || seen.size === seen.add(type).size) return [];
  return type.kind === 'intersection'
    ? type.members.flatMap((member) => partsOf(member, catalog, seen))
    : [type];
}

function merged(whole: IntersectionType, parts: readonly Type[], catalog: Catalog): ObjectType {
  const { nullable, constraints, docs, place } = whole;
  const properties = [...allOf(parts, catalog, []).values()];
  const keyRules = parts
    .map((part) => catalog.resolve(part))
    .flatMap((part) => (part.kind === 'object' && part.keyRules) || []);
  return { kind: 'object', nullable, constraints, docs, place, properties, bases: [], keyRules };
}

type Properties = Map<string, Property>;

/** Where two parts have a property, the later one's type is taken, as the more special. */
function allOf(parts: readonly Type[], catalog: Catalog, outer: readonly Type[]): Properties {
  const found: Properties = new Map();
  for (const property of parts.flatMap((part) => [
    ...propertiesIn(part, catalog, outer).values(),
  ])) {
    const earlier = found.get(property.name) ?? property;
    const saysMore = catalog.resolve(property.type).kind !== 'any';
    found.set(property.name, {
      ...(saysMore ? property : earlier),
      required: property.required || earlier.required,
      access: property.access === 'readWrite' ? earlier.access : property.access,
    });
  }
  return found;
}

/** Of a union, a property is required only where each member requires it. */
function propertiesIn(written: Type, catalog: Catalog, outer: readonly Type[]): Properties {
  const type = catalog.resolve(written);
  if (type.kind === 'object') return new Map(type.properties.map((one) => [one.name, one]));
  if (outer.includes(type)) return new Map();
  if (type.kind === 'intersection') return allOf(type.members, catalog, [...outer, type]);
  if (type.kind !== 'union') return new Map();

  const members = type.members.map((member) => propertiesIn(member, catalog, [...outer, type]));
  const found: Properties = new Map();
  for (const first of members.flatMap((member) => [...member.values()])) {
    if (found.has(first.name)) continue;
    const all = members.map((member) => member.get(first.name));
    const { constraints, docs, place } = first.type;
    const types = [...new Set(all.flatMap((one) => one?.type ?? []))];
    found.set(first.name, {
      ...first,
      required: all.every((one) => one?.required),
      type: { kind: 'union', nullable: false, constraints, docs, place, members: types },
    });
  }
  return found;
}
