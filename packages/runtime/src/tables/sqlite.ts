// A column of SQLite's may hold a value of any type, whatever it declares. Such a value comes out as it is stored.
import { base64Of, bytesOfBase64 } from '../base64.ts';
import { joinSql, sql, verbatim, type Sql } from '../database/sql.ts';
import { NEVER, quoted, type Comparison, type Dialect } from './dialect.ts';
import { jsonFloat, type Decode } from './rows.ts';
import type { Column, ValueType } from './table.ts';
import { Misfit } from './values.ts';

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;

export const sqliteTables: Dialect = {
  quote: quoted,
  compared: sqliteColumn,
  selected: sqliteColumn,
  decoder: sqliteDecoder,
  bind: (text, type) => sql`${sqliteValue(text, type)}`,
  // Text that is no valid UTF-8 would come back as other bytes.
  marked: (column) =>
    column.kind === 'text' || column.kind === 'any'
      ? `CASE typeof(${quoted(column.name)}) WHEN 'text' THEN 'x' || hex(${quoted(column.name)}) ELSE ${quoted(column.name)} END`
      : undefined,
  mark(written) {
    if (written instanceof Uint8Array) return `b${base64Of(written)}`;
    return `${typeof written === 'string' ? 't' : typeof written === 'bigint' ? 'i' : 'r'}${String(written)}`;
  },
  bindMark: sqliteMark,
  compare: (column, comparison, value, text) =>
    column.kind === 'any' && NUMBER.test(text)
      ? compareAny(column, comparison, value, text)
      : undefined,
  among(column, texts) {
    if (column.kind !== 'any') return undefined;
    const values = texts.map((text) => sql`${sqliteValue(text, column)}, ${text}`);
    return sql`${verbatim(quoted(column.name))} IN (${joinSql(values, ', ')})`;
  },
  like: (column, pattern) =>
    sql`is_like(CAST(${verbatim(quoted(column.name))} AS TEXT), ${pattern})`,
  hasItems: () => NEVER,
  hasKeys: () => NEVER,
  length: () => '0',
  comparesRows: true,
};

function sqliteColumn({ name }: Column): string {
  return quoted(name);
}

/** With no type, as a view's expression has none, `2030` may stand for a number or for text. */
function compareAny({ name }: Column, comparison: Comparison, number: Sql, text: string): Sql {
  const column = verbatim(quoted(name));
  if (comparison === '=') return sql`${column} IN (${number}, ${text})`;
  return sql`${column} ${verbatim(comparison)} CASE typeof(${column}) WHEN 'text' THEN ${text} ELSE ${number} END`;
}

/** JavaScript writes a very large or small number with an exponent, which a decimal may not have. */
function withoutExponent(value: number): string {
  const [, sign, first, rest = '', exponent] =
    /^(-?)(\d)(?:\.(\d+))?e(.+)$/.exec(String(value)) ?? [];
  if (exponent === undefined) return String(value);
  const places = Number(exponent);
  return places < 0
    ? `${sign}0.${'0'.repeat(-places - 1)}${first}${rest}`
    : `${sign}${first}${rest.padEnd(places, '0')}`;
}

function sqliteDecoder({ kind, quoted: isQuoted }: Column): Decode {
  const isText = kind === 'text' || kind === 'decimal' || isQuoted;
  return (value) => {
    if (value instanceof Uint8Array) return base64Of(value);
    if (kind === 'bytes') return base64Of(new TextEncoder().encode(String(value)));
    if (kind === 'decimal' && typeof value === 'number') return withoutExponent(value);
    if (isText || typeof value === 'string') return String(value);
    if (kind === 'boolean' && (value === 0n || value === 1n)) return value === 1n;
    return typeof value === 'number' ? jsonFloat(value) : value;
  };
}

function sqliteValue(text: string, { kind }: ValueType): unknown {
  if (kind === 'boolean') return text === 'true';
  if (kind === 'bytes')
    return Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const isNumber = kind === 'any' ? NUMBER.test(text) : kind !== 'text';
  if (!isNumber) return text;
  if (text === 'NaN') throw new Misfit("must be a number, since SQLite can't hold NaN");
  // The shortest digits of a large float are not those of the integer that it equals.
  if (kind === 'float') return Number(text);
  return /^-?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)
    ? BigInt(text)
    : Number(text);
}

function sqliteMark(mark: string, column: Column): Sql {
  const text = mark.slice(1);
  if (mark[0] === 'b') return sql`${bytesOfBase64(text)}`;
  if (mark[0] !== 't') return sql`${mark[0] === 'i' ? BigInt(text) : Number(text)}`;
  return sqliteTables.marked?.(column) ? sql`CAST(unhex(${text.slice(1)}) AS TEXT)` : sql`${text}`;
}
