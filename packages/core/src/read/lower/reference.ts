import type { Schema } from '../../base/ir/schema.ts';
import { conjuncts } from '../schema/inspect.ts';
import type { Definition, SchemaSet } from '../schema/schema-set.ts';
import { isShaping, shapeOf } from './shape.ts';

/** The definition whose type these schemas have, if they add nothing to that type. */
export function referencedBy(
  schemas: readonly Schema[],
  set: SchemaSet,
  except?: Definition,
): Definition | undefined {
  const own = schemas.length === 1 ? set.definitionOf(schemas[0] as Schema) : undefined;
  if (own && own !== except) return own;

  const parts = conjuncts(schemas, undefined);
  if (parts.every((part) => part.$ref === undefined)) return undefined;
  if (parts.length === 1 && Object.keys(parts[0] as Schema).length === 1)
    return set.targetOf(parts[0]?.$ref);
  const targets = new Set(parts.flatMap((part) => set.targetOf(part.$ref) ?? []));
  if (parts.some(isShaping)) return undefined;
  const required = parts.flatMap((part) => part.required ?? []);
  if (targets.size === 1 && required.length === 0) return [...targets][0];

  // A property that a child narrows from a base type to a subtype has the subtype.
  return [...targets].find((target) => {
    const shape = shapeOf([target.schema], set);
    const isKept = (name: string): boolean =>
      shape.choices.length > 0 || shape.parts.some((part) => part.required?.includes(name));
    return (
      [...targets].every((other) => shape.parts.includes(other.schema)) && required.every(isKept)
    );
  });
}
