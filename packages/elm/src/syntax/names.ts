import { camelCase, NameTable, pascalCase } from '@gen/core';

const KEYWORDS = [
  'alias',
  'as',
  'case',
  'else',
  'exposing',
  'if',
  'import',
  'in',
  'infix',
  'let',
  'module',
  'of',
  'port',
  'then',
  'type',
  'where',
];

/** What generated code uses without a qualifier. */
const BUILT_IN_TYPES = [
  'Bool',
  'Bytes',
  'Decoder',
  'Dict',
  'False',
  'Float',
  'Int',
  'Just',
  'List',
  'Maybe',
  'Never',
  'Nothing',
  'String',
  'True',
];
/** Elm allows no shadowing, so the names of arguments are taken too. */
const BUILT_IN_VALUES = [
  'args',
  'body',
  'configure',
  'identity',
  'main',
  'member',
  'never',
  'options',
  'text',
  'value',
];

/** Accents are dropped. Any other letter outside ASCII is spelled by its code, since few may start a name. */
function ascii(name: string): string {
  if (/^\w*$/.test(name)) return name;
  return name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\W/gu, (char) => `U${(char.codePointAt(0) as number).toString(16).toUpperCase()}`);
}

export function upperName(text: string): string {
  const name = ascii(/^[A-Z]\w*$/.test(text) ? text : pascalCase(text));
  return /^[A-Za-z]/.test(name) ? name.charAt(0).toUpperCase() + name.slice(1) : `Value${name}`;
}

export function lowerName(text: string): string {
  const name = /^[a-z][A-Za-z\d]*$/.test(text) ? text : ascii(camelCase(text));
  const lowered = /^[A-Za-z]/.test(name)
    ? name.charAt(0).toLowerCase() + name.slice(1)
    : `value${name}`;
  return KEYWORDS.includes(lowered) ? `${lowered}_` : lowered;
}

/** Types and constructors share a table, since a record's alias is both. */
export function typeTable(): NameTable {
  return new NameTable(BUILT_IN_TYPES);
}

export function valueTable(): NameTable {
  return new NameTable(BUILT_IN_VALUES);
}

/** Distinct names for the fields of a record. One that is spelled as it is wanted chooses first. */
export function fieldNames(
  wanted: readonly (readonly [text: string, alternative?: string])[],
): string[] {
  const table = new NameTable();
  const names = wanted.map(([text]) => lowerName(text));
  const exact = names.map(
    (name, index) => name === wanted[index]?.[0] && !table.has(name) && table.claim(name),
  );
  return names.map(
    (name, index) => exact[index] || table.claim(name, lowerName(wanted[index]?.[1] ?? name)),
  );
}
