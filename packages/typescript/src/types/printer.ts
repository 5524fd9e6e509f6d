import type {
  EnumType,
  ObjectType,
  Property,
  ScalarType,
  TupleType,
  Type,
  UnionType,
  Docs,
} from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import { propertyKey } from '../syntax/literal.ts';
import { valueLiteral } from '../syntax/value.ts';
import type { Catalog } from './catalog.ts';
import { printKeyRules } from './key-rules.ts';
import { printMember, printBlock, travels, hiddenIn, type Scope } from './members.ts';
import { undemanded } from './undemanded.ts';

export function printType(type: Type, scope: Scope): string {
  if (type.kind === 'scalar' && !type.nullable && !type.suggestions) return printLeaf(type, scope);
  return alternativesOf(type, scope).join(' | ');
}

/** A global type, also where a model has taken its name. */
export function printGlobal(name: string, catalog: Catalog): string {
  return catalog.has(name) ? `globalThis.${name}` : name;
}

export function printReference(id: string, { catalog, direction, model }: Scope): string {
  return model((direction === 'request' ? catalog.names.input(id) : undefined) ?? id);
}

/** The members that an object adds to its bases. */
export function printMembers(type: ObjectType, scope: Scope): string[] {
  const visible = type.properties.filter((property) => travels(property, scope));
  const members = visible
    .filter((property) => !property.inherited)
    .map(({ name, required, type: ofProperty, docs, default: fallback, exactDefault }) =>
      printMember(
        name,
        required,
        printType(ofProperty, scope),
        docComment(docs, { name, default: fallback, exactDefault }),
      ),
    );
  if (type.rest) return [...members, indexSignature(type.rest, visible, scope)];
  const conditional = type.conditionalKeys?.filter((key) => !(key in Object.prototype)) ?? [];
  return [...members, ...conditional.map((key) => printMember(key, false, 'unknown'))];
}

/** An enum's members, each with its value as code. Only a `bigint` holds an integer past 2^53. */
export function enumMembers(
  { members, largeMembers }: EnumType,
  { int64 }: Catalog,
): { name: string; docs: Docs; literal: string }[] {
  const large = int64 === 'bigint' ? (largeMembers ?? []) : [];
  return [
    ...members
      .filter(({ value }) => !large.some(({ digits }) => Number(digits) === value))
      .map(({ name, docs, value }) => ({ name, docs, literal: valueLiteral(value) })),
    ...large.map(({ name, docs, digits }) => ({ name, docs, literal: `${digits}n` })),
  ];
}

/** TypeScript wants an index signature to cover the named properties as well. */
function indexSignature(rest: Type, visible: readonly Property[], scope: Scope): string {
  const named =
    rest.kind === 'any'
      ? []
      : visible.flatMap((property) => [
          ...alternativesOf(property.type, scope),
          ...(property.required ? [] : ['undefined']),
        ]);
  return `[key: string]: ${distinct([...alternativesOf(rest, scope), ...named]).join(' | ')};`;
}

export function printScalar({ scalar, format }: ScalarType, catalog: Catalog): string {
  if (scalar !== 'integer' && scalar !== 'number') return scalar;
  return format === 'int64' || format === 'uint64' ? catalog[format] : 'number';
}

function printLeaf(type: ScalarType, { catalog, model }: Scope): string {
  if (catalog.isDate(type)) return printGlobal('Date', catalog);
  const mapped = type.format === undefined ? undefined : catalog.formats.get(type.format);
  return mapped === undefined ? printScalar(type, catalog) : model(mapped);
}

function alternativesOf(type: Type, scope: Scope): string[] {
  const alternatives = nonNullAlternativesOf(type, scope);
  if (!type.nullable) return alternatives;
  return type.kind === 'scalar' && type.scalar !== 'null'
    ? [...alternatives, 'null']
    : distinct([...alternatives, 'null']);
}

function nonNullAlternativesOf(type: Type, scope: Scope): string[] {
  const plain = plainAlternativesOf(type, scope);
  if (!('extraKeys' in type)) return plain;
  const { catalog } = scope;
  const visible = catalog
    .objectsIn(type)
    .flatMap(({ properties }) => properties.filter((property) => travels(property, scope)));
  const open = `(${plain.join(' | ')}) & { ${indexSignature(type.extraKeys, visible, scope)} }`;
  // A value of an interface's type fits no index signature, and neither does what is no object.
  return catalog.isPrecise && catalog.isObject(type) ? [open] : [...plain, open];
}

function plainAlternativesOf(type: Type, scope: Scope): string[] {
  const { catalog, owner } = scope;
  switch (type.kind) {
    case 'scalar': {
      const leaf = printLeaf(type, scope);
      const isOpen = catalog.isPrecise && type.suggestions && leaf === typeof type.suggestions[0];
      return isOpen ? [...type.suggestions.map(valueLiteral), `(${leaf} & {})`] : [leaf];
    }
    case 'enum':
      return enumMembers(type, catalog).map(({ literal }) => literal);
    case 'array':
      return [`${operand(type.item, scope)}[]`];
    case 'tuple':
      return [printTuple(type, scope)];
    case 'map': {
      const value = printType(type.value, scope);
      // An alias can't contain itself through `Record`.
      const isPlain =
        !catalog.has('Record') && !(owner !== undefined && catalog.get(owner).recursive);
      const map = isPlain ? `Record<string, ${value}>` : `{ [key: string]: ${value} }`;
      return [[map, ...printKeyRules(type, scope, printType)].join(' & ')];
    }
    case 'object': {
      const members = printMembers(type, scope);
      const bases = type.bases.map((id) => printReference(id, scope));
      const own = members.length > 0 ? [printBlock(members)] : [];
      return [[...bases, ...own, ...printKeyRules(type, scope, printType)].join(' & ') || 'object'];
    }
    case 'union':
      return unionAlternatives({ ...type, ...(catalog.isPrecise && type.byParent) }, scope);
    case 'intersection': {
      const sides = type.members.map((member, index, all) =>
        undemanded(member, all.toSpliced(index, 1), hiddenIn(scope), catalog),
      );
      return [sides.map((side) => operand(side, scope)).join(' & ')];
    }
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

function unionAlternatives(union: UnionType, scope: Scope): string[] {
  const { catalog } = scope;
  const listed = catalog.isPrecise
    ? union.members.flatMap((one) => catalog.literalKindsIn(one))
    : [];
  return distinct(
    union.members.flatMap((member, index) => {
      const own = unionMember(union, member, index, scope);
      const type = catalog.resolve(member);
      // Beside a plain `string`, the compiler would forget the values that are listed.
      const swallows =
        type.kind === 'scalar' &&
        !type.suggestions &&
        !catalog.isDate(type) &&
        listed.includes(printScalar(type, catalog));
      return swallows ? own.map((printed) => `(${printed} & {})`) : own;
    }),
  );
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
