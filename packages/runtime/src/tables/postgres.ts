import { sql, verbatim } from '../database/sql.ts';
import { quoted, type Dialect } from './dialect.ts';
import { decoderOf } from './rows.ts';
import type { Column, ValueType } from './table.ts';

/** A parameter has no type of its own, so PostgreSQL reads it as its column's. */
export const postgresTables: Dialect = {
  quote: quoted,
  compared: postgresColumn,
  // `ORDER BY` would take a name for that of a result, so what is converted gets one that no column has.
  selected(column) {
    // A cast to text writes some types in another way than a column does, such as `char(4)` and `inet`.
    if (column.kind === 'array')
      return `to_json(${postgresColumn(column)}${isWrittenAsText(column.item) ? '' : '::text[]'}) AS "@converted"`;
    if (column.kind === 'map') return `to_json(${quoted(column.name)}) AS "@converted"`;
    return column.kind === 'json' || !column.cast
      ? quoted(column.name)
      : `${postgresColumn(column)} AS "@converted"`;
  },
  decoder(column) {
    const decode = decoderOf(column);
    return column.item ? (text) => decode(JSON.parse(text as string)) : decode;
  },
  bind: (text, type) => sql`${postgresText(text, type)}`,
  mark: String,
  bindMark: (mark) => sql`${mark}`,
  ordered: (column) =>
    column.kind === 'json' || column.item ? [`${quoted(column.name)}::text`] : undefined,
  like: (column, pattern) => sql`${verbatim(postgresColumn(column))} LIKE ${pattern}`,
  hasItems: (column, texts, all) =>
    sql`${verbatim(`${postgresColumn(column)} ${all ? '@>' : '&&'}`)} ${texts.map((text) => postgresText(text, column.item as ValueType))}`,
  hasKeys: (column, keys, all) =>
    sql`${verbatim(`${postgresColumn(column)} ${all ? '?&' : '?|'}`)} ${keys}`,
  length: (column) => `cardinality(${quoted(column.name)})`,
  comparesRows: true,
};

function postgresColumn({ name, cast, kind, item }: Column): string {
  const type = kind === 'array' ? item?.cast && `${item.cast}[]` : cast;
  return type ? `${quoted(name)}::${type}` : quoted(name);
}

function isWrittenAsText(type: ValueType | undefined): boolean {
  if (type?.kind === 'array') return isWrittenAsText(type.item);
  return (type?.kind === 'text' || type?.kind === 'native') && !type.cast;
}

function postgresText(text: string, { kind }: ValueType): string {
  return kind === 'bytes' ? `\\x${text}` : text;
}
