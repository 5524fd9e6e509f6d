// What kind of Go type a type of the IR is.
import type { EnumType, IntersectionType, NamedType, ScalarType, Type, UnionType } from '@gen/core';
import type { Catalog } from './catalog.ts';

const SIZED_INTEGER = /^u?int(8|16|32|64)$/;
const STRING_FORMATS: Readonly<Record<string, string>> = {
  'date-time': 'time.Time',
  date: 'Date',
  byte: '[]byte',
};

export function scalarType({ scalar, format = '' }: ScalarType): string {
  if (scalar === 'string')
    return (Object.hasOwn(STRING_FORMATS, format) && STRING_FORMATS[format]) || 'string';
  if (scalar === 'boolean') return 'bool';
  if (scalar === 'null') return 'struct{}';
  if (SIZED_INTEGER.test(format)) return format;
  return scalar === 'integer' ? 'int64' : 'float64';
}

/** The type of an enum's constants. It is `any` where they have none in common. */
export function enumBase({ members, largeMembers = [] }: EnumType): string {
  const kinds = new Set(members.map(({ value }) => typeof value));
  if (kinds.size > 1) return 'any';
  if (!kinds.has('number') && kinds.size > 0) return kinds.has('string') ? 'string' : 'bool';
  if (members.some(({ value }) => !Number.isInteger(value))) return 'float64';
  const small = members.filter(
    ({ value }) => Number.isSafeInteger(value) || largeMembers.length === 0,
  );
  const all = [
    ...small.map(({ value }) => BigInt(value)),
    ...largeMembers.map(({ digits }) => BigInt(digits)),
  ];
  if (all.every((one) => BigInt.asIntN(64, one) === one)) return 'int64';
  return all.every((one) => BigInt.asUintN(64, one) === one) ? 'uint64' : 'any';
}

/** Whether null is one of a type's values. */
export function isNullable(written: Type, catalog: Catalog): boolean {
  if (written.nullable) return true;
  const type = catalog.resolve(written);
  if (type.kind === 'union') return type.members.some((member) => isNullable(member, catalog));
  return isNull(type);
}

function isNull(type: Type): boolean {
  return (
    (type.kind === 'scalar' && type.scalar === 'null') ||
    (type.kind === 'enum' && type.members.length === 0)
  );
}

/** The members of a union that need a field. */
export function branchesOf(union: UnionType, catalog: Catalog): Type[] {
  return union.members.filter((member) => {
    const type = catalog.resolve(member);
    return !isNull(type) && type.kind !== 'never';
  });
}

/** Whether a union has only strings, such as a list of known values beside any other. One string type holds them all. */
export function isTextUnion(union: UnionType, catalog: Catalog): boolean {
  const branches = branchesOf(union, catalog);
  return (
    branches.length > 0 &&
    branches.every((member) => {
      const type = catalog.resolve(member);
      if (type.kind === 'union') return isTextUnion(type, catalog);
      return type.kind === 'enum'
        ? enumBase(type) === 'string'
        : type.kind === 'scalar' && type.scalar === 'string';
    })
  );
}

/** The one member that can hold every value of an intersection, where that is not of objects. */
export function soleMember({ members }: IntersectionType, catalog: Catalog): Type | undefined {
  if (members.some((member) => catalog.isObject(member))) return undefined;
  const rank = (member: Type): number =>
    ['union', 'intersection', 'any'].indexOf(catalog.resolve(member).kind);
  return members.toSorted((one, other) => rank(one) - rank(other))[0];
}

/** The other named type that a type is only a second name for. */
export function aliasedBy({ id, type: written }: NamedType, catalog: Catalog): Type | undefined {
  const type = written.kind === 'intersection' ? soleMember(written, catalog) : written;
  return type?.kind === 'reference' && !type.extraKeys && !catalog.imported.types.has(id)
    ? type
    : undefined;
}

/** How a type's zero value can stand for absence: a slice or a map is nil, and `any` holds null too. */
export function natureOf(written: Type, catalog: Catalog): 'any' | 'nilable' | 'plain' {
  let type = written;
  for (; type.kind === 'reference'; type = catalog.get(type.id).type)
    if (catalog.imported.types.has(type.id) || (type.extraKeys && catalog.isObject(type)))
      return 'plain';
  switch (type.kind) {
    case 'any':
      return 'any';
    case 'enum':
      return enumBase(type) === 'any' ? 'any' : 'plain';
    case 'array':
    case 'map':
      return 'nilable';
    case 'scalar':
      return scalarType(type) === '[]byte' && !catalog.imported.formats.has('byte')
        ? 'nilable'
        : 'plain';
    case 'intersection': {
      const sole = soleMember(type, catalog);
      return sole ? natureOf(sole, catalog) : 'plain';
    }
    default:
      return 'plain';
  }
}

/** Whether a struct would hold itself through required properties alone, which Go can't lay out. */
export function holdsItself(written: Type, catalog: Catalog): boolean {
  if (written.kind !== 'reference' || !catalog.get(written.id).recursive) return false;
  const seen = new Set<string>();
  const leadsBack = (type: Type): boolean => {
    if (type.nullable) return false;
    if (type.kind === 'reference')
      return (
        type.id === written.id ||
        (seen.size < seen.add(type.id).size && leadsBack(catalog.get(type.id).type))
      );
    if (type.kind === 'object')
      return type.properties.some((one) => one.required && leadsBack(one.type));
    if (type.kind === 'tuple') return type.items.some(leadsBack);
    return type.kind === 'intersection' && type.members.some(leadsBack);
  };
  return leadsBack({ ...catalog.get(written.id).type, nullable: false });
}
