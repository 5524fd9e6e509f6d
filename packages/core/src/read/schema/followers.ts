import { compact } from '../../base/ir/compact.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { implicitValue, memberOf } from './discriminators.ts';
import { conjuncts, isNull, tagsOf } from './inspect.ts';
import { referenceTo, type Definition, type OpenSchema, type SchemaSet } from './schema-set.ts';

/** For each parent, the definition that holds its own keywords. */
type Bases = ReadonlyMap<Definition, Definition>;

/**
 * Gives a `oneOf` of one family's members the discriminator of their parent. Without it, a child
 * would match its parent and its siblings too, and so be refused.
 */
export function followParents(set: SchemaSet, bases: Bases): void {
  const parents = new Map(
    [...bases].flatMap(([parent, base]) =>
      parent.schema.discriminator ? [[base.schema as Schema, parent] as const] : [],
    ),
  );
  if (parents.size === 0) return;
  const lineOf = (member: Definition): readonly Schema[] =>
    conjuncts([(bases.get(member) ?? member).schema], set);

  for (const union of set.unsettled.filter((one) => one.oneOf && !one.discriminator)) {
    const members = union.oneOf?.filter((branch) => !isNull(branch)).map((b) => memberOf(b, set));
    if (!members?.every((member) => member !== undefined) || new Set(members).size < 2) continue;
    const lines = members.map(lineOf);
    const common = lines[0]?.filter((part) => lines.every((line) => line.includes(part))) ?? [];
    const candidates = common.flatMap((part) => parents.get(part) ?? []).reverse();
    candidates.some((parent) => follow(union, members, parent, set, bases));
  }
}

/** False if the parent's discriminator does not lead to every member. */
function follow(
  union: OpenSchema,
  members: readonly Definition[],
  parent: Definition,
  set: SchemaSet,
  bases: Bases,
): boolean {
  const { propertyName, mapping, defaultMapping } = parent.schema.discriminator as NonNullable<
    Schema['discriminator']
  >;
  // A listed parent can only pass a value on to its children, so its own values need its base.
  const listed = new Map<Schema, Definition>(
    members.map((member) => [(bases.get(member) ?? member).schema, member]),
  );
  const branchFor = (reference: string | undefined): string | undefined => {
    const target = set.targetOf(reference);
    if (!target || listed.has(target.schema) || members.includes(target)) return reference;
    const line = conjuncts([(bases.get(target) ?? target).schema], set);
    const nearest = line.flatMap((part) => listed.get(part) ?? []).at(-1);
    return nearest && referenceTo(nearest);
  };
  const entries = Object.entries(mapping).flatMap(([value, reference]) => {
    const branch = branchFor(reference);
    return branch === undefined ? [] : [[value, branch] as const];
  });

  const base = bases.get(parent) as Definition;
  const own = implicitValue(base, set);
  const isConcrete =
    own !== undefined &&
    members.includes(parent) &&
    !Object.hasOwn(mapping, own) &&
    !Object.values(mapping).includes(referenceTo(base)) &&
    (tagsOf(base.schema, propertyName, set)?.includes(own) ?? true);
  if (isConcrete) entries.push([own, referenceTo(base)]);

  const fallback = branchFor(defaultMapping);
  const selected = new Set([
    ...entries.map(([, branch]) => branch),
    ...(fallback ? [fallback] : []),
  ]);
  if (!members.every((member) => bases.has(member) || selected.has(referenceTo(member))))
    return false;
  const written = union.oneOf as readonly Schema[];
  set.followers.set(union, written);
  union.oneOf = [
    ...[...new Set([...members.map(referenceTo), ...selected])]
      .filter(($ref) => selected.has($ref))
      .map(($ref) => set.derive({ $ref }, union)),
    ...written.filter(isNull),
  ];
  union.discriminator = compact({
    propertyName,
    mapping: Object.fromEntries(entries),
    defaultMapping: fallback,
  });
  return true;
}
