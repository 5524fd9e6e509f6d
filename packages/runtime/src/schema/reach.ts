import type { SchemaGraph } from './graph.ts';
import type { Schema } from './schema.ts';

/** Makes a function that tells whether a schema, or any that it leads to, passes `test`. For most, none does. */
export function reachTest(
  graph: SchemaGraph,
  test: (schema: Schema) => boolean,
): (schema: Schema) => boolean {
  const known = new WeakMap<Schema, boolean>();
  return (root) => {
    const verdict = known.get(root);
    if (verdict !== undefined) return verdict;
    const users = new Map<Schema, Schema[]>([[root, []]]);
    const reaching = new Set<Schema>();
    for (const schema of users.keys()) {
      if (known.get(schema) ?? test(schema)) reaching.add(schema);
      if (known.has(schema)) continue;
      for (const next of [...graph.inPlace(schema), ...membersOf(schema)])
        if (users.has(next)) users.get(next)?.push(schema);
        else users.set(next, [schema]);
    }
    for (const schema of reaching) for (const user of users.get(schema) ?? []) reaching.add(user);
    for (const schema of users.keys()) known.set(schema, reaching.has(schema));
    return reaching.has(root);
  };
}

function membersOf(schema: Schema): Schema[] {
  return [
    ...Object.values(schema.properties ?? {}),
    ...Object.values(schema.patternProperties ?? {}),
    ...(schema.prefixItems ?? []),
    schema.additionalProperties,
    schema.unevaluatedProperties,
    schema.items,
    schema.unevaluatedItems,
    schema.contains,
  ].filter((member): member is Schema => !!member);
}
