import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Change } from '../../base/files/change.ts';
import type { Host } from '../../base/files/host.ts';
import type { DocumentSource } from '../../read/load/document-source.ts';
import type { ApiDocument } from '../../read/load/given-document.ts';
import type { OptionValues } from '../kit/options.ts';
import type { Target } from '../kit/target.ts';
import type { NeededPackages } from '../plan/packages.ts';
import type { Format } from '../workspace/formatter.ts';

export interface GenerateRequest {
  readonly target: Target;
  /** The project's folder. */
  readonly directory: string;
  /**
   * A file, a URL, or an object, which the project then keeps as `gen.openapi.json`. It may be left out
   * where the project has a `gen.config.json`.
   */
  readonly spec?: string | ApiDocument | undefined;
  /** Gives the description that `spec` names, where that is no OpenAPI file. */
  readonly source?: DocumentSource;
  /** The target's options. They are laid over those in `gen.config.json`, and stored there. */
  readonly options?: OptionValues;
  /** Whether to overwrite files that Gen did not write, and to bring back deleted files of the scaffold. */
  readonly force?: boolean;
  /** Whether to leave all but the generated folder as it is, as a cached task must. */
  readonly generatedOnly?: boolean;
  /** Whether the caller sees to the result's `packages`, so that the notes need not name the missing ones. */
  readonly managesPackages?: boolean;
  /** Lays out what is written to the user's files. See `workspaceFormatter`. */
  readonly format?: Format;
  /** Whether to add the generated folders to what the workspace's formatters and linters ignore. */
  readonly addsIgnores?: boolean;
  /** What relative paths start from. The default is the process's folder. */
  readonly cwd?: string;
  /** The default is the disk. */
  readonly host?: Host;
  /** Calls that are given the same object, such as `{}`, read a description that they share once. */
  readonly batch?: object;
}

/** A request whose description is in a file, or at a URL. */
export type AddressedRequest = GenerateRequest & { readonly spec?: string | undefined };

export interface GenerateResult {
  /** False when there is an error among the diagnostics. Then there are no changes. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** What would bring the project up to date, in the order to do it. */
  readonly changes: readonly Change[];
  /** What the user should know or do next. */
  readonly notes: readonly string[];
  /** The absolute paths of the files that the result depends on, also of those that were missing. */
  readonly inputs: readonly string[];
  /** The folders that Gen owns, from the project. All other changes are to the user's files. */
  readonly generatedFolders?: readonly string[];
  readonly packages?: NeededPackages;
}
