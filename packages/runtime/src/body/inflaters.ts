import { Malformed } from '../decode/text.ts';

export type Compression = 'gzip' | 'deflate' | 'deflate-raw' | 'brotli';

/** Gives the bytes that its input stands for, no faster than they are taken. */
export type Inflater = (input: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

interface ZlibStream extends AsyncIterable<Uint8Array> {
  readonly bytesWritten: number;
  readonly destroyed: boolean;
  write(chunk: Uint8Array, done: () => void): void;
  end(): void;
  destroy(): void;
}

const ZLIB_FACTORIES = {
  gzip: 'createGunzip',
  deflate: 'createInflate',
  'deflate-raw': 'createInflateRaw',
  brotli: 'createBrotliDecompress',
} as const;

type Zlib = Record<(typeof ZLIB_FACTORIES)[Compression], () => ZlibStream>;

interface Platform {
  readonly process?: { getBuiltinModule?(id: string): unknown };
  readonly navigator?: { readonly userAgent?: string };
}

/** What the platform has for a compression. Node 20 has Brotli only in zlib, which no import may name here. */
export function inflaterFor(compression: Compression): Inflater | undefined {
  const { process, navigator } = globalThis as Platform;
  const zlib = process?.getBuiltinModule?.('node:zlib') as Zlib | undefined;
  if (zlib) {
    const isEager = navigator?.userAgent === 'Cloudflare-Workers';
    const create = zlib[ZLIB_FACTORIES[compression]];
    return (input) =>
      throughZlib(create(), isEager ? slicesOf(input, compression) : input, compression);
  }
  try {
    // Older typings know neither raw deflate nor Brotli.
    const stream = new (DecompressionStream as new (format: string) => WebStream)(compression);
    return (input) => throughWebStream(stream, input, compression);
  } catch {
    return undefined;
  }
}

function corrupt(compression: Compression): Malformed {
  return new Malformed(`is not valid ${compression.replace('-raw', '')} data`);
}

async function* throughZlib(
  stream: ZlibStream,
  input: AsyncIterable<Uint8Array>,
  compression: Compression,
): AsyncGenerator<Uint8Array> {
  let fed = 0;
  let inputFailure: { readonly error: unknown } | undefined;
  async function feed(): Promise<void> {
    for await (const chunk of input) {
      fed += chunk.length;
      await new Promise<void>((resolve) => stream.write(chunk, () => resolve()));
      if (stream.destroyed) return;
    }
    stream.end();
  }
  feed().catch((error: unknown) => {
    inputFailure = { error };
    stream.destroy();
  });
  try {
    for await (const chunk of stream) yield chunk;
  } catch {
    throw inputFailure ? inputFailure.error : corrupt(compression);
  }
  // zlib passes over whatever follows the end of its data.
  if (stream.bytesWritten < fed) throw corrupt(compression);
}

interface WebStream {
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<Uint8Array>;
}

/** workerd's stream has no back-pressure, so it gets each slice only when the last has been used up. */
async function* throughWebStream(
  { readable, writable }: WebStream,
  input: AsyncIterable<Uint8Array>,
  compression: Compression,
): AsyncGenerator<Uint8Array> {
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const slices = slicesOf(input, compression);
  const refuse = (): never => {
    throw corrupt(compression);
  };
  let nextSlice: Promise<IteratorResult<Uint8Array, undefined>> | undefined;
  let isClosed = false;
  try {
    for (;;) {
      const reading = reader.read().catch(refuse);
      const output = watch(reading);
      while (!isClosed) {
        await output.race(turnOfEventLoop());
        if (output.isSettled) break;
        const slice = await output.race((nextSlice ??= slices.next()));
        if (!slice) break;
        [nextSlice, isClosed] = [undefined, slice.done === true];
        await output.race((slice.done ? writer.close() : writer.write(slice.value)).catch(refuse));
      }
      const { done, value } = await reading;
      if (done) return;
      yield value;
    }
  } finally {
    reader.cancel().catch(() => {});
    // Not awaited: the client may never send the slice that it waits for.
    slices.return(undefined).catch(() => {});
  }
}

/** By then, a read has been answered if there is output for it. A timer would take a hundred times as long. */
function turnOfEventLoop(): Promise<unknown> {
  return new Response(' ').arrayBuffer();
}

interface Watch {
  readonly isSettled: boolean;
  /** Gives the other's value, or nothing if the watched promise settles first. */
  race<Value>(other: Promise<Value>): Promise<Value | undefined>;
}

/** `Promise.race` would leave a listener on the watched promise each time. */
function watch(promise: Promise<unknown>): Watch {
  let wake: ((nothing: undefined) => void) | undefined;
  const state = {
    isSettled: false,
    race: <Value>(other: Promise<Value>): Promise<Value | undefined> =>
      new Promise((resolve, reject) => {
        wake = resolve;
        other.then(resolve, reject);
        if (state.isSettled) resolve(undefined);
      }),
  };
  const settle = (): void => {
    state.isSettled = true;
    wake?.(undefined);
  };
  promise.then(settle, settle);
  return state;
}

/** workerd inflates at once all that one write holds. A slice of these sizes stands for 32 MiB at most. */
async function* slicesOf(
  chunks: AsyncIterable<Uint8Array>,
  compression: Compression,
): AsyncGenerator<Uint8Array, undefined> {
  const size = compression === 'brotli' ? 16 : 4096;
  for await (const chunk of chunks)
    for (let start = 0; start < chunk.length; start += size) yield chunk.slice(start, start + size);
}
