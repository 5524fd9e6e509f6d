import type { Schema } from '../ir/schema.ts';
import type { Property, Type } from '../ir/type.ts';
import { NO_DOCS } from '../read/fields.ts';
import { conjuncts, defaultOf, isNever } from '../schema/inspect.ts';
import { anyAt } from './array.ts';
import { findBases } from './bases.ts';
import type { Subject, TypeLowering } from './types.ts';

/** Merges all of an object's schemas. One with no named property is a map. */
export function lowerObject(subject: Subject, types: TypeLowering): Type {
  const { parts } = subject.shape;
  const required = new Set(parts.flatMap((part) => part.required ?? []));
  const declared = new Map<string, Schema[]>();
  for (const part of parts) {
    for (const [name, schema] of Object.entries(part.properties ?? {}))
      declared.set(name, [...(declared.get(name) ?? []), schema]);
  }
  const rest = lowerRest(subject, types);

  const properties = [...declared].map(([name, schemas]) =>
    lowerProperty(name, schemas, required.has(name), subject, types),
  );
  for (const name of required) {
    if (declared.has(name)) continue;
    const type = rest && rest.kind !== 'never' ? rest : anyAt(subject);
    properties.push({
      name,
      type,
      required: true,
      access: 'readWrite',
      inherited: false,
      docs: NO_DOCS,
    });
  }
  if (properties.length === 0)
    return { kind: 'map', value: rest ?? anyAt(subject), ...subject.base };
  return {
    kind: 'object',
    ...findBases(properties, subject, types),
    ...(rest && rest.kind !== 'never' && { rest }),
    ...subject.base,
  };
}

function lowerProperty(
  name: string,
  schemas: readonly Schema[],
  required: boolean,
  owner: Subject,
  types: TypeLowering,
): Property {
  const type = types.lower(schemas, `${owner.label} ${name}`);
  const parts = conjuncts(schemas, types.set);
  const access = parts.some((part) => part.writeOnly)
    ? 'writeOnly'
    : parts.some((part) => part.readOnly)
      ? 'readOnly'
      : 'readWrite';
  const fallback = defaultOf(parts);
  return {
    name,
    type,
    required,
    access,
    inherited: false,
    ...(fallback !== undefined && { default: fallback }),
    docs: type.docs,
  };
}

/** The type of keys that are not named, if the description speaks of them. */
function lowerRest(subject: Subject, types: TypeLowering): Type | undefined {
  const { parts } = subject.shape;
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
