import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Host } from '../../base/files/host.ts';

/**
 * Makes an OpenAPI document of something else, in the place of reading a file. `address` is an absolute
 * path or a URL. Overlays, filters and all later stages take the document as they would a file's.
 */
export type DocumentSource = (
  address: string,
  surroundings: { readonly cwd: string; readonly host: Host },
) => MadeDocument | Promise<MadeDocument>;

export interface MadeDocument {
  /** Data that survives `JSON.stringify`. Absent when there is an error among the diagnostics. */
  readonly document?: object;
  /** The absolute paths of the other files that it was made from. */
  readonly inputs?: readonly string[];
  readonly diagnostics?: readonly Diagnostic[];
}
