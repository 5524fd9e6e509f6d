import type { Entry, Severity } from './generated/models.js';

/** An entry's place in the order of entries. */
export interface Position {
  /** In milliseconds since 1970. */
  readonly time: number;
  readonly id: string;
}

export interface Row extends Position {
  /** The message in lower case, to search in. */
  readonly folded: string;
  readonly entry: Entry;
}

export interface Search {
  readonly from: number;
  /** Only rows that come strictly before this. */
  readonly before: Position;
  readonly severity: Severity | undefined;
  /** In lower case. */
  readonly text: string;
  readonly limit: number;
}

export interface Store {
  /** Stores all of the rows or none, and gives those that were new. */
  add(rows: readonly Row[]): Row[];
  get(id: string): Entry | undefined;
  /** The newest first. */
  search(search: Search): Entry[];
}

export function positionOf({ id, timestamp }: Entry): Position {
  return { id, time: timeOf(timestamp) };
}

/** JavaScript knows no leap second. */
export function timeOf(timestamp: string): number {
  return Date.parse(timestamp.toUpperCase().replace(/(T\d\d:\d\d):60/, '$1:59'));
}
