import type { Reporter } from '../diagnostics/reporter.ts';
import type { Cursor } from '../load/cursor.ts';
import type { Resolver } from '../load/resolver.ts';
import type { SchemaReader } from '../schema/reader.ts';
import type { Version } from '../upgrade/version.ts';
import type { Withheld } from '../walk/walk.ts';
import type { DraftParameter, DraftResponse } from './draft.ts';

/** What reading any part of a description needs. */
export interface DocumentContext {
  /** In the shape of 3.x, whatever `version` is. */
  readonly root: Cursor;
  readonly version: Version;
  readonly resolver: Resolver;
  readonly reporter: Reporter;
  readonly withheld?: Withheld;
}

export interface ReadContext extends DocumentContext {
  readonly schemas: SchemaReader;
  /** Components that were read before. A large API uses the same few thousands of times. */
  readonly shared: {
    readonly parameters: Map<unknown, DraftParameter>;
    readonly responses: Map<unknown, Omit<DraftResponse, 'status'>>;
  };
}
