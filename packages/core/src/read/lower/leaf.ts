import type { Schema } from '../../base/ir/schema.ts';
import type { ScalarType } from '../../base/ir/type.ts';
import { formatOfType } from '../schema/scalars.ts';
import type { SchemaSet } from '../schema/schema-set.ts';
import { NO_CONSTRAINTS } from './shape.ts';
import { EXTENSIBLE_ENUM } from './suggestions.ts';

/** The type of a plain scalar. Most schemas are one, and need none of the merging that others do. */
export function lowerLeaf(schema: Schema, set: SchemaSet): ScalarType | undefined {
  for (const keyword in schema)
    if (keyword !== 'type' && keyword !== 'format' && keyword !== 'examples') return undefined;
  const { type } = schema;
  const nullable = typeof type === 'object' && type.length === 2 && type[1] === 'null';
  const scalar = nullable ? type[0] : type;
  const isScalar =
    scalar === 'string' || scalar === 'integer' || scalar === 'number' || scalar === 'boolean';
  if (!isScalar || schema.format === 'binary' || set.definitionOf(schema)) return undefined;
  const { docs, at } = set.originOf(schema);
  if (at.peek(EXTENSIBLE_ENUM) !== undefined) return undefined;
  const { place } = at;
  const format = formatOfType(scalar, schema.format);
  const constraints = NO_CONSTRAINTS;
  return format === undefined
    ? { kind: 'scalar', scalar, nullable, constraints, docs, place }
    : { kind: 'scalar', scalar, format, nullable, constraints, docs, place };
}
