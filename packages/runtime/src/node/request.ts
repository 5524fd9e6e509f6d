import type { IncomingMessage, ServerResponse } from 'node:http';
import { Gathered } from '../body/gathered.ts';
import { cutShort } from '../http/errors.ts';
import { DISCARD } from '../http/limits.ts';
import type { IncomingRequest } from '../server/message.ts';

/** A request to one of Node's HTTP servers. */
export class NodeRequest implements IncomingRequest {
  readonly method: string;
  readonly url: string;
  readonly response: ServerResponse;
  readonly #message: IncomingMessage;
  readonly #parsed: () => unknown;
  readonly #endings: (() => void)[] = [];
  #signal: AbortSignal | undefined;
  #isDiscarding = false;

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
    this.response = response;
    this.#parsed = parsed;
  }

  get identity(): object {
    return this.#message;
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
      for await (const chunk of this.#message.iterator({ destroyOnReturn: false })) {
        if (this.#isDiscarding) break;
        yield chunk as Uint8Array;
      }
    } catch (cause) {
      throw cutShort(cause);
    }
    if (this.#isDiscarding) throw cutShort();
  }

  bytes(limit: number): Promise<Uint8Array | undefined> {
    const message = this.#message;
    if (message.readableEnded) return Promise.resolve(new Uint8Array());
    if (message.destroyed) return Promise.reject(cutShort(message.errored));
    return new Promise((resolve, reject) => {
      const body = new Gathered();
      const onData = (chunk: Buffer): void => {
        if (body.size + chunk.length <= limit) body.add(chunk);
        else {
          message.off('data', onData).pause();
          resolve(undefined);
        }
      };
      message.on('data', onData);
      message.once('end', () => resolve(body.take()));
      message.once('error', (cause) => reject(cutShort(cause)));
    });
  }

  signal(): AbortSignal {
    if (this.#signal) return this.#signal;
    const controller = new AbortController();
    this.onEnd(() => this.response.writableFinished || controller.abort());
    return (this.#signal = controller.signal);
  }

  onEnd(action: () => unknown): void {
    // The exchange is over by then, so a failure has nobody to go to.
    const run = (): void => void Promise.resolve(action()).catch(() => {});
    if (this.response.closed) return run();
    // One listener for all, since Node warns of a leak at the eleventh.
    if (this.#endings.push(run) === 1)
      this.response.once('close', () => this.#endings.forEach((ending) => ending()));
  }

  /** Takes in a little more of a refused body, since a client that is still sending can't read. */
  discardUnread(): void {
    const message = this.#message;
    if (this.#isDiscarding || !this.hasBody || message.readableEnded || message.destroyed) return;
    this.#isDiscarding = true;
    message.removeAllListeners('readable').resume();
    if (message.complete || message.httpVersionMajor > 1) return;

    const { socket } = message;
    const timer = setTimeout(() => socket.destroy(), DISCARD.milliseconds).unref();
    let size = 0;
    message.on('data', (chunk: Uint8Array) => {
      size += chunk.length;
      if (size > DISCARD.bytes) socket.destroy();
    });
    // After a request with `Connection: close`, Node would stop reading as soon as it has replied.
    socket.destroySoon = () => void socket.end();
    message.once('end', () => {
      clearTimeout(timer);
      Reflect.deleteProperty(socket, 'destroySoon');
      if (socket.writableEnded) socket.destroySoon();
    });
  }
}
