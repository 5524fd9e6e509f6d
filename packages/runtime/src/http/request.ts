/** A request as it arrived. */
export interface RawRequest {
  readonly method: string;
  /** The same for every view of one request. */
  readonly identity?: object;
  /** The path and query, not decoded. */
  readonly url: string;
  /** `name` is in lower case. */
  header(name: string): string | undefined;
  /** False when it is certain that no body follows. */
  readonly hasBody: boolean;
  /** The body, if the app's own parser has read it already. */
  readonly parsedBody?: unknown;
  /** The body as it arrives. Stopping early must leave the connection usable for the reply. */
  chunks(): AsyncIterable<Uint8Array>;
  /** The whole body, or nothing if it is longer than `limit`. */
  bytes(limit: number): Promise<Uint8Array | undefined>;
  /** Aborts when the client leaves. It is made when it is first asked for. */
  signal(): AbortSignal;
  /** Runs `action` once the reply has been sent, or the client has left. */
  onEnd(action: () => unknown): void;
}
