import type { oas32 } from 'openapi3-ts';
import type { Type } from 'typescript';
import { commentOf } from '../comments/comment.ts';
import { ts } from '../program/typescript.ts';
import { literalOfType, unbranded } from './kinds.ts';
import type { TypeReader } from './reader.ts';
import type { Literal, Schema } from './schema.ts';

/** Literals that are all strings, all numbers, all bigints or all booleans. Members of an enum keep their names. */
export function readLiterals(types: readonly Type[], { project, natives }: TypeReader): Schema {
  const values = types.map((type) => literalOfType(unbranded(type, project), project) as Literal);
  const [first] = values;
  if (typeof first === 'boolean' && values.length > 1) return { type: 'boolean' };
  const isInteger = typeof first === 'bigint' || values.every(Number.isInteger);
  const schema: Schema = {
    type: isInteger ? 'integer' : (typeof first as oas32.SchemaObjectType),
    ...(typeof first === 'bigint' && { format: 'int64' }),
    ...(values.length === 1 ? { const: first } : { enum: [...new Set(values)] }),
  };
  if (typeof first === 'bigint') natives.add(schema);

  const members = types.flatMap(
    (type) => type.getSymbol()?.declarations?.filter(ts.isEnumMember) ?? [],
  );
  if (members.length !== schema.enum?.length) return schema;
  const descriptions = members.map((member) => commentOf(member).prose);
  schema['x-enum-varnames'] = types.map(({ symbol }) => symbol.name);
  if (descriptions.some(Boolean)) schema['x-enum-descriptions'] = descriptions;
  return schema;
}
