import { Gathered } from '../body/gathered.ts';
import { cutShort } from '../http/errors.ts';
import { DISCARD } from '../http/limits.ts';
import type { IncomingRequest, Reply } from '../server/message.ts';
import { toReadableStream } from '../streams.ts';

/** A framework's view of a `Request`, which keeps the body for a second reader. */
export interface RequestWrapper {
  readonly raw: Request;
  readonly bodyCache: object;
  header(name: string): string | undefined;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** A platform that reads a body in one go keeps each chunk by itself, which only a small body may cost. */
const LARGEST_IN_ONE_GO = 16 * 1024;

/** A request on a platform of web standards. */
export class WebRequest implements IncomingRequest {
  readonly method: string;
  readonly url: string;
  readonly #wrapper: RequestWrapper;
  readonly #hangUp: (() => void) | undefined;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #state: 'unread' | 'read' | 'ended' = 'unread';
  #length: string | undefined;
  #endings: (() => unknown)[] | undefined;

  /** `hangUp` closes the connection, on a platform where cancelling the body does not. */
  constructor(wrapper: RequestWrapper, hangUp?: () => void) {
    this.#hangUp = hangUp;
    this.method = wrapper.raw.method;
    const { url } = wrapper.raw;
    // A desktop app has a scheme of its own. The platform has parsed the URL, so its path is certain.
    this.url = url.startsWith('http') ? url : url.replace(/^[^/]*\/\/[^/?#]*/, '');
    this.#wrapper = wrapper;
  }

  get identity(): object {
    return this.#wrapper;
  }

  header(name: string): string | undefined {
    // Several steps ask for the length, and `Headers` is slow to answer.
    return name === 'content-length'
      ? (this.#length ??= this.#wrapper.header(name))
      : this.#wrapper.header(name);
  }

  get hasBody(): boolean {
    if (this.method === 'GET' || this.method === 'HEAD') return false;
    const length = this.header('content-length');
    if (length !== undefined) return Number(length) > 0;
    if (this.header('transfer-encoding') !== undefined) return true;
    return this.header('content-type') !== undefined && this.#wrapper.raw.body !== null;
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    if (this.#isCached) {
      yield new Uint8Array(await this.#wrapper.arrayBuffer());
      return;
    }
    const reader = (this.#reader = this.#wrapper.raw.body?.getReader());
    while (reader) {
      const next = await reader.read().catch(throwCutShort);
      if (this.#state === 'ended') throw cutShort();
      if (next.done) break;
      yield next.value;
    }
    this.#state = 'read';
  }

  bytes(limit: number): Promise<Uint8Array | undefined> {
    const length = Number(this.header('content-length'));
    // Reading in one go is much faster.
    if (!(length <= Math.min(limit, LARGEST_IN_ONE_GO))) return this.#countedBytes(limit);
    this.#state = 'read';
    return this.#wrapper
      .arrayBuffer()
      .then(
        (buffer) => (buffer.byteLength > limit ? undefined : new Uint8Array(buffer)),
        throwCutShort,
      );
  }

  async #countedBytes(limit: number): Promise<Uint8Array | undefined> {
    const body = new Gathered();
    for await (const chunk of this.chunks()) {
      if (body.size + chunk.length > limit) return undefined;
      body.add(chunk);
    }
    const bytes = body.take();
    // The app may read the body after the API has.
    if (!this.#isCached)
      Object.assign(this.#wrapper.bodyCache, { arrayBuffer: Promise.resolve(bufferOf(bytes)) });
    return bytes;
  }

  signal(): AbortSignal {
    return this.#wrapper.raw.signal;
  }

  onEnd(action: () => unknown): void {
    (this.#endings ??= []).push(action);
  }

  /** A reply's body, for a `Response`. The exchange ends when that has been sent. */
  bodyOf({ body }: Reply): string | Uint8Array | ReadableStream<Uint8Array> | null {
    const isStream = typeof body === 'object' && !(body instanceof Uint8Array);
    if (isStream && this.method !== 'HEAD') return toReadableStream(body, () => this.#end());
    this.#end();
    return isStream ? null : (body ?? null);
  }

  get #isCached(): boolean {
    return Object.keys(this.#wrapper.bodyCache).length > 0;
  }

  #end(): void {
    // The reply is decided, so a failure here has nobody to go to.
    if (this.#state === 'unread' && this.hasBody && !this.#isCached)
      this.#discardUnread().catch(() => {});
    this.#state = 'ended';
    if (this.#endings)
      for (const action of this.#endings.splice(0)) Promise.resolve(action()).catch(() => {});
  }

  /** Takes in a little more of a refused body, since a client that is still sending can't read. */
  async #discardUnread(): Promise<void> {
    const reader: ReadableStreamDefaultReader<Uint8Array> | undefined =
      this.#reader ?? this.#wrapper.raw.body?.getReader();
    if (!reader) return;
    const stop = (): void => {
      this.#hangUp?.();
      reader.cancel().catch(() => {});
    };
    const timer = setTimeout(stop, DISCARD.milliseconds);
    try {
      for (let size = 0; size <= DISCARD.bytes;) {
        const next = await reader.read();
        if (next.done) return;
        size += next.value.length;
      }
      stop();
    } finally {
      clearTimeout(timer);
    }
  }
}

function bufferOf(bytes: Uint8Array): ArrayBufferLike {
  return (bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes)).buffer;
}

function throwCutShort(cause: unknown): never {
  throw cutShort(cause);
}
