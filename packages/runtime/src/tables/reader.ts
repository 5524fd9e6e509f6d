import { setOwn, type Fields } from '../data.ts';
import type { Database, QueryOptions } from '../database/database.ts';
import { sql, verbatim, type Sql } from '../database/sql.ts';
import { HttpError } from '../http/errors.ts';
import { stringifyJson } from '../json.ts';
import { allOf, anyOf, type Dialect } from './dialect.ts';
import { conditionsOf } from './filters.ts';
import { orderClause, orderOf, rangesAfter, type Marks, type Order } from './order.ts';
import type { Decode } from './rows.ts';
import { PAGE_SIZE, type Filters, type Table } from './table.ts';
import { positionOf, START, strangeToken, tokenOf, type Position } from './token.ts';

export interface Page<Row> {
  items: Row[];
  next_page_token?: string;
}

export interface Reading {
  /** A condition of the server's own, which every row must meet. */
  readonly where: Sql | undefined;
  readonly request: QueryOptions;
}

/** A URL has to hold the token. Past this, it keeps its earlier position, and counts the rows from there. */
const LONGEST_MARKS = 2000;

/** The filters that let a database pass over most of a table. */
const NARROWING = ['eq', 'in_values', 'lt', 'lte', 'gt', 'gte', 'starts_with'];

/** Reads the rows of one table. */
export class TableReader {
  readonly #table: Table;
  readonly #database: Database;
  readonly #dialect: Dialect;
  readonly #from: string;
  readonly #selected: readonly string[];
  readonly #keys: readonly string[];
  readonly #decoders: readonly Decode[];
  /** A copy of it is the quickest way to an object with these keys, whatever they are called. */
  readonly #blank: Fields = {};

  constructor(table: Table, database: Database, dialect: Dialect) {
    const { schema, name, columns, final } = table;
    this.#table = table;
    this.#database = database;
    this.#dialect = dialect;
    this.#from = `${schema === undefined ? '' : `${dialect.quote(schema)}.`}${dialect.quote(name)}${final ? ' FINAL' : ''}`;
    this.#selected = Object.values(columns).map((column) => dialect.selected(column));
    this.#keys = Object.keys(columns);
    this.#decoders = Object.values(columns).map((column) => dialect.decoder(column));
    for (const key of Object.keys(columns)) setOwn(this.#blank, key, null);
  }

  async get(path: object, filters: Filters, reading: Reading): Promise<Fields> {
    const conditions = conditionsOf(path as Fields, filters, 'path', this.#dialect);
    const order = this.#table.hasTies ? orderOf('', this.#table).all : [];
    const [row] = await this.#select(
      this.#selected,
      conditions,
      `${orderClause(order, this.#dialect)} LIMIT 1`,
      reading,
    );
    if (!row) throw new HttpError(404, 'There is no row with this key.');
    return this.#rowOf(row);
  }

  async list(parameters: object, filters: Filters, reading: Reading): Promise<Page<Fields>> {
    const {
      order_by: orderBy = '',
      page_size: size = PAGE_SIZE.usual,
      page_token: token,
      ...values
    } = parameters as {
      order_by?: string;
      page_size?: number;
      page_token?: string;
    };
    const conditions = conditionsOf(values, filters, 'query', this.#dialect);
    this.#checkRequiredFilter(values, filters);
    const order = orderOf(orderBy, this.#table);
    const query = stringifyJson([
      this.#from,
      order.all.map(({ column, isDescending }) => [column.name, isDescending]),
      Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1)),
    ]);
    const position = token ? positionOf(token, query, order.marked.length) : START;

    const selected = [...this.#selected];
    const places = order.marked.map(({ column }) => {
      const expression = this.#dialect.marked?.(column) ?? this.#dialect.selected(column);
      return selected.includes(expression)
        ? selected.indexOf(expression)
        : selected.push(expression) - 1;
    });
    const clause = orderClause(order.all, this.#dialect);
    let rows: unknown[][] = [];
    for (const range of this.#rangesOf(position, order)) {
      // One more than is asked for tells whether there is another page.
      const limit = sql`${verbatim(clause)} LIMIT ${size + 1 - rows.length}${position.skip > 0 ? sql` OFFSET ${position.skip}` : sql``}`;
      rows = rows.concat(await this.#select(selected, [...conditions, ...range], limit, reading));
      if (rows.length > size) break;
    }

    const page = rows.slice(0, size);
    const items = page.map((row) => this.#rowOf(row));
    if (rows.length <= size) return { items };
    return { items, next_page_token: tokenOf(this.#positionAfter(page, places, position), query) };
  }

  /** The conditions of each query that may be needed to fill a page, in turn. */
  #rangesOf({ marks, skip }: Position, { marked }: Order): Sql[][] {
    if (!marks) return [[]];
    let ranges: Sql[];
    try {
      ranges = rangesAfter(marked, marks, this.#table.hasTies === true, this.#dialect);
    } catch {
      throw strangeToken();
    }
    return skip > 0 ? [[anyOf(ranges)]] : ranges.map((range) => [range]);
  }

  #positionAfter(
    page: readonly unknown[][],
    places: readonly number[],
    before: Position,
  ): Position {
    const marksOf = (row: readonly unknown[] = []): Marks =>
      places.map((place) => (row[place] === null ? null : this.#dialect.mark(row[place])));
    const marks = marksOf(page.at(-1));
    const isSame = (others: Marks | null): boolean =>
      marks.every((mark, index) => mark === others?.[index]);
    if (
      marks.length === 0 ||
      marks.join('').length > LONGEST_MARKS ||
      (this.#table.hasTies && isSame(before.marks))
    )
      return { marks: before.marks, skip: before.skip + page.length };
    let ties = 0;
    while (this.#table.hasTies && ties < page.length && isSame(marksOf(page.at(-1 - ties)))) ties++;
    return { marks, skip: ties };
  }

  #checkRequiredFilter(values: Fields, filters: Filters): void {
    const { requiredFilter } = this.#table;
    if (requiredFilter === undefined) return;
    const names = Object.entries(filters)
      .filter(
        ([, [column, operator]]) => column.name === requiredFilter && NARROWING.includes(operator),
      )
      .map(([name]) => name);
    if (names.every((name) => values[name] === undefined))
      throw new HttpError(400, `This list needs one of these filters: ${names.join(', ')}.`);
  }

  #select(
    selected: readonly string[],
    conditions: readonly Sql[],
    end: Sql | string,
    { where, request }: Reading,
  ): Promise<unknown[][]> {
    // The line break ends a comment that the server's own condition may have.
    const all = where ? [...conditions, sql`(${where}${verbatim('\n')})`] : conditions;
    const start = verbatim(`SELECT ${selected.join(', ') || '1'} FROM ${this.#from}`);
    const statement = sql`${start}${all.length > 0 ? sql` WHERE ${allOf(all)}` : sql``}${typeof end === 'string' ? verbatim(end) : end}`;
    return this.#database.read(statement, this.#table.name, request);
  }

  #rowOf(written: readonly unknown[]): Fields {
    const row = { ...this.#blank };
    for (let index = 0; index < this.#keys.length; index++)
      if (written[index] !== null)
        row[this.#keys[index] as string] = (this.#decoders[index] as Decode)(written[index]);
    return row;
  }
}
