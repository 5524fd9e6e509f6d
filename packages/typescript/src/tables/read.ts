// What `gen pull` has noted in a description. The IR has no place for a property's extensions, so this reads the document.
import type { Api, Diagnostic, Operation, ProjectInfo } from '@gen/core';
import { getOwn, isFields, keysIn, type Fields } from '@gen/runtime/data';
import {
  filtersOf,
  KINDS,
  operatorsOf,
  type Column,
  type Operator,
  type Table,
} from '@gen/runtime/tables/table';

export const DIALECTS = ['postgres', 'clickhouse', 'sqlite'] as const;

export type DialectName = (typeof DIALECTS)[number];

export interface TableOperation {
  readonly kind: 'list' | 'get';
  readonly table: Table;
  /** The filters whose parameters are not named `COLUMN_OPERATOR`, each with its property. */
  readonly others: Readonly<Record<string, readonly [string, Operator]>>;
}

export interface Tables {
  readonly dialect: DialectName;
  /** By the operation's name. */
  readonly operations: ReadonlyMap<string, TableOperation>;
  readonly diagnostics: readonly Diagnostic[];
}

class Flaw extends Error {}

/** Nothing, for a description that has no operation on a table. */
export function tablesOf(api: Api, project: ProjectInfo | undefined): Tables | undefined {
  const marked = api.operations.filter(
    ({ extensions, shadowedBy }) => 'x-table' in extensions && !shadowedBy,
  );
  const dialect = DIALECTS.find((one) => one === api.extensions['x-database']);
  if (!project || !dialect || marked.length === 0) return undefined;
  const document = JSON.parse(project.document()) as Fields;
  const operations = new Map<string, TableOperation>();
  const diagnostics: Diagnostic[] = [];
  for (const operation of marked)
    try {
      operations.set(operation.name, operationOf(operation, document));
    } catch (error) {
      if (!(error instanceof Flaw)) throw error;
      const hint =
        'Run gen pull again. An overlay may move or remove what that writes, but not change it.';
      diagnostics.push({
        severity: 'error',
        code: 'invalid-table',
        message: error.message,
        hint,
        place: operation.place,
      });
    }
  return { dialect, operations, diagnostics };
}

function operationOf(operation: Operation, document: Fields): TableOperation {
  const { operation: kind, key: keyColumns, ...stored } = operation.extensions['x-table'] as Fields;
  if (
    (kind !== 'list' && kind !== 'get') ||
    !Array.isArray(keyColumns) ||
    !fits(stored, TABLE) ||
    !('name' in stored)
  )
    throw new Flaw('This x-table is not as gen pull writes it.');
  const columns = columnsOf(operation, kind, document);
  const propertyOf = (name: unknown): string => {
    const found = Object.keys(columns).find((property) => columns[property]?.name === name);
    if (found === undefined)
      throw new Flaw(`This needs the column ${String(name)}, which its rows don't have.`);
    return found;
  };
  const table = { ...stored, key: keyColumns.map(propertyOf), columns } as unknown as Table;
  if (kind === 'list' && table.requiredFilter !== undefined) propertyOf(table.requiredFilter);

  const usual = kind === 'list' ? filtersOf(table) : {};
  const others = operation.parameters[kind === 'list' ? 'query' : 'path'].flatMap(
    ({ name, extensions }) => {
      const { column: columnName, operator } = (extensions['x-filter'] ?? {}) as Fields;
      if (columnName === undefined) return [];
      const property = propertyOf(columnName);
      const column = columns[property] as Column;
      if (!operatorsOf(column).includes(operator as Operator))
        throw new Flaw(`The filter ${name} has an operator that its column lacks.`);
      const same = getOwn(usual, name);
      return same?.[0] === column && same[1] === operator
        ? []
        : [[name, [property, operator as Operator] as const] as const];
    },
  );
  if (kind === 'get' && others.length === 0) throw new Flaw('This finds a row by no parameter.');
  return { kind, table, others: Object.fromEntries(others) };
}

function columnsOf(
  { place }: Operation,
  kind: 'list' | 'get',
  document: Fields,
): Record<string, Column> {
  const at = (from: unknown, ...keys: string[]): unknown =>
    keys.reduce((value, key) => followed(getOwn(value as Fields, key)), from);
  const followed = (value: unknown, depth: number = 0): unknown => {
    const address = isFields(value) && value['$ref'];
    return typeof address === 'string' && depth < 16
      ? followed(
          keysIn(decodeURIComponent(address.slice(1))).reduce<unknown>(
            (from, key) => getOwn(from as Fields, key),
            document,
          ),
          depth + 1,
        )
      : value;
  };
  const body = at(
    document,
    ...keysIn(place.pointer),
    'responses',
    '200',
    'content',
    'application/json',
    'schema',
  );
  const properties = at(
    body,
    ...(kind === 'list' ? ['properties', 'items', 'items'] : []),
    'properties',
  );
  if (!isFields(properties)) throw new Flaw('Its 200 should have the rows of its table.');
  return Object.fromEntries(
    Object.entries(properties).flatMap(([name, schema]) => {
      const column =
        isFields(schema) && schema['writeOnly'] !== true ? schema['x-column'] : undefined;
      if (column === undefined) return [];
      if (!isValueType(column) || !('name' in column))
        throw new Flaw(`The x-column of ${name} is not as gen pull writes it.`);
      return [[name, column as unknown as Column]];
    }),
  );
}

// Some of these become a part of a statement, so each is held to its kind.
type Rules = Readonly<Record<string, (value: unknown) => boolean>>;

const isText = (value: unknown): boolean => typeof value === 'string';
const isSwitch = (value: unknown): boolean => typeof value === 'boolean';
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const isOneOf =
  (...values: readonly unknown[]) =>
  (value: unknown): boolean =>
    values.includes(value);

const TABLE: Rules = {
  schema: isText,
  name: isText,
  hasTies: isSwitch,
  rowid: isText,
  final: isSwitch,
  requiredFilter: isText,
};

const VALUE_TYPE: Rules = {
  name: isText,
  kind: isOneOf(...KINDS),
  bits: isOneOf(8, 16, 32, 64, 128, 256),
  unsigned: isSwitch,
  quoted: isSwitch,
  precision: Number.isInteger,
  scale: Number.isInteger,
  range: (value) => isTexts(value) && (value as string[]).length === 2,
  values: isTexts,
  item: isValueType,
  cast: isOneOf('text', 'numeric', 'jsonb'),
  nullable: isSwitch,
};

function isValueType(value: unknown): value is Fields {
  return (
    isFields(value) &&
    'kind' in value &&
    fits(value, VALUE_TYPE) &&
    /^(array|map)$/.test(String(value['kind'])) === 'item' in value
  );
}

function fits(fields: Fields, rules: Rules): boolean {
  return Object.entries(fields).every(([key, value]) => getOwn(rules, key)?.(value) === true);
}
