import { pascalCase } from '@gen/core';
import type { Type } from 'typescript';
import type { Project } from '../program/project.ts';
import { has, presentIn } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';
import { fieldsOf, type Use } from './fields.ts';
import { alternativesOf, bodyOf, referredBy, typeOfHint, type Hint } from './hints.ts';
import { kindOf, literalOfType, unbranded } from './kinds.ts';
import { readLiterals } from './literals.ts';
import { declaredBy, symbolOf } from './names.ts';
import type { TypeReader } from './reader.ts';
import { anyOf, orNull, type Schema } from './schema.ts';

/** Members of a union that are one schema. */
interface Branch extends Use {
  readonly members: Type[];
  /** Whether its hint names a declaration, whose type may be a union itself. */
  readonly isNamed: boolean;
}

export function readUnion(use: Use, reader: TypeReader): Schema {
  const { project } = reader;
  const all = branchesOf(use, project);
  const branches = all.filter(({ type, isNamed }) => isNamed || !has(type, ts.TypeFlags.Null));
  if (branches.length === 0) return { type: 'null' };
  const schemas = (): Schema[] => withLiteralsJoined(branches, reader);
  const schema = (branches.length > 1 && discriminated(use, branches, reader)) || anyOf(schemas());
  return all.length > branches.length ? orNull(schema) : schema;
}

/** In the order in which they were written, and with the names that they were written with. */
export function branchesOf(use: Use, project: Project): Branch[] {
  const { checker } = project;
  const members = presentIn(use.type);
  const left = new Set(members);
  const branches: Branch[] = [];
  const idle: Hint[] = [];
  const isGeneric =
    referredBy(use.hint, checker) === use.type.aliasSymbol && use.type.aliasTypeArguments;
  for (const hint of alternativesOf(
    (isGeneric && bodyOf(use.hint, checker)) || use.hint,
    checker,
  )) {
    const type = typeOfHint(hint, checker);
    const own = presentIn(type);
    const isNamed = declaredBy(hint, members, project) !== undefined;
    const fresh = own.filter((one) => left.has(one));
    // A type that only the checker names, as that of `Page<Pet>['kind']`, or `Result<Pet>` beside `undefined`.
    const isWhole =
      isNamed || (type !== use.type && own.length > 1 && symbolOf(type, project) !== undefined);
    if (isWhole && fresh.length === own.length)
      branches.push({ ...use, type, hint, members: own, isNamed: true });
    else
      branches.push(
        ...fresh.map((one) => ({ ...use, type: one, hint, members: [one], isNamed: false })),
      );
    if (fresh.length === 0 && own.length > 0) idle.push(hint);
    for (const one of fresh) left.delete(one);
  }
  // What is left was written with a type parameter, or was computed.
  const hintFor = (type: Type): Hint | undefined =>
    idle.find((hint) => typeOfHint(hint, checker).getSymbol() === type.getSymbol());
  return [
    ...branches,
    ...[...left].map((type) => ({
      ...use,
      type,
      hint: hintFor(type),
      members: [type],
      isNamed: false,
    })),
  ];
}

/** The literals of each kind make one enum, where the first of them stands. */
function withLiteralsJoined(branches: readonly Branch[], reader: TypeReader): Schema[] {
  const { project } = reader;
  const groups = new Map<unknown, Branch[]>();
  for (const branch of branches) {
    const literal = branch.isNamed
      ? undefined
      : literalOfType(unbranded(branch.type, project), project);
    const key = literal === undefined ? branch : typeof literal;
    groups.set(key, [...(groups.get(key) ?? []), branch]);
  }
  return [...groups].map(([key, group]) =>
    typeof key === 'string'
      ? readLiterals(
          group.map(({ type }) => type),
          reader,
        )
      : reader.read(key as Branch),
  );
}

/** Nothing, unless all branches are objects that a required text tells apart. */
function discriminated(
  union: Use,
  written: readonly Branch[],
  reader: TypeReader,
): Schema | undefined {
  const { project } = reader;
  const branches: Use[] = written.flatMap((branch) =>
    branch.members.length === 1
      ? [branch]
      : branch.members.map((type) => ({ ...branch, type, hint: undefined })),
  );
  if (!branches.every(({ type }) => kindOf(type, project) === 'object')) return undefined;
  const tags = branches.map((branch) => tagsOf(branch, project));
  const propertyName = [...(tags[0]?.keys() ?? [])].find((name) => {
    const values = tags.flatMap((one) => one.get(name) ?? []);
    return tags.every((one) => one.has(name)) && new Set(values).size === values.length;
  });
  if (propertyName === undefined) return undefined;

  const cases = branches.map((branch, index) => {
    const values = tags[index]?.get(propertyName) ?? [];
    const isNamed =
      symbolOf(branch.type, project) ?? declaredBy(branch.hint, [branch.type], project);
    const schema = isNamed
      ? reader.read(branch)
      : reader.hoist(branch, `${pascalCase(values[0] ?? '')} ${union.label}`);
    return { values, schema };
  });
  const mapping = cases.flatMap(({ values, schema }) =>
    values.map((value) => [value, schema.$ref as string] as const),
  );
  return {
    oneOf: cases.map(({ schema }) => schema),
    discriminator: { propertyName, mapping: Object.fromEntries(mapping) },
  };
}

/** The values of each required property that has only literal texts. */
function tagsOf(branch: Use, project: Project): Map<string, string[]> {
  return new Map(
    fieldsOf(branch, project).flatMap(({ name, type, isOptional }) => {
      const values = presentIn(type).map((one) => literalOfType(one, project));
      const isTag =
        !isOptional && values.length > 0 && values.every((one) => typeof one === 'string');
      return isTag ? [[name, values] as const] : [];
    }),
  );
}
