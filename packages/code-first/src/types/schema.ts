import type { oas32 } from 'openapi3-ts';

export type Schema = oas32.SchemaObjectValue;

export const SCHEMAS: string = '#/components/schemas/';

/** A bound or a default past 2^53 is a `bigint`, which the document's types don't foresee. */
export type Literal = string | number | boolean | bigint;

export function typesOf({ type }: Schema): oas32.SchemaObjectType[] {
  return [type ?? []].flat();
}

export function anyOf(schemas: Schema[]): Schema {
  return schemas.length === 1 ? (schemas[0] as Schema) : { anyOf: schemas };
}

/** Adds `null` in the shortest way that means the same. It changes a schema with a type in place. */
export function orNull(schema: Schema): Schema {
  if (schema.anyOf) return { ...schema, anyOf: [...schema.anyOf, { type: 'null' }] };
  if (schema.type === undefined) return { anyOf: [schema, { type: 'null' }] };
  if ('const' in schema) schema.enum = [schema.const];
  delete schema.const;
  schema.enum &&= [...(schema.enum as unknown[]), null];
  schema.type = [...typesOf(schema), 'null'];
  return schema;
}
