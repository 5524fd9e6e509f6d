/** What a column holds, in terms that mean the same for every database. */
export interface ValueType {
  /**
   * An `instant` has a time zone, and a `local` time has none. A `native` value is text that the database
   * reads and orders in its own way. `any` is a column of SQLite's with no type.
   */
  readonly kind: Kind;
  /** Of an integer or a float. */
  readonly bits?: number;
  readonly unsigned?: boolean;
  /** Whether an integer travels as text. */
  readonly quoted?: boolean;
  /** The digits of a decimal. */
  readonly precision?: number;
  /** The digits after the point, of a decimal or a time. */
  readonly scale?: number;
  /** The first and the last moment of a date or a time, in UTC. */
  readonly range?: readonly [string, string];
  /** Of an enum, in the database's order. */
  readonly values?: readonly string[];
  /** Of an array, or the value of a map. */
  readonly item?: ValueType;
  /** What the database must convert it to, before it can compare it. */
  readonly cast?: 'text' | 'numeric' | 'jsonb';
  readonly nullable?: boolean;
}

export const KINDS = [
  'text',
  'integer',
  'decimal',
  'float',
  'boolean',
  'date',
  'instant',
  'local',
  'uuid',
  'enum',
  'bytes',
  'native',
  'any',
  'json',
  'array',
  'map',
] as const;

export type Kind = (typeof KINDS)[number];

export interface Column extends ValueType {
  /** In the database. */
  readonly name: string;
}

export interface Table {
  readonly schema?: string;
  readonly name: string;
  /** By the property that each is in a row. No other is selected. */
  readonly columns: Readonly<Record<string, Column>>;
  /** The properties that order rows, where the caller's order leaves ties. Without them, pages go by offset. */
  readonly key: readonly string[];
  /** Whether rows may have the same key, as they may in ClickHouse. */
  readonly hasTies?: boolean;
  /** What SQLite calls the number of a row, where the key may be null, and so is not unique. */
  readonly rowid?: string;
  /** Whether ClickHouse is to merge the versions of each row. */
  readonly final?: boolean;
  /** The column that a list must be filtered by. */
  readonly requiredFilter?: string;
}

const COMPARISONS = ['eq', 'ne', 'lt', 'lte', 'gt', 'gte'] as const;

export const OPERATORS = {
  scalar: [...COMPARISONS, 'in_values', 'not_in_values'],
  text: ['contains', 'starts_with', 'ends_with', 'like', 'not_like'],
  nullable: ['is_null', 'is_not_null'],
  items: ['has', 'has_all_values', 'has_any_values'],
  length: ['length_eq', 'length_gt', 'length_gte', 'length_lt', 'length_lte'],
  map: ['has_key', 'not_has_key', 'has_any_key', 'has_all_keys'],
} as const;

export type Operator = (typeof OPERATORS)[keyof typeof OPERATORS][number];

/** By the name of its parameter. */
export type Filters = Readonly<Record<string, readonly [Column, Operator]>>;

export const PAGE_SIZE = { usual: 100, largest: 10_000 } as const;

export function isScalar({ kind }: ValueType): boolean {
  return kind !== 'json' && kind !== 'array' && kind !== 'map';
}

/** The filters that are named `COLUMN_OPERATOR`. One that the description lacks never reaches a handler. */
export function filtersOf({ columns }: Table): Filters {
  // Of two that would have one name, that of the longer column gets it.
  const all = Object.values(columns).sort((one, other) => one.name.length - other.name.length);
  return Object.fromEntries(
    all.flatMap((column) =>
      operatorsOf(column).map((operator) => [`${column.name}_${operator}`, [column, operator]]),
    ),
  );
}

export function operatorsOf(type: ValueType): Operator[] {
  const { kind, item, nullable, cast } = type;
  return [
    ...(isScalar(type) ? OPERATORS.scalar : []),
    ...(kind === 'text' ? OPERATORS.text : []),
    ...(nullable ? OPERATORS.nullable : []),
    ...(kind === 'array' && item && isScalar(item) ? OPERATORS.items : []),
    ...(kind === 'array' ? OPERATORS.length : []),
    ...(kind === 'map' || (kind === 'json' && cast === 'jsonb') ? OPERATORS.map : []),
  ];
}
