import { concat } from './gathered.ts';

/** Bytes to look for, with Horspool's table of how far each byte lets the search move on. */
export class Marker {
  readonly bytes: Uint8Array;
  readonly #steps: Uint8Array;

  /** From at most 255 characters of Latin-1. */
  constructor(text: string) {
    this.bytes = Uint8Array.from(text, (char) => char.charCodeAt(0));
    this.#steps = new Uint8Array(256).fill(text.length);
    for (let at = 0; at < text.length - 1; at++)
      this.#steps[text.charCodeAt(at)] = text.length - 1 - at;
  }

  /** Where it starts, also if the end of `data` cuts it short. Else the length of `data`. */
  findIn(data: Uint8Array): number {
    const steps = this.#steps;
    const last = this.bytes.length - 1;
    const [firstByte, lastByte] = [this.bytes[0] as number, this.bytes[last]];
    let start = 0;
    while (start + last < data.length) {
      const byte = data[start + last] as number;
      if (byte === lastByte && this.#fits(data, start)) return start;
      const step = steps[byte] as number;
      // A sender can choose bytes that keep the steps short.
      start = step > 4 ? start + step : data.indexOf(firstByte, start + step);
      if (start === -1) return data.length;
    }
    while (start < data.length && !this.#fits(data, start)) start++;
    return start;
  }

  // From the front: a boundary has its only CR there, so no byte of a sender's is compared twice.
  #fits(data: Uint8Array, start: number): boolean {
    const length = Math.min(this.bytes.length, data.length - start);
    for (let at = 0; at < length; at++) if (data[start + at] !== this.bytes[at]) return false;
    return true;
  }
}

/** Reads a stream from marker to marker. It holds one chunk, and asks for the next only when it must. */
export class Scanner {
  #held: Uint8Array;
  readonly #source: AsyncIterator<Uint8Array>;

  constructor(first: Uint8Array, others: AsyncIterable<Uint8Array>) {
    this.#held = first;
    this.#source = others[Symbol.asyncIterator]();
  }

  /** The next bytes before a marker. Then `found`, with the marker passed, or `ended` if there is none. */
  async before(marker: Marker): Promise<Uint8Array | 'found' | 'ended'> {
    do {
      const held = this.#held;
      const start = marker.findIn(held);
      if (start > 0) {
        this.skip(start);
        return held.subarray(0, start);
      }
      if (held.length >= marker.bytes.length) {
        this.skip(marker.bytes.length);
        return 'found';
      }
    } while (await this.#fill());
    return 'ended';
  }

  /** What comes next: at least `count` bytes, unless the stream ends first. */
  async peek(count: number): Promise<Uint8Array> {
    while (this.#held.length < count && (await this.#fill())) continue;
    return this.#held;
  }

  /** Passes over bytes that `peek` has shown. */
  skip(count: number): void {
    this.#held = this.#held.subarray(count);
  }

  async skipRest(): Promise<void> {
    do this.skip(this.#held.length);
    while (await this.#fill());
  }

  stop(): void {
    // Not awaited: a source that is waiting for its next chunk would hold the caller up.
    this.#source.return?.().catch(() => {});
  }

  async #fill(): Promise<boolean> {
    const next = await this.#source.next();
    if (next.done) return false;
    this.#held = this.#held.length === 0 ? next.value : concat([this.#held, next.value]);
    return true;
  }
}
