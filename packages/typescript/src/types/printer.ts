import type { ObjectType, Property, ScalarType, TupleType, Type, UnionType } from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import { propertyKey } from '../syntax/literal.ts';
import { valueLiteral } from '../syntax/value.ts';
import type { Catalog } from './catalog.ts';

/** Where a type is being written. */
export interface Scope {
  readonly catalog: Catalog;
  readonly direction: 'request' | 'response';
  /** The named type that it is part of, if any. */
  readonly owner?: string;
  /** Gives the local name of a model. */
  readonly model: (name: string) => string;
}

export function printType(type: Type, scope: Scope): string {
  if (type.kind === 'scalar' && !type.nullable) return printLeaf(type, scope);
  return alternativesOf(type, scope).join(' | ');
}

/** A global type, also where a model has taken its name. */
export function printGlobal(name: string, catalog: Catalog): string {
  return catalog.has(name) ? `globalThis.${name}` : name;
}

export function printReference(id: string, { catalog, direction, model }: Scope): string {
  return model((direction === 'request' ? catalog.names.input(id) : undefined) ?? id);
}

/** One member of an interface or object type, with its comment. */
export function printMember(
  name: string,
  isRequired: boolean,
  type: string,
  comment: string = '',
): string {
  return `${comment}${propertyKey(name)}${isRequired ? '' : '?'}: ${type};`;
}

/** Braces around members. They get a line each if any has a comment. */
export function printBlock(members: readonly string[]): string {
  return members.some((member) => member.includes('\n'))
    ? `{\n${members.join('\n')}\n}`
    : `{ ${members.join(' ')} }`;
}

/** The members that an object adds to its bases. */
export function printMembers(type: ObjectType, scope: Scope): string[] {
  const visible = type.properties.filter((property) => travels(property, scope));
  const members = visible
    .filter((property) => !property.inherited)
    .map(({ name, required, type: ofProperty, docs, default: fallback }) =>
      printMember(
        name,
        required,
        printType(ofProperty, scope),
        docComment(docs, { name, default: fallback }),
      ),
    );
  if (!type.rest) return members;
  // TypeScript wants an index signature to cover the named properties as well.
  const named =
    type.rest.kind === 'any'
      ? []
      : visible.flatMap((property) => [
          ...alternativesOf(property.type, scope),
          ...(property.required ? [] : ['undefined']),
        ]);
  return [
    ...members,
    `[key: string]: ${distinct([...alternativesOf(type.rest, scope), ...named]).join(' | ')};`,
  ];
}

export function printScalar({ scalar, format }: ScalarType, catalog: Catalog): string {
  if (scalar !== 'integer' && scalar !== 'number') return scalar;
  return format === 'int64' ? catalog.int64 : 'number';
}

function printLeaf(type: ScalarType, { catalog, model }: Scope): string {
  const mapped = type.format === undefined ? undefined : catalog.formats.get(type.format);
  return mapped === undefined ? printScalar(type, catalog) : model(mapped);
}

function travels({ access }: Property, { direction }: Scope): boolean {
  return access !== (direction === 'request' ? 'readOnly' : 'writeOnly');
}

function alternativesOf(type: Type, scope: Scope): string[] {
  const alternatives = nonNullAlternativesOf(type, scope);
  if (!type.nullable) return alternatives;
  return type.kind === 'scalar' && type.scalar !== 'null'
    ? [...alternatives, 'null']
    : distinct([...alternatives, 'null']);
}

function nonNullAlternativesOf(type: Type, scope: Scope): string[] {
  const { catalog, owner } = scope;
  switch (type.kind) {
    case 'scalar':
      return [printLeaf(type, scope)];
    case 'enum':
      return type.members.map(({ value }) => valueLiteral(value));
    case 'array':
      return [`${operand(type.item, scope)}[]`];
    case 'tuple':
      return [printTuple(type, scope)];
    case 'map': {
      const value = printType(type.value, scope);
      // An alias can't contain itself through `Record`.
      const isPlain =
        !catalog.has('Record') && !(owner !== undefined && catalog.get(owner).recursive);
      return [isPlain ? `Record<string, ${value}>` : `{ [key: string]: ${value} }`];
    }
    case 'object': {
      const members = printMembers(type, scope);
      const bases = type.bases.map((id) => printReference(id, scope));
      return [
        [...bases, ...(members.length > 0 ? [printBlock(members)] : [])].join(' & ') || 'object',
      ];
    }
    case 'union':
      return distinct(
        type.members.flatMap((member, index) => unionMember(type, member, index, scope)),
      );
    case 'intersection':
      return [type.members.map((member) => operand(member, scope)).join(' & ')];
    case 'binary': {
      const { file, text } =
        owner === undefined ? { file: false, text: true } : catalog.carriers(owner);
      return [...(file ? [printGlobal('File', catalog)] : []), ...(text ? ['string'] : [])];
    }
    case 'any':
      return ['unknown'];
    case 'never':
      return ['never'];
    case 'reference': {
      const named = catalog.get(type.id);
      return catalog.isInlined(named)
        ? nonNullAlternativesOf(named.type, { ...scope, owner: named.id })
        : [printReference(type.id, scope)];
    }
  }
}

/** A member whose own type does not say which tags select it is given them, so that narrowing works. */
function unionMember(
  { discriminator }: UnionType,
  member: Type,
  index: number,
  scope: Scope,
): string[] {
  const tags = discriminator?.cases[index];
  if (!discriminator || !tags || tags.fallback || (tags.declared && tags.values.length > 0))
    return alternativesOf(member, scope);
  if (tags.values.length === 0) return [];
  return [
    `(${operand(member, scope)} & { ${propertyKey(discriminator.property)}: ${tags.values.map(valueLiteral).join(' | ')} })`,
  ];
}

function printTuple({ items, rest, constraints }: TupleType, scope: Scope): string {
  const fixed = items.map((item, index) =>
    index < (constraints.minItems ?? 0) ? printType(item, scope) : `${operand(item, scope)}?`,
  );
  return `[${[...fixed, ...(rest ? [`...${operand(rest, scope)}[]`] : [])].join(', ')}]`;
}

/** A type that can stand beside `[]`, `?` or `&`. The formatter drops brackets that are not needed. */
function operand(type: Type, scope: Scope): string {
  const printed = printType(type, scope);
  return /[|&]/.test(printed) ? `(${printed})` : printed;
}

function distinct(alternatives: readonly string[]): string[] {
  if (alternatives.includes('unknown')) return ['unknown'];
  const others = [...new Set(alternatives)].filter((alternative) => alternative !== 'never');
  return others.length > 0 ? others : ['never'];
}
