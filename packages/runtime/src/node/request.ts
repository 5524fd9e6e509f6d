import type { IncomingMessage, ServerResponse } from 'node:http';
import { HttpError } from '../server/errors.ts';
import type { IncomingRequest } from '../server/message.ts';

/** A request to one of Node's HTTP servers. */
export class NodeRequest implements IncomingRequest {
  readonly method: string;
  readonly url: string;
  readonly #message: IncomingMessage;
  readonly #response: ServerResponse;
  readonly #parsed: () => unknown;
  #signal: AbortSignal | undefined;

  /** `parsed` gives what the framework's body parser, if there is one, has made of the body. */
  constructor(
    message: IncomingMessage,
    response: ServerResponse,
    url: string,
    parsed: () => unknown,
  ) {
    this.method = message.method ?? 'GET';
    this.url = url;
    this.#message = message;
    this.#response = response;
    this.#parsed = parsed;
  }

  header(name: string): string | undefined {
    const { headers } = this.#message;
    const value = Object.hasOwn(headers, name) ? headers[name] : undefined;
    return Array.isArray(value) ? value.join(', ') : value;
  }

  get hasBody(): boolean {
    const { headers, httpVersionMajor } = this.#message;
    const length = headers['content-length'];
    if (length !== undefined) return Number(length) > 0;
    return (
      headers['transfer-encoding'] !== undefined ||
      (httpVersionMajor > 1 && headers['content-type'] !== undefined)
    );
  }

  get parsedBody(): unknown {
    return this.#message.readableEnded && this.hasBody ? this.#parsed() : undefined;
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* this.#message.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>;
    } catch (cause) {
      throw cutShort(cause);
    }
  }

  bytes(limit: number): Promise<Uint8Array | undefined> {
    const message = this.#message;
    if (message.readableEnded) return Promise.resolve(new Uint8Array());
    if (message.destroyed) return Promise.reject(cutShort(message.errored));
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      let size = 0;
      const onData = (chunk: Buffer): void => {
        size += chunk.length;
        if (size <= limit) chunks.push(chunk);
        else {
          message.off('data', onData).pause();
          resolve(undefined);
        }
      };
      message.on('data', onData);
      message.once('end', () => resolve(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)));
      message.once('error', (cause) => reject(cutShort(cause)));
    });
  }

  signal(): AbortSignal {
    if (this.#signal) return this.#signal;
    const controller = new AbortController();
    const onClose = (): void => {
      if (!this.#response.writableFinished) controller.abort();
    };
    if (this.#response.closed) onClose();
    else this.#response.once('close', onClose);
    return (this.#signal = controller.signal);
  }
}

/** A client that leaves is no fault of the server's, so it must not end as a logged 500. */
function cutShort(cause: unknown): HttpError {
  return new HttpError(400, 'The request ended before its body did.', { cause });
}
