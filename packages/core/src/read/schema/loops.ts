import type { Reporter } from '../../base/diagnostics/reporter.ts';
import { components } from '../../base/graph/components.ts';
import type { Schema } from '../../base/ir/schema.ts';
import type { Definition, OpenSchema, SchemaSet } from './schema-set.ts';

/** A `$ref` that applies to the very value that its definition describes. */
interface Edge {
  readonly user: OpenSchema;
  readonly target: Definition;
  readonly isBranch: boolean;
}

/** The definitions, each after those that it builds on. Those that form a loop are one group. */
export function groupsInOrder(set: SchemaSet): Definition[][] {
  return components(set.definitions, ({ schema }) =>
    edgesOf(schema, set).map(({ target }) => target),
  );
}

/** Cuts references that lead back to the same schema for the same value, which no validator could finish. */
export function cutLoops(set: SchemaSet, reporter: Reporter): void {
  for (const group of groupsInOrder(set)) {
    const rank = new Map(group.map((definition, index) => [definition, index]));
    const isEmpty = group.every(({ schema }) => onlyRefers(schema));
    for (const [index, { id, schema }] of group.entries()) {
      for (const { user, target, isBranch } of edgesOf(schema, set)) {
        if ((rank.get(target) ?? Infinity) > index) continue;
        const at = set.originOf(user).at.get('$ref');
        if (isEmpty)
          reporter.report(
            'ref-loop',
            at,
            `${[...group, target].map((member) => member.id).join(' → ')} is a loop of references with no schema in it.`,
          );
        else
          reporter.report(
            'schema-loop',
            at,
            `${id} is defined in terms of itself, so this reference is ignored.`,
          );
        delete user.$ref;
        if (isBranch) user.not = set.derive({}, user);
      }
    }
  }
}

function edgesOf(
  schema: OpenSchema,
  set: SchemaSet,
  isBranch: boolean = false,
  edges: Edge[] = [],
): Edge[] {
  const target = set.targetOf(schema.$ref);
  if (target) edges.push({ user: schema, target, isBranch });
  const others = [
    schema.not,
    schema.if,
    schema.then,
    schema.else,
    ...Object.values(schema.dependentSchemas ?? {}),
  ];
  for (const member of [...(schema.allOf ?? []), ...others])
    if (member) edgesOf(member, set, isBranch, edges);
  for (const branch of [...(schema.oneOf ?? []), ...(schema.anyOf ?? [])])
    edgesOf(branch, set, true, edges);
  return edges;
}

function onlyRefers(schema: Schema): boolean {
  const members = [schema.allOf, schema.oneOf, schema.anyOf].flatMap((list) => list ?? []);
  const isBare = Object.keys(schema).every((key) =>
    /^(\$ref|(all|one|any)Of|default|examples|(read|write)Only)$/.test(key),
  );
  return isBare && members.every(onlyRefers);
}
