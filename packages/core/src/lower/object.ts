import type { Schema } from '../ir/schema.ts';
import type { ObjectType, Property, Type } from '../ir/type.ts';
import { NO_DOCS } from '../read/fields.ts';
import { conjuncts, defaultOf, isNever } from '../schema/inspect.ts';
import { anyAt } from './array.ts';
import { findBases } from './bases.ts';
import { lowerLeaf } from './leaf.ts';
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
  if (own.length === 0) return { kind: 'map', value: rest ?? anyAt(subject), ...subject.base };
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
  };
  return hasRest ? { ...type, rest } : rest ? { ...type, isClosed: true } : type;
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
  const property: Property = { name, type, required, access, inherited: false, docs: type.docs };
  const fallback = defaultOf(parts);
  return fallback === undefined ? property : { ...property, default: fallback };
}

/** The type of keys that are not named, if the description speaks of them. */
function lowerRest(subject: Subject, types: TypeLowering): Type | undefined {
  const parts = subject.shape.parts.filter(
    (part) => part.additionalProperties ?? part.unevaluatedProperties ?? part.patternProperties,
  );
  if (parts.length === 0) return undefined;
  const additional = parts.flatMap(
    (part) => part.additionalProperties ?? part.unevaluatedProperties ?? [],
  );
  const patterned = parts.flatMap((part) => Object.values(part.patternProperties ?? {}));
  const label = `${subject.label} Value`;
  if (patterned.length === 0)
    return additional.length > 0 ? types.lower(additional, label) : undefined;
  const options = [...patterned, ...additional.filter((schema) => !isNever(schema))];
  return types.lower([types.set.derive({ anyOf: options }, patterned[0] as Schema)], label);
}
