import type { Diagnostic, Position } from '../../base/diagnostics/diagnostic.ts';
import type { Host } from '../../base/files/host.ts';
import type { DeclaredCode } from '../../base/ir/declared-code.ts';

/**
 * Makes an OpenAPI document of something else, in the place of reading a file. `address` is an absolute
 * path or a URL. Overlays, filters and all later stages take the document as they would a file's.
 */
export type DocumentSource = (
  address: string,
  surroundings: { readonly cwd: string; readonly host: Host },
) => MadeDocument | Promise<MadeDocument>;

export interface MadeDocument {
  /** JSON data, in which a `bigint` is an exact number. Absent when there is an error among the diagnostics. */
  readonly document?: object;
  /** The absolute paths of the other files that it was made from. */
  readonly inputs?: readonly string[];
  readonly diagnostics?: readonly Diagnostic[];
  /** Where the node at a JSON pointer was written, with the file as diagnostics call it. */
  readonly locate?: (pointer: string) => { file: string; position: Position } | undefined;
  readonly code?: DeclaredCode;
}
