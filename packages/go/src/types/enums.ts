import type { Docs, EnumType, Type } from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import { alignedRows } from '../syntax/layout.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { exportedName } from '../syntax/names.ts';
import type { Catalog } from './catalog.ts';
import { branchesOf, enumBase } from './shape.ts';

interface Constant {
  readonly name: string;
  readonly literal: string;
  readonly docs: Docs;
}

export interface EnumView {
  readonly base: string;
  readonly constants: string;
  /** The names of all its values, in lines. It is empty where other values are valid too. */
  readonly cases: string;
}

const CASES_WIDTH = 90;

/** A type with a constant for each value that it is known to take. */
export function enumView(name: string, type: Type, base: string, catalog: Catalog): EnumView {
  const distinct = new Map(constantsOf(type, catalog).map((one) => [one.literal, one]));
  const constants = [...distinct.values()].map((one) => ({
    ...one,
    name: catalog.names.claim(name + one.name, `${name}${one.name}Value`),
  }));
  const rows = constants.map((one) => ({
    comment: docComment(one.docs, { indent: '\t' }),
    cells: [one.name, name, `= ${one.literal}`],
  }));
  const cases = isClosed(type, catalog) ? inLines(constants.map((one) => one.name)) : '';
  return { base, constants: alignedRows(rows), cases };
}

function isClosed(written: Type, catalog: Catalog): boolean {
  const type = catalog.resolve(written);
  return type.kind === 'union'
    ? branchesOf(type, catalog).every((one) => isClosed(one, catalog))
    : type.kind === 'enum';
}

function constantsOf(written: Type, catalog: Catalog): Constant[] {
  const type = catalog.resolve(written);
  if (type.kind === 'union') return type.members.flatMap((member) => constantsOf(member, catalog));
  if (type.kind === 'enum') return membersOf(type);
  const suggestions =
    type.kind === 'scalar' && type.scalar === 'string' ? (type.suggestions ?? []) : [];
  return suggestions
    .map(String)
    .map((value) => ({ name: suffixOf(value), literal: stringLiteral(value), docs: {} }));
}

function membersOf(type: EnumType): Constant[] {
  const large = enumBase(type) === 'float64' ? [] : (type.largeMembers ?? []);
  const isRounded = (value: unknown): boolean =>
    large.some(({ digits }) => Number(digits) === value);
  return [
    ...type.members
      .filter(({ value }) => !isRounded(value))
      .map(({ value, name, docs }) => ({
        name: suffixOf(name),
        literal: typeof value === 'string' ? stringLiteral(value) : String(value),
        docs,
      })),
    ...large.map(({ digits, name, docs }) => ({ name: suffixOf(name), literal: digits, docs })),
  ];
}

/** After the type's name, a value needs no letter to start with: `Priority1`. */
function suffixOf(name: string): string {
  return exportedName(`Of ${name.replace(/^Value(?=\d)/, '')}`).slice(2) || 'Empty';
}

function inLines(names: readonly string[]): string {
  const lines: string[] = [];
  for (const name of names) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + name.length < CASES_WIDTH)
      lines[lines.length - 1] = `${last}, ${name}`;
    else lines.push(name);
  }
  return lines.join(',\n\t\t');
}
