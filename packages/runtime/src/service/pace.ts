// The little of Node that is used, so that this folder compiles without its types.
interface Connection {
  readonly bytesRead: number;
  readonly destroyed: boolean;
  isPaused(): boolean;
  write(text: string): unknown;
  destroy(): unknown;
}

interface Incoming {
  readonly complete: boolean;
  readonly headers: Readonly<Record<string, unknown>>;
  readonly socket: Connection;
}

export interface Listening {
  /** An HTTP/2 server has none. */
  requestTimeout?: number;
  on(event: string, listener: (request: unknown, response: unknown) => void): unknown;
}

export interface PaceOptions {
  /** How long a body may take for each KiB. The default is five minutes. */
  readonly stallMs?: number;
}

interface Progress {
  readonly response: { readonly headersSent: boolean };
  bytes: number;
  since: number;
}

const NODES_TIMEOUT = 300_000;
const STEP_BYTES = 1024;
const TIMED_OUT = 'HTTP/1.1 408 Request Timeout\r\nConnection: close\r\n\r\n';

const watched = new WeakSet<Listening>();

/**
 * Gives a request as long as its body keeps coming, and drops one that stalls. By itself Node cuts
 * every request after five minutes, and Fastify none. A `requestTimeout` of the app's own is kept.
 */
export function allowSlowUploads(
  server: Listening,
  { stallMs = NODES_TIMEOUT }: PaceOptions = {},
): void {
  const isDefault = server.requestTimeout === NODES_TIMEOUT || server.requestTimeout === 0;
  if (!isDefault || watched.has(server)) return;
  watched.add(server);
  server.requestTimeout = 0;

  const arriving = new Map<Incoming, Progress>();
  server.on('request', (given, response) => {
    const request = given as Incoming;
    const { headers, socket } = request;
    if (headers['content-length'] === undefined && headers['transfer-encoding'] === undefined)
      return;
    arriving.set(request, {
      response: response as Progress['response'],
      bytes: socket.bytesRead,
      since: performance.now(),
    });
    // Nearly every body has come by the time of its answer, and must not be kept until the next sweep.
    (response as Listening).on('close', () => request.complete && arriving.delete(request));
  });

  const sweep = (): void => {
    const now = performance.now();
    for (const [request, progress] of arriving) {
      const { socket } = request;
      if (request.complete || socket.destroyed) arriving.delete(request);
      // While the server is not reading, the wait is not the client's fault.
      else if (socket.isPaused() || socket.bytesRead >= progress.bytes + STEP_BYTES)
        Object.assign(progress, { bytes: socket.bytesRead, since: now });
      else if (now - progress.since > stallMs) {
        if (!progress.response.headersSent) socket.write(TIMED_OUT);
        socket.destroy();
      }
    }
  };
  const timer = setInterval(sweep, Math.min(stallMs / 4, 1000));
  (timer as unknown as { unref?(): void }).unref?.();
  server.on('close', () => clearInterval(timer));
}
