import type { Property, Type, UnionType } from '@gen/core';
import type { Catalog } from './catalog.ts';

/** Recursive types have no bottom, and each level is spelled out. */
const DEEPEST = 3;

/**
 * One side of an intersection, short of requiring what the `others` keep from travelling. A branch
 * may say `required: [id]` where only the schema beside its union says that `id` is `readOnly`.
 */
export function undemanded(
  type: Type,
  others: readonly Type[],
  hidden: Property['access'],
  catalog: Catalog,
  depth: number = 0,
): Type {
  const directed = others.filter((other) => mayHide(other, catalog));
  if (directed.length === 0 || depth > DEEPEST) return type;
  const theirs = new Map<string, Property[]>();
  for (const { properties } of directed.flatMap((other) => catalog.objectsIn(other)))
    for (const property of properties)
      theirs.set(property.name, [...(theirs.get(property.name) ?? []), property]);
  const below = (inner: Type, beside: readonly Type[]): Type =>
    undemanded(inner, beside, hidden, catalog, depth + 1);

  function relaxed(property: Property): Property {
    const namesakes = theirs.get(property.name);
    if (!namesakes || property.access === hidden) return property;
    if (namesakes.some(({ access }) => access === hidden))
      return property.required ? { ...property, required: false } : property;
    const inner = below(
      property.type,
      namesakes.map((namesake) => namesake.type),
    );
    return inner === property.type ? property : { ...property, type: inner };
  }

  function visit(written: Type): Type {
    if (written.kind === 'reference' && catalog.imported.types.has(written.id)) return written;
    const one = { ...catalog.resolve(written), nullable: written.nullable };
    if (one.kind === 'array') {
      const lists = directed.map((other) => catalog.resolve(other));
      const item = below(
        one.item,
        lists.flatMap((list) => (list.kind === 'array' ? list.item : [])),
      );
      return item === one.item ? written : { ...one, item };
    }
    if (one.kind === 'union' || one.kind === 'intersection') {
      const members = one.members.map(visit);
      if (isSame(members, one.members)) return written;
      const { byParent: _unchanged, ...plain } = one as UnionType;
      return { ...plain, members };
    }
    if (one.kind !== 'object') return written;
    const properties = one.properties.map(relaxed);
    if (isSame(properties, one.properties)) return written;
    return { ...one, bases: [], properties: properties.map((p) => ({ ...p, inherited: false })) };
  }

  return visit(type);
}

function mayHide(type: Type, catalog: Catalog): boolean {
  if (type.kind === 'reference') return catalog.get(type.id).directions !== 'same';
  if (type.kind === 'array') return mayHide(type.item, catalog);
  if (type.kind === 'object')
    return type.properties.some((one) => one.access !== 'readWrite' || mayHide(one.type, catalog));
  return 'members' in type && type.kind !== 'enum'
    ? type.members.some((member) => mayHide(member, catalog))
    : false;
}

function isSame<Item>(one: readonly Item[], other: readonly Item[]): boolean {
  return one.every((item, index) => item === other[index]);
}
