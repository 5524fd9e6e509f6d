// Every value is selected as text, by a function, so that no setting of the user's can change it. No
// expression gets an alias, which would take the place of its column in a condition.
import { TypedValue } from '../database/clickhouse.ts';
import { joinSql, sql, verbatim, type Sql } from '../database/sql.ts';
import { allOf, anyOf, NEVER, type Comparison, type Dialect } from './dialect.ts';
import { decoderOf } from './rows.ts';
import { isScalar, type Column, type ValueType } from './table.ts';
import { Misfit } from './values.ts';

const BEFORE_FRACTION = '2030-01-31 09:30:00.'.length;

export const clickhouseTables: Dialect = {
  quote: backquoted,
  compared: clickhouseColumn,
  selected: (column) => asText(backquoted(column.name), column, 0),
  decoder: decoderOf,
  bind: clickhouseValue,
  // A `String` may hold bytes that are no UTF-8.
  marked: (column) => (column.kind === 'text' ? `hex(${clickhouseColumn(column)})` : undefined),
  mark: (written) => (written === '-0' ? '0' : String(written)),
  bindMark: (mark, column) =>
    column.kind === 'text' ? sql`unhex(${mark})` : clickhouseValue(mark, column),
  compare(column, comparison, value, text) {
    if (column.kind === 'enum') return compareEnum(column, comparison, text);
    if (isTooFine(text, column)) return compareBetweenTicks(column, comparison, text);
    return column.kind === 'float' ? compareFloat(column, comparison, value, text) : undefined;
  },
  among(column, texts) {
    if (column.kind !== 'instant' && column.kind !== 'float') return undefined;
    const name = verbatim(clickhouseColumn(column));
    return anyOf(
      texts
        .filter((text) => !isTooFine(text, column))
        .map((text) => isSame(name, clickhouseValue(text, column), column)),
    );
  },
  ordered(column) {
    const name = backquoted(column.name);
    if (!isScalar(column)) return [`toString(${asText(name, column, 0)})`];
    return column.kind === 'float' ? [`isNaN(${name})`, name] : undefined;
  },
  like: (column, pattern) =>
    sql`${verbatim(asText(backquoted(column.name), column, 0))} LIKE ${pattern}`,
  hasItems(column, texts, all) {
    const [item, name] = [column.item as ValueType, verbatim(backquoted(column.name))];
    const own = verbatim(item.cast || item.kind === 'enum' ? 'toString(`@`)' : '`@`');
    const isPlain = ['text', 'integer', 'uuid'].includes(item.kind) && !item.cast;
    const tests = texts.map((text) => {
      if (isTooFine(text, item)) return NEVER;
      const value = clickhouseValue(text, item);
      // Only `has` can use an index.
      return isPlain
        ? sql`has(${name}, ${value})`
        : sql`arrayExists(\`@\` -> ifNull(${isSame(own, value, item)}, 0), ${name})`;
    });
    return (all ? allOf : anyOf)(tests);
  },
  hasKeys: (column, keys, all) =>
    sql`${verbatim(`${all ? 'hasAll' : 'hasAny'}(arrayMap(\`@\` -> toString(\`@\`), mapKeys(${backquoted(column.name)}))`)}, ${keys})`,
  length: (column) => `length(${backquoted(column.name)})`,
  comparesRows: false,
};

function backquoted(name: string): string {
  return `\`${name.replace(/[`\\]/g, '\\$&')}\``;
}

function clickhouseColumn({ name, cast }: Column): string {
  return cast ? `toString(${backquoted(name)})` : backquoted(name);
}

function asText(expression: string, { kind, item, scale = 0 }: ValueType, depth: number): string {
  const own = `\`@${depth}\``;
  const each = (list: string): string =>
    `arrayMap(${own} -> ${asText(own, item as ValueType, depth + 1)}, ${list})`;
  if (kind === 'array') return each(expression);
  if (kind === 'map')
    return `arrayZip(arrayMap(${own} -> toString(${own}), mapKeys(${expression})), ${each(`mapValues(${expression})`)})`;
  if (kind === 'json') return `toJSONString(${expression})`;
  if (kind === 'decimal') return `toDecimalString(${expression}, ${scale})`;
  return kind === 'instant' ? `toString(${expression}, 'UTC')` : `toString(${expression})`;
}

function clickhouseValue(
  text: string,
  { kind, bits = 64, unsigned, precision, scale = 0 }: ValueType,
): Sql {
  if (kind === 'decimal' && /[NI]/.test(text)) throw new Misfit('must be a decimal number');
  const types: Partial<Record<ValueType['kind'], string>> = {
    integer: `${unsigned ? 'U' : ''}Int${bits}`,
    float: `Float${bits}`,
    decimal: `Decimal(${precision}, ${scale})`,
    boolean: 'Bool',
    date: text < '1970' || text > '2149' ? 'Date32' : 'Date',
    instant: `DateTime64(${scale}, 'UTC')`,
    uuid: 'UUID',
  };
  return sql`${new TypedValue(types[kind] ?? 'String', text)}`;
}

function isSame(one: Sql, other: Sql, { kind }: ValueType): Sql {
  return kind === 'float'
    ? sql`(${one} = ${other} OR (isNaN(${one}) AND isNaN(${other})))`
    : sql`${one} = ${other}`;
}

/** Whether a time has more digits than its column. Comparing at its scale could overflow. */
function isTooFine(text: string, { kind, scale = 0 }: ValueType): boolean {
  return kind === 'instant' && text.length > BEFORE_FRACTION + scale;
}

function compareBetweenTicks(column: Column, comparison: Comparison, text: string): Sql {
  const name = verbatim(backquoted(column.name));
  if (comparison === '=') return NEVER;
  if (comparison === '<>') return sql`${name} IS NOT NULL`;
  const earlier = text.slice(0, BEFORE_FRACTION + (column.scale ?? 0)).replace(/\.$/, '');
  return sql`${name} ${verbatim(comparison.startsWith('<') ? '<=' : '>')} ${clickhouseValue(earlier, column)}`;
}

/** An enum sorts by its numbers, and would be compared as text. */
function compareEnum(
  { name, values = [] }: Column,
  comparison: Comparison,
  text: string,
): Sql | undefined {
  if (comparison === '=' || comparison === '<>') return undefined;
  const end = values.indexOf(text) + (comparison === '<=' || comparison === '>' ? 1 : 0);
  const lower = values.slice(0, end).map((value) => sql`${value}`);
  const column = verbatim(backquoted(name));
  const isLower = lower.length === 0 ? NEVER : sql`${column} IN (${joinSql(lower, ', ')})`;
  return comparison.startsWith('<') ? isLower : sql`(${column} IS NOT NULL AND NOT (${isLower}))`;
}

/** As in PostgreSQL, `NaN` equals itself, and is greater than any number. */
function compareFloat({ name }: Column, comparison: Comparison, value: Sql, text: string): Sql {
  const column = backquoted(name);
  const isNaN = `isNaN(${column})`;
  if (/nan/i.test(text))
    return verbatim(
      {
        '=': isNaN,
        '>=': isNaN,
        '<>': `NOT ${isNaN}`,
        '<': `NOT ${isNaN}`,
        '<=': `${column} IS NOT NULL`,
        '>': '1 = 0',
      }[comparison],
    );
  const plain = sql`${verbatim(`${column} ${comparison}`)} ${value}`;
  return comparison.startsWith('>') ? anyOf([plain, verbatim(isNaN)]) : plain;
}
