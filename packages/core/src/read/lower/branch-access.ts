import type { Api } from '../../base/ir/api.ts';
import type { Schema } from '../../base/ir/schema.ts';
import type { Property, Type } from '../../base/ir/type.ts';
import { choicesOf, conjuncts } from '../schema/inspect.ts';
import type { SchemaSet } from '../schema/schema-set.ts';
import { completeNamedTypes } from './named-types.ts';

/** The mark that every branch of one of a value's unions has, at any depth. */
export function branchAccessOf(parts: readonly Schema[], set: SchemaSet): Property['branchAccess'] {
  if (!parts.some((part) => part.oneOf ?? part.anyOf)) return undefined;
  return (['writeOnly', 'readOnly'] as const).find((mark) => {
    const known = new Map<Schema, boolean>();
    const marks = (part: Schema): boolean =>
      part[mark] === true ||
      choicesOf(part).some((branches) => branches.length > 0 && branches.every(isMarked));
    const isMarked = (branch: Schema): boolean => {
      if (!known.has(branch))
        known.set(branch, false).set(branch, conjuncts([branch], set).some(marks));
      return known.get(branch) as boolean;
    };
    return parts.some(marks);
  });
}

/** The API with each `branchAccess` as its property's `access`. That can give a type a second form. */
export function withBranchAccess(api: Api): Api {
  if (!api.types.some(({ type }) => hasBranchAccess(type))) return api;
  const drafts = api.types.map((named) => ({
    ...named,
    type: adopted(named.type),
    isDefinition: true,
  }));
  return { ...api, types: completeNamedTypes(drafts, api.operations, api.webhooks) };
}

function hasBranchAccess(type: Type): boolean {
  if (type.kind === 'intersection') return type.members.some(hasBranchAccess);
  return type.kind === 'object' && type.properties.some(({ branchAccess }) => branchAccess);
}

function adopted(type: Type): Type {
  if (type.kind === 'intersection') return { ...type, members: type.members.map(adopted) };
  if (type.kind !== 'object') return type;
  const properties = type.properties.map(({ branchAccess, ...property }) => ({
    ...property,
    access: branchAccess ?? property.access,
  }));
  return { ...type, properties };
}
