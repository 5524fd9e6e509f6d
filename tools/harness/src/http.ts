import { request, type IncomingHttpHeaders } from 'node:http';

export interface HttpRequest {
  readonly method?: string;
  /** Sent exactly as it is, which `fetch` would not do. */
  readonly path: string;
  readonly headers?: Readonly<Record<string, string | string[]>>;
  readonly body?: string | Uint8Array;
  /** A body to send as JSON. */
  readonly json?: unknown;
}

export interface HttpResponse {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly text: string;
  /** The body, if it is JSON. */
  readonly json: unknown;
}

export function send(
  origin: string,
  { method = 'GET', path, headers, body, json }: HttpRequest,
): Promise<HttpResponse> {
  const { hostname, port } = new URL(origin);
  const payload = json === undefined ? body : JSON.stringify(json);
  const implied = {
    ...(json !== undefined && { 'content-type': 'application/json' }),
    ...(payload !== undefined &&
      !headers?.['transfer-encoding'] && { 'content-length': Buffer.byteLength(payload) }),
  };
  return new Promise((resolve, reject) => {
    const outgoing = request(
      {
        hostname,
        port,
        method,
        path,
        headers: { ...implied, ...headers },
        agent: false,
        timeout: 30_000,
      },
      (incoming) => {
        let text = '';
        incoming.setEncoding('utf8').on('data', (chunk: string) => (text += chunk));
        incoming.once('error', reject).once('end', () => {
          const isJson =
            text !== '' && /[/+]json(;|$)/.test(incoming.headers['content-type'] ?? '');
          resolve({
            status: incoming.statusCode ?? 0,
            headers: incoming.headers,
            text,
            json: isJson ? JSON.parse(text) : undefined,
          });
        });
      },
    );
    outgoing
      .on('error', reject)
      .once('timeout', () => outgoing.destroy(new Error('No answer within 30 s.')));
    outgoing.end(payload);
  });
}
