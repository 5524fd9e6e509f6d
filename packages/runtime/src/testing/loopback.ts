import { chunksOf } from '../streams.ts';

// The little of `node:http` that is used, so that code for a browser compiles and bundles without Node's types.
interface Incoming extends AsyncIterable<Uint8Array<ArrayBuffer>> {
  readonly method: string;
  readonly url: string;
  readonly headers: Record<string, string>;
}

interface Outgoing {
  writeHead(status: number, headers: string[]): { flushHeaders(): void };
  write(chunk: Uint8Array): void;
  end(): void;
  destroy(): void;
  once(event: 'close', listener: () => void): void;
}

interface Server {
  listen(port: number, host: string, onReady: () => void): void;
  address(): { port: number };
  close(onClosed: () => void): void;
  closeAllConnections(): void;
}

interface Http {
  createServer(listener: (incoming: Incoming, outgoing: Outgoing) => void): Server;
}

export interface Loopback {
  readonly origin: string;
  close(): Promise<void>;
}

/** Serves a `fetch` function on a free port of 127.0.0.1. Nothing, where the platform can't listen. */
export async function listen(
  answer: (request: Request) => Promise<Response>,
): Promise<Loopback | undefined> {
  const { process } = globalThis as { process?: { getBuiltinModule?: (name: string) => unknown } };
  const http = process?.getBuiltinModule?.('node:http') as Http | undefined;
  if (!http) return undefined;
  const origin = (): string => `http://127.0.0.1:${server.address().port}`;
  const server = http.createServer(
    (incoming, outgoing) =>
      void relay(origin(), incoming, outgoing, answer).catch(() => outgoing.destroy()),
  );
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: origin(),
    close: () =>
      new Promise((resolve) => {
        server.close(resolve);
        server.closeAllConnections();
      }),
  };
}

async function relay(
  origin: string,
  incoming: Incoming,
  outgoing: Outgoing,
  answer: (request: Request) => Promise<Response>,
): Promise<void> {
  const { method, url, headers } = incoming;
  const leaving = new AbortController();
  outgoing.once('close', () => leaving.abort());
  const chunks = [];
  for await (const chunk of incoming) chunks.push(chunk);
  const body = chunks.length > 0 && method !== 'GET' && method !== 'HEAD' ? new Blob(chunks) : null;
  const response = await answer(
    new Request(origin + url, { method, headers, body, signal: leaving.signal }),
  );

  const lines: string[] = [];
  response.headers.forEach((value, name) => lines.push(name, value));
  outgoing.writeHead(response.status, lines).flushHeaders();
  for await (const chunk of response.body ? chunksOf(response.body) : []) {
    if (leaving.signal.aborted) break;
    outgoing.write(chunk);
  }
  outgoing.end();
}
