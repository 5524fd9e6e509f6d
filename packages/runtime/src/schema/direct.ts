import { memoize } from '../data.ts';
import type { SchemaGraph } from './graph.ts';
import type { Direction, Schema } from './schema.ts';

/**
 * Makes a function that frees a schema's hidden properties of all demands, for one direction.
 * It rewrites only what applies to the value itself; nested schemas get their own turn.
 */
export function directSchemas(
  graph: SchemaGraph,
  direction: Direction,
): (schema: Schema) => Schema {
  const hiddenMark: Schema = direction === 'request' ? { readOnly: true } : { writeOnly: true };

  // One member of an `allOf` may require a property that another marks as hidden.
  const hiddenIn = memoize((schema: Schema): ReadonlySet<string> => {
    const parts = graph.conjuncts(schema);
    const properties = parts.flatMap((part) => Object.entries(part.properties ?? {}));
    return new Set(
      properties
        .filter(([, property]) => graph.isHidden(property, direction))
        .map(([name]) => name),
    );
  });
  const isHiddenInBranches = (schema: Schema, name: string): boolean =>
    (schema.oneOf ?? schema.anyOf)?.some((branch) => hiddenIn(branch).has(name)) ?? false;

  function rewrite(schema: Schema, outer: ReadonlySet<string>): Schema {
    const hidden = new Set([...outer, ...hiddenIn(schema)]);
    const required = schema.required?.filter(
      (name) => !hidden.has(name) && !isHiddenInBranches(schema, name),
    );
    if (hidden.size === 0 && required?.length === schema.required?.length) return schema;

    const { $ref, ...rest } = schema;
    const result: { -readonly [Key in keyof Schema]: Schema[Key] } = rest;
    const inner = (member: Schema): Schema => rewrite(member, hidden);
    if (required) result.required = required;
    if (schema.properties) {
      const entries = Object.entries(schema.properties);
      result.properties = Object.fromEntries(
        entries.map(([name, property]) => [name, hidden.has(name) ? hiddenMark : property]),
      );
    }
    for (const keyword of ['allOf', 'oneOf', 'anyOf'] as const) {
      const members = schema[keyword];
      if (members) result[keyword] = members.map(inner);
    }
    if (schema.then) result.then = inner(schema.then);
    if (schema.else) result.else = inner(schema.else);
    if ($ref !== undefined) {
      const target = graph.named($ref);
      if (hiddenIn(target).size === hidden.size) result.$ref = $ref;
      else result.allOf = [inner(target), ...(result.allOf ?? [])];
    }
    done.add(result);
    return result;
  }

  const done = new WeakSet<Schema>();
  return memoize((schema: Schema) => (done.has(schema) ? schema : rewrite(schema, new Set())));
}
