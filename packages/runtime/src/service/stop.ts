import { allowSlowUploads, type Listening, type PaceOptions } from './pace.ts';

// The little of Node that is used, so that this folder compiles without its types.
interface Outgoing {
  readonly headersSent: boolean;
  /** The head as it was sent. */
  readonly _header?: string | null;
  getHeader(name: string): unknown;
  setHeader(name: string, value: string): unknown;
  on(event: 'close', listener: (this: Outgoing) => void): unknown;
  destroy(): unknown;
}

export interface Stoppable extends Listening {
  close(onClosed: () => void): unknown;
  closeIdleConnections?(): void;
  closeAllConnections?(): void;
}

/**
 * Waits for SIGTERM or SIGINT, stops listening, and settles once the requests in flight have their
 * answers. Event streams have no end, and are cut at once; all else is after `graceMs`.
 * Until then it keeps watch over slow requests, as `allowSlowUploads` does.
 */
export async function untilStopped(
  server: Stoppable,
  signals: { once(signal: string, listener: () => void): unknown },
  { graceMs = 30_000, ...pace }: { graceMs?: number } & PaceOptions = {},
): Promise<void> {
  allowSlowUploads(server, pace);
  const open = new Set<Outgoing>();
  function forget(this: Outgoing): void {
    open.delete(this);
  }
  server.on('request', (_request, given) => {
    const response = given as Outgoing;
    open.add(response);
    response.on('close', forget);
  });
  await new Promise<void>((resolve) =>
    ['SIGTERM', 'SIGINT'].forEach((signal) => signals.once(signal, resolve)),
  );

  const sweep = (): void => {
    for (const response of open) {
      if (!response.headersSent) response.setHeader('connection', 'close');
      else if (isEventStream(response)) response.destroy();
    }
    server.closeIdleConnections?.();
  };
  const sweeping = setInterval(sweep, 50);
  const deadline = setTimeout(() => server.closeAllConnections?.(), graceMs);
  sweep();
  await new Promise<void>((resolve) => server.close(() => resolve()));
  clearInterval(sweeping);
  clearTimeout(deadline);
}

/** `getHeader` does not know the headers that were written all at once, as Hono's are. */
function isEventStream(response: Outgoing): boolean {
  const head = response._header ?? `content-type: ${String(response.getHeader('content-type'))}`;
  return /^content-type: *text\/event-stream/im.test(head);
}
