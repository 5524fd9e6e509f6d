import type { Column, ValueType } from '@gen/runtime/tables/table';

/** What a database says of its tables. */
export interface Catalog {
  /** Of the database. */
  readonly name: string;
  readonly tables: readonly FoundTable[];
}

export interface FoundTable {
  /** Absent for the database that the URL names, so that another URL may name another. */
  readonly schema?: string;
  readonly name: string;
  readonly comment?: string | undefined;
  readonly columns: readonly FoundColumn[];
  /** The columns that pages go by. */
  readonly key: readonly string[];
  /** The columns that find one row. */
  readonly primaryKey: readonly string[];
  readonly hasTies?: boolean;
  readonly rowid?: string;
  /** Whether its engine keeps several versions of a row until it merges them. */
  readonly hasVersions?: boolean;
  /** The column that its first sorting expression is made of. */
  readonly leadingColumn?: string | undefined;
}

export interface FoundColumn extends Column {
  readonly comment?: string | undefined;
  /** Of the enum that it holds, where that has one. */
  readonly enumName?: string | undefined;
}

export type FoundType = ValueType & Pick<FoundColumn, 'enumName'>;

/** A type that the API has as the database's own text for it. */
export const AS_TEXT: ValueType = { kind: 'text', cast: 'text' };

export function integer(bits: number, unsigned: boolean = false): ValueType {
  return {
    kind: 'integer',
    bits,
    ...(unsigned && { unsigned }),
    ...(bits > 32 && { quoted: true }),
  };
}
