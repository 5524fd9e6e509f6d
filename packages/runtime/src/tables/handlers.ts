import { memoize } from '../data.ts';
import type { Database } from '../database/database.ts';
import { Sql } from '../database/sql.ts';
import type { Dialect } from './dialect.ts';
import { TableReader, type Reading } from './reader.ts';
import { filtersOf, type Column, type Filters, type Operator, type Table } from './table.ts';

export interface TableOptions<Call> {
  /**
   * A condition that every row must meet for this call, such as sql`tenant = ${tenant}`, or nothing.
   * It may name any column, also a hidden one.
   */
  readonly where?: (call: Call) => Sql | undefined | Promise<Sql | undefined>;
}

interface TableRequest {
  readonly path?: object;
  readonly query?: object;
  readonly signal: AbortSignal;
}

/** The description says what a row is, which the compiler can't check. */
type TableHandler = <Response>(request: TableRequest) => Promise<Response>;

/** The filters whose parameters are not named `COLUMN_OPERATOR`, each with its property. */
type OtherFilters = Readonly<Record<string, readonly [string, Operator]>>;

/** Makes the handlers of lists, and of rows by their key. */
export function tableHandlers<Call>(
  database: Database,
  dialect: Dialect,
  { where }: TableOptions<Call>,
): Record<'list' | 'get', (table: Table, others?: OtherFilters) => TableHandler> {
  const readerOf = memoize((table: Table) => new TableReader(table, database, dialect));
  const handlerOf =
    (
      table: Table,
      read: (reader: TableReader, request: TableRequest, reading: Reading) => Promise<unknown>,
    ): TableHandler =>
    async <Response>(request: TableRequest) => {
      const condition: unknown = await where?.({ table: table.name, request } as Call);
      if (condition !== undefined && !(condition instanceof Sql))
        throw new TypeError(
          '`where` must give a condition that is made with sql`…`, or undefined.',
        );
      const body = await read(readerOf(table), request, {
        where: condition,
        request,
      });
      return { status: 200, body } as Response;
    };
  return {
    list(table, others) {
      const filters = { ...filtersOf(table), ...withColumns(table, others) };
      return handlerOf(table, (reader, { query = {} }, reading) =>
        reader.list(query, filters, reading),
      );
    },
    get(table, others) {
      const filters = withColumns(table, others);
      return handlerOf(table, (reader, { path = {} }, reading) =>
        reader.get(path, filters, reading),
      );
    },
  };
}

function withColumns({ columns }: Table, others: OtherFilters = {}): Filters {
  return Object.fromEntries(
    Object.entries(others).map(([name, [key, operator]]) => [
      name,
      [columns[key] as Column, operator],
    ]),
  );
}
