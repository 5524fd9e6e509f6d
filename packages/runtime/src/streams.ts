import type { RawBody } from './types.ts';

export type Items = AsyncIterable<unknown> | Iterable<unknown>;

const DONE = { done: true, value: undefined } as const;

/**
 * Maps a stream without a generator in between: a generator could not pass `return` on while it
 * waits for an item, so a source that is idle would never learn that the other side has left.
 */
export function mapItems<Mapped>(
  items: Items,
  map: (item: unknown) => Mapped,
  onError?: (error: unknown) => void,
): AsyncIterable<Mapped> {
  return {
    [Symbol.asyncIterator]() {
      const source =
        Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
      let isStopped = false;
      const stop = async (): Promise<typeof DONE> => {
        isStopped = true;
        // One of Node's streams would go on waiting for its next chunk.
        (items as { destroy?: () => void }).destroy?.();
        await source.return?.();
        return DONE;
      };
      return {
        async next() {
          try {
            const next = await source.next();
            return next.done ? DONE : { done: false, value: map(next.value) };
          } catch (error) {
            if (!isStopped) onError?.(error);
            stop().catch(() => {});
            throw error;
          }
        },
        return: stop,
      };
    },
  };
}

/** A web stream as an iterable whose `return` cancels it at once, even during a read. */
export function chunksOf(stream: ReadableStream<Uint8Array>): AsyncIterable<Uint8Array> {
  return {
    [Symbol.asyncIterator]() {
      const reader = stream.getReader();
      return {
        next: () => reader.read() as Promise<IteratorResult<Uint8Array>>,
        return: () => reader.cancel().then(() => DONE),
      };
    },
  };
}

/** Nothing is read before the consumer asks for it. `onEnd` is called however the stream ends. */
export function toReadableStream(
  chunks: AsyncIterable<Uint8Array | string>,
  onEnd?: () => void,
): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  const encoder = new TextEncoder();
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const next = await iterator.next().catch((error: unknown) => {
          onEnd?.();
          throw error;
        });
        if (next.done) {
          onEnd?.();
          controller.close();
        } else {
          controller.enqueue(
            typeof next.value === 'string' ? encoder.encode(next.value) : next.value,
          );
        }
      },
      cancel() {
        onEnd?.();
        // Not awaited: a source that is waiting for its next chunk would hold the caller up.
        iterator.return?.().catch(() => {});
      },
    },
    { highWaterMark: 0 },
  );
}

/** Bytes in any of their forms, as what is at hand or as a stream. */
export function openRawBody(
  body: RawBody,
): string | Uint8Array | AsyncIterable<string | Uint8Array> {
  if (body instanceof Blob) return chunksOf(body.stream());
  void whenOpen(body)?.catch(() => {});
  return body instanceof ReadableStream ? chunksOf(body) : body;
}

interface NodeStream {
  readonly pending?: boolean;
  readonly destroyed?: boolean;
  readonly errored?: Error | null;
  on?(event: string, listener: (error?: Error) => void): unknown;
}

/**
 * For a file's stream that is still opening, the wait for that: a missing file can then be a 500.
 * It listens to any of Node's streams, since an error that nothing hears would end the process.
 */
export function whenOpen(body: unknown): Promise<void> | undefined {
  const stream = body as NodeStream | null | undefined;
  if (typeof stream?.on !== 'function') return undefined;
  stream.on('error', () => {});
  if (stream.errored) return Promise.reject(stream.errored);
  if (!stream.pending || stream.destroyed) return undefined;
  return new Promise((resolve, reject) => {
    stream.on?.('error', reject);
    for (const event of ['ready', 'close']) stream.on?.(event, () => resolve());
  });
}

/** Ends a body that will not be sent, if it is a stream. */
export function abandon(body: unknown): void {
  if (typeof body !== 'object' || body === null || !(Symbol.asyncIterator in body)) return;
  const chunks = mapItems(openRawBody(body as RawBody) as Items, (chunk) => chunk);
  // Whatever goes wrong in stopping, there is nobody left to tell.
  void (async () => chunks[Symbol.asyncIterator]().return?.())().catch(() => {});
}
