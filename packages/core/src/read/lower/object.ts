import type { Schema } from '../../base/ir/schema.ts';
import type { ObjectType, Property, Type } from '../../base/ir/type.ts';
import { NO_DOCS } from '../fields/fields.ts';
import { exactDefaultOf } from '../schema/exact.ts';
import { conjuncts, defaultOf } from '../schema/inspect.ts';
import { anyAt } from './array.ts';
import { findBases } from './bases.ts';
import { branchAccessOf } from './branch-access.ts';
import { keyRulesOf } from './key-rules.ts';
import { lowerLeaf } from './leaf.ts';
import { conditionalKeysOf, hasFreeKeys, lowerRest } from './rest.ts';
import type { Subject, TypeLowering } from './types.ts';

/** Merges all of an object's schemas. One with no named property is a map. */
export function lowerObject(subject: Subject, types: TypeLowering): Type {
  const required = new Set<string>();
  const declared = new Map<string, Schema[]>();
  const { parts } = subject.shape;
  for (const part of parts) {
    for (const name of part.required ?? []) required.add(name);
    for (const name in part.properties) {
      const schema = part.properties[name] as Schema;
      declared.set(name, (parts.length > 1 && declared.get(name)?.concat(schema)) || [schema]);
    }
  }
  const rest = lowerRest(subject, types);
  const hasRest = rest !== undefined && rest.kind !== 'never';

  const own: Property[] = [];
  for (const [name, schemas] of declared)
    own.push(lowerProperty(name, schemas, required.has(name), subject, types));
  for (const name of required) {
    if (declared.has(name)) continue;
    own.push({
      name,
      type: hasRest ? rest : anyAt(subject),
      required: true,
      access: 'readWrite',
      inherited: false,
      docs: NO_DOCS,
    });
  }
  const keyRules = keyRulesOf(subject.shape, types.set);
  const rules = keyRules.length > 0 ? { keyRules } : undefined;
  const free = hasFreeKeys(subject) ? ({ hasFreeKeys: true } as const) : undefined;
  if (own.length === 0)
    return { kind: 'map', value: rest ?? anyAt(subject), ...subject.base, ...rules, ...free };
  const conditionalKeys = hasRest
    ? []
    : conditionalKeysOf(subject, types.set).filter((key) => !required.has(key));
  const { properties, bases } = findBases(own, subject, types);
  const { nullable, constraints, docs, place } = subject.base;
  const type: ObjectType = {
    kind: 'object',
    properties,
    bases,
    nullable,
    constraints,
    docs,
    place,
    ...rules,
    ...(conditionalKeys.length > 0 && { conditionalKeys }),
  };
  return hasRest ? { ...type, rest, ...free } : rest ? { ...type, isClosed: true } : type;
}

function lowerProperty(
  name: string,
  schemas: readonly Schema[],
  required: boolean,
  owner: Subject,
  types: TypeLowering,
): Property {
  const leaf = schemas.length === 1 ? lowerLeaf(schemas[0] as Schema, types.set) : undefined;
  if (leaf)
    return { name, type: leaf, required, access: 'readWrite', inherited: false, docs: leaf.docs };
  const type = types.lower(schemas, `${owner.label} ${name}`);
  const parts = conjuncts(schemas, types.set);
  const access = parts.some((part) => part.writeOnly)
    ? 'writeOnly'
    : parts.some((part) => part.readOnly)
      ? 'readOnly'
      : 'readWrite';
  const branchAccess = access === 'readWrite' ? branchAccessOf(parts, types.set) : undefined;
  const property: Property = {
    name,
    type,
    required,
    access,
    inherited: false,
    docs: type.docs,
    ...(branchAccess && { branchAccess }),
  };
  const fallback = defaultOf(parts);
  return fallback === undefined
    ? property
    : { ...property, default: fallback, ...exactDefaultOf(parts) };
}
