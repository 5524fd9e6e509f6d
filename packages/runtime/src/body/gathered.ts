/** A chunk costs some hundred bytes to keep, whatever it holds, so smaller ones than this are copied together. */
const SMALL = 4096;

/** Bytes that arrive in chunks of any size, kept in memory that is in step with their number. */
export class Gathered {
  size: number = 0;
  #blocks: Uint8Array[] = [];
  #tail: Uint8Array | undefined;
  #tailSize = 0;

  add(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    // Most bodies are one chunk, which then needs no copy.
    if (this.size === 0 || chunk.length >= SMALL) {
      this.#closeTail();
      this.#blocks.push(chunk);
    } else {
      (this.#tail ??= new Uint8Array(2 * SMALL)).set(chunk, this.#tailSize);
      this.#tailSize += chunk.length;
      if (this.#tailSize >= SMALL) this.#closeTail();
    }
    this.size += chunk.length;
  }

  /** Gives all that has been added, and starts again. */
  takeBlocks(): Uint8Array[] {
    this.#closeTail();
    const blocks = this.#blocks;
    this.#blocks = [];
    this.size = 0;
    return blocks;
  }

  /** The same, in one piece. */
  take(): Uint8Array {
    return concat(this.takeBlocks());
  }

  #closeTail(): void {
    if (!this.#tail || this.#tailSize === 0) return;
    this.#blocks.push(this.#tail.slice(0, this.#tailSize));
    this.#tailSize = 0;
  }
}

export function concat(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0] as Uint8Array;
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
