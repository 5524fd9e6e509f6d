import { reachable } from '../../base/graph/reachable.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { conjuncts, inlineConjuncts } from './inspect.ts';
import type { WrittenDiscriminator } from './reader.ts';
import { referenceTo, type Definition, type OpenSchema, type SchemaSet } from './schema-set.ts';

type Discriminators = Map<OpenSchema, WrittenDiscriminator>;

/** The schemas inside a child that refer to its parent. */
type Links = Map<Definition, OpenSchema[]>;

/**
 * Turns each parent whose children `allOf` it into the union of those children. Its own keywords
 * move to a new schema, `…Base`, which the children then build on. Returns those, by parent.
 */
export function splitParents(
  set: SchemaSet,
  discriminators: Discriminators,
): Map<Definition, Definition> {
  for (const parent of set.definitions) nameInlineChildren(parent, set);
  const children = findChildren(set, discriminators);
  const bases = new Map<Definition, Definition>();
  const unions: [OpenSchema, Definition[], Definition][] = [];

  for (const [parent, links] of children) {
    const parts = conjuncts([parent.schema], undefined) as OpenSchema[];
    const listing = parts.find((part) =>
      (part.oneOf ?? part.anyOf ?? []).some(
        (branch) => !inlineConjuncts(part).includes(branch) && branch.type !== 'null',
      ),
    );
    const holder = listing ?? parts.find((part) => discriminators.has(part));
    if (!holder) continue;
    const family = reachable(links.keys(), (child) => children.get(child)?.keys() ?? []);
    family.delete(parent);
    const listed = listing && new Set(membersOf(listing, set, discriminators));
    const belongs = (child: Definition): boolean =>
      !listed ||
      [...reachable([child], (other) => children.get(other)?.keys() ?? [])].some((other) =>
        listed.has(other),
      );
    const heirs = [...links].filter(([child]) => child !== parent && belongs(child));
    if (heirs.length === 0) continue;

    const base = extractBase(parent, holder, set, discriminators);
    bases.set(parent, base);
    for (const link of heirs.flatMap(([, users]) => users)) link.$ref = referenceTo(base);
    const allInherit = (parent.schema.oneOf ?? parent.schema.anyOf ?? []).every(
      (branch) => branch.type === 'null' || family.has(set.targetOf(branch.$ref) as Definition),
    );
    if (!allInherit) parent.schema.allOf = [set.derive({ $ref: referenceTo(base) }, parent.schema)];
    unions.push([parent.schema, listing ? [] : [...family], parent]);
  }

  for (const [union, family, parent] of unions) {
    const written = discriminators.get(union);
    if (!written) continue;
    // A member that dispatches on the same property stands for itself here, not for its children.
    const concrete = (member: Definition): Definition =>
      discriminators.get(member.schema)?.property === written.property
        ? (bases.get(member) ?? member)
        : member;
    const link = (member: Definition): Schema => set.derive({ $ref: referenceTo(member) }, union);
    if (family.length > 0) union.oneOf = family.map((member) => link(concrete(member)));
    for (const target of [...written.mapping.map(([, user]) => user), written.fallback] as (
      | OpenSchema
      | undefined
    )[]) {
      const member = set.targetOf(target?.$ref);
      if (target && member && (member === parent || family.length > 0))
        target.$ref = referenceTo(concrete(member));
    }
  }
  return bases;
}

/** A member of a union may build on that very union, and is then a child like any that has a name. */
function nameInlineChildren(parent: Definition, set: SchemaSet): void {
  const isChild = (branch: Schema): boolean =>
    addsToReference(branch) &&
    conjuncts([branch], undefined).some((part) => set.targetOf(part.$ref) === parent);
  for (const keyword of ['oneOf', 'anyOf'] as const) {
    const branches = parent.schema[keyword];
    if (branches?.some(isChild))
      parent.schema[keyword] = branches.map((branch) =>
        isChild(branch) ? set.derive({ $ref: referenceTo(set.define(branch)) }, branch) : branch,
      );
  }
}

function findChildren(set: SchemaSet, discriminators: Discriminators): Map<Definition, Links> {
  const children = new Map<Definition, Links>();
  const isListed = (child: Definition, parent: OpenSchema): boolean =>
    discriminators.has(parent) && membersOf(parent, set, discriminators).includes(child);
  for (const child of set.definitions) {
    for (const part of conjuncts([child.schema], undefined)) {
      const parent = set.targetOf(part.$ref);
      const isNamed = child.key !== undefined || child.origin === 'inline';
      if (!parent || !isNamed) continue;
      if (!buildsOn(child.schema, part) && (child === parent || !isListed(child, parent.schema)))
        continue;
      const links = children.get(parent) ?? new Map<Definition, OpenSchema[]>();
      children.set(parent, links.set(child, [...(links.get(child) ?? []), part]));
    }
  }
  return children;
}

/** A definition that only refers to another, perhaps with null allowed, is an alias of it. */
function buildsOn(child: Schema, link: Schema): boolean {
  if (link === child) return child.properties !== undefined;
  const holder = (child.anyOf ?? child.oneOf)?.find((branch) =>
    conjuncts([branch], undefined).includes(link),
  );
  return !holder || child.properties !== undefined || addsToReference(holder);
}

function addsToReference({ properties, allOf = [] }: Schema): boolean {
  return properties !== undefined || allOf.length > 1;
}

function membersOf(
  union: OpenSchema,
  set: SchemaSet,
  discriminators: Discriminators,
): Definition[] {
  const mapped = discriminators.get(union)?.mapping.map(([, user]) => user) ?? [];
  const direct = [...(union.oneOf ?? union.anyOf ?? []), ...mapped];
  return direct
    .flatMap((branch) => conjuncts([branch], undefined))
    .flatMap((part) => set.targetOf(part.$ref) ?? []);
}

/** Leaves only the union in `parent`, and returns the definition that holds the rest. */
function extractBase(
  parent: Definition,
  holder: OpenSchema,
  set: SchemaSet,
  discriminators: Discriminators,
): Definition {
  const { schema } = parent;
  const keyword = holder.oneOf ? 'oneOf' : 'anyOf';
  const branches = holder[keyword];
  const written = discriminators.get(holder);
  Reflect.deleteProperty(holder, keyword);
  discriminators.delete(holder);

  const isNullable =
    holder !== schema && schema.anyOf?.some((branch) => branch.type === 'null') === true;
  const base = set.derive({ ...schema }, schema, { docs: set.originOf(schema).docs });
  for (const key of Object.keys(schema)) Reflect.deleteProperty(schema, key);
  if (branches)
    schema[keyword] = isNullable ? [...branches, set.derive({ type: 'null' }, schema)] : branches;
  if (written) discriminators.set(schema, written);
  return set.add({
    id: set.names.claim(`${parent.id}Base`),
    key: parent.key,
    origin: parent.origin,
    schema: base,
  });
}
