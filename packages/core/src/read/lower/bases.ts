import type { ObjectType, Property, Type } from '../../base/ir/type.ts';
import { childTypes } from '../../base/ir/walk.ts';
import { conjuncts } from '../schema/inspect.ts';
import { isWideInteger } from '../schema/scalars.ts';
import type { Subject, TypeLowering } from './types.ts';

/** Finds the named objects that a merged object extends, and marks the properties that they give. */
export function findBases(
  properties: readonly Property[],
  subject: Subject,
  types: TypeLowering,
): Pick<ObjectType, 'properties' | 'bases'> {
  if (subject.shape.parts.length === 1) return { properties, bases: [] };
  const ids = conjuncts(subject.schemas, undefined).flatMap(
    (part) => types.set.targetOf(part.$ref)?.id ?? [],
  );
  const own = new Map(properties.map((property) => [property.name, property]));
  const given = new Map<string, Property>();

  const bases = ids.filter((id) => {
    let base = types.typeOf(id);
    while (base?.kind === 'reference' && !base.extraKeys) base = types.typeOf(base.id);
    if (base?.kind !== 'object' || base.rest) return false;
    const isExtended = base.properties.every(({ name, type, access }) => {
      const property = own.get(name);
      return (
        !given.has(name) &&
        property?.access === access &&
        fingerprint(property.type) === fingerprint(type)
      );
    });
    if (isExtended) for (const property of base.properties) given.set(property.name, property);
    return isExtended;
  });
  return {
    bases,
    properties: properties.map((property) => {
      const original = given.get(property.name);
      const inherited =
        original?.required === property.required &&
        original.docs.description === property.docs.description;
      return inherited ? { ...property, inherited } : property;
    }),
  };
}

/** Equal for types that differ only in what a type system does not see. */
export function fingerprint(type: Type): string {
  const signOf = (): string => {
    switch (type.kind) {
      case 'reference':
        return type.id;
      case 'scalar':
        return `${type.scalar} ${isWideInteger(type.format) ? type.format : ''}`;
      case 'enum':
        return JSON.stringify(type.members.map(({ value }) => value));
      case 'tuple':
        return `${type.constraints.minItems ?? 0} ${type.items.length}`;
      default:
        return '';
    }
  };
  return `${type.kind}${type.nullable ? '?' : ''}(${signOf()} ${childTypes(type).map(fingerprint).join()})`;
}
