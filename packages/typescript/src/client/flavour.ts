import type { OutputFile } from '@gen/core';
import type { ClientOperation } from '@gen/runtime/client/operation';
import type { Library } from '../link/library.ts';
import type { Adapter } from '../link/runtime.ts';
import type { Imports } from '../syntax/imports.ts';
import type { GroupView, MethodView } from './group.ts';
import type { ClientGroup } from './model.ts';

/** What one way of sending requests adds to the shared parts of a client. */
export interface ClientFlavour extends Library {
  readonly adapter: Adapter;
  /** The names that `groupCode` declares in a group's file. */
  readonly declares: (group: ClientGroup) => readonly string[];
  /** What follows a group's types. It may use `operations`, which has the data of each by its method's name. */
  readonly groupCode: (group: GroupView) => string;
  /** The type of `operations`. */
  readonly operationsType: (group: GroupView) => string;
  /** What to add to an operation's data. */
  readonly operationData?: (method: MethodView) => object;
  /** What to add to the `ClientDefinition` of these operations. */
  readonly definition?: (operations: readonly ClientOperation[], imports: Imports) => string[];
  /** Whether the data of a body says where its secrets are, for a log. */
  readonly marksSecrets?: boolean;
  /** Without it, the options `functions` and `query` have no effect. */
  readonly functions?: FunctionFlavour;
  readonly files: readonly OutputFile[];
  /** What `index.ts` should export as well. Names may start with `type `. */
  readonly exports: readonly { readonly from: string; readonly names: readonly string[] }[];
}

/** A name, and the module that exports it, as a path from the generated folder. */
type Exported = readonly [name: string, from: string];

/** How an operation is called by itself. */
export interface FunctionFlavour {
  /** The module that exports `callable`, `Callable` and `promising`. */
  readonly runtime: string;
  /** Whether they get a file of their own, because a bundler can't drop all that `groupCode` declares. */
  readonly isApart?: boolean;
  /** The name of each function's first parameter. */
  readonly parameter: string;
  /** Its type. */
  readonly connection: Exported;
  /** The type of an operation's data. */
  readonly operation: Exported;
  readonly options: Exported;
  /** The type of a result's `response`, unless that is a `Response`. */
  readonly response?: Exported;
}

/** The file with a group's functions, without an ending. No group's own has a dot in its name. */
export function functionsFileOf({ file }: ClientGroup, { isApart }: FunctionFlavour): string {
  return isApart ? `${file}.functions` : file;
}
