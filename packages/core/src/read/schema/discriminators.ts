import type { Reporter } from '../../base/diagnostics/reporter.ts';
import { compact } from '../../base/ir/compact.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { conjuncts, isNull, tagsOf } from './inspect.ts';
import { groupsInOrder } from './loops.ts';
import { Nullability } from './nullability.ts';
import type { WrittenDiscriminator } from './reader.ts';
import { referenceTo, type Definition, type OpenSchema, type SchemaSet } from './schema-set.ts';

/** Adds the targets of each mapping to its union, so that loops through them can be seen. */
export function listMappedMembers(
  discriminators: Map<OpenSchema, WrittenDiscriminator>,
  set: SchemaSet,
): void {
  for (const [schema, { mapping, fallback }] of discriminators) {
    const keyword = schema.oneOf || !schema.anyOf ? 'oneOf' : 'anyOf';
    const branches = schema[keyword];
    // Without a list, this is a parent with no children, or a child that repeats its parent's mapping.
    if (!branches) {
      discriminators.delete(schema);
      continue;
    }
    const listed = new Set(branches.map((branch) => memberOf(branch, set)));
    const additions = [...mapping.map(([, user]) => user), ...(fallback ? [fallback] : [])].filter(
      (user) => {
        const member = set.targetOf(user.$ref);
        return !listed.has(member) && listed.add(member);
      },
    );
    schema[keyword] = [...branches, ...additions];
  }
}

/** Gives each discriminated union a complete mapping, or drops a discriminator that can't select. */
export function completeDiscriminators(
  discriminators: Map<OpenSchema, WrittenDiscriminator>,
  set: SchemaSet,
  reporter: Reporter,
): void {
  if (discriminators.size === 0) return;
  const nullability = new Nullability(set, groupsInOrder(set).flat());
  for (const [schema, written] of discriminators) {
    const keyword = schema.oneOf ? 'oneOf' : 'anyOf';
    const all = (schema[keyword] ?? []).filter(
      (branch) => !branch.not || Object.keys(branch).length > 1,
    );
    const branches = all.filter((branch) => !isNull(branch));
    const values = valuesOfBranches(branches, written, set);
    Reflect.deleteProperty(schema, keyword);

    if (!values) {
      const at = set.originOf(schema).at.get('discriminator');
      reporter.report(
        'unusable-discriminator',
        at,
        `"${written.property}" does not tell all members apart, so any matching member is accepted.`,
      );
      if (schema.anyOf)
        schema.allOf = [...(schema.allOf ?? []), set.derive({ anyOf: all }, schema)];
      else schema.anyOf = all;
      continue;
    }
    const references = branches.map((branch) =>
      referenceTo(memberOf(branch, set) ?? set.define(branch)),
    );
    // Null has no tag to select a member by, so it gets a branch of its own.
    const acceptsNull = all.some((branch) => nullability.allows([branch]));
    schema.oneOf = [
      ...[...new Set(references)].map(($ref) => set.derive({ $ref }, schema)),
      ...(acceptsNull ? [set.derive({ type: 'null' }, all.find(isNull) ?? schema)] : []),
    ];
    schema.discriminator = compact({
      propertyName: written.property,
      mapping: Object.fromEntries(
        references.flatMap((reference, index) =>
          (values[index] ?? []).map((value) => [value, reference]),
        ),
      ),
      defaultMapping: written.fallback?.$ref,
    });
  }
}

/** The definition that a branch is, or that it stands for and adds nothing to. */
export function memberOf(branch: Schema, set: SchemaSet): Definition | undefined {
  const parts = conjuncts([branch], undefined);
  const references = parts.filter((part) => part.$ref !== undefined);
  const addsNothing = parts.every((part) =>
    Object.keys(part).every((key) => /^(\$ref|allOf|type|examples)$/.test(key)),
  );
  return addsNothing && references.length === 1
    ? set.targetOf(references[0]?.$ref)
    : set.definitionOf(branch);
}

function valuesOfBranches(
  branches: readonly Schema[],
  written: WrittenDiscriminator,
  set: SchemaSet,
): string[][] | undefined {
  const mapped = new Map<string | undefined, string[]>();
  for (const [value, user] of written.mapping)
    mapped.set(user.$ref, [...(mapped.get(user.$ref) ?? []), value]);
  const taken = new Set(written.mapping.map(([value]) => value));
  const own = branches.map((branch) => tagsOf(branch, written.property, set)?.map(String));
  const owners = new Map<string, number>();
  for (const tag of own.flatMap((tags) => tags ?? [])) owners.set(tag, (owners.get(tag) ?? 0) + 1);

  /** The values of members that only their own lists select. One that two of them share would be lost. */
  const promised: string[] = [];
  const values = branches.map((branch, index) => {
    const member = memberOf(branch, set);
    const reference = member && referenceTo(member);
    const explicit = member && mapped.get(reference);
    if (explicit) return explicit;
    const name = member && implicitValue(member, set);
    // A schema that lists its own values means those; its name would fail its own enum.
    const tags = own[index]?.filter((tag) => !taken.has(tag) && owners.get(tag) === 1);
    if (tags?.length) {
      if (!member || written.mapping.length === 0) promised.push(...(own[index] ?? []));
      return tags;
    }
    const spelled = own[index]
      ? own[index].find((tag) => tag.toLowerCase() === name?.toLowerCase())
      : name;
    if (spelled !== undefined && !taken.has(spelled)) return [spelled];
    // A mapping that covers the other members leaves this one unreachable, as its author chose.
    return (member && written.mapping.length > 0) ||
      (member && reference === written.fallback?.$ref)
      ? []
      : undefined;
  });
  if (branches.length === 0 || !values.every((list) => list !== undefined)) return undefined;
  const selecting = new Set(values.flat());
  return promised.every((tag) => selecting.has(tag)) ? values : undefined;
}

export function implicitValue(member: Definition, set: SchemaSet): string | undefined {
  const { at } = set.originOf(member.schema);
  const chosen = at.peek('x-discriminator-value') ?? at.peek('x-ms-discriminator-value');
  return typeof chosen === 'string' ? chosen : member.key;
}
