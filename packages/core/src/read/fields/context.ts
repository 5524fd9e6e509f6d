import type { Reporter } from '../../base/diagnostics/reporter.ts';
import type { Resolver } from '../load/resolver.ts';
import type { Cursor } from '../parse/cursor.ts';
import type { Version } from '../upgrade/version.ts';
import type { Withheld } from '../walk/walk.ts';

/** What reading any part of a description needs. */
export interface DocumentContext {
  /** In the shape of 3.x, whatever `version` is. */
  readonly root: Cursor;
  readonly version: Version;
  readonly resolver: Resolver;
  readonly reporter: Reporter;
  readonly withheld?: Withheld;
}
