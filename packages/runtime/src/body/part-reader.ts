import { asBodyError } from '../decode/inspector.ts';
import { Malformed } from '../decode/text.ts';
import { Gathered } from './gathered.ts';
import { Marker, Scanner } from './scanner.ts';

/** By RFC 2046. */
const LONGEST_BOUNDARY = 70;
const LONGEST_HEAD = 8192;
const [TAB, LF, CR, SPACE, DASH] = [9, 10, 13, 32, 45];

/** Cuts a multipart body into heads and contents, as they are asked for. One call must end before the next. */
export class PartReader {
  readonly #scanner: Scanner;
  readonly #boundary: Marker;
  readonly #blankLine = new Marker('\r\n\r\n');
  /** The preamble counts as content that nobody reads. */
  #next: 'content' | 'head' | 'epilogue' = 'content';
  #failure: { readonly error: unknown } | undefined;

  constructor(chunks: AsyncIterable<Uint8Array>, boundary: string) {
    if (boundary.length > LONGEST_BOUNDARY) throw notMultipart();
    this.#boundary = new Marker(`\r\n--${boundary}`);
    // With a line end before it, the first boundary looks like the others.
    this.#scanner = new Scanner(Uint8Array.of(CR, LF), chunks);
  }

  /** The head of the next part, past what is left of this one. There is none once the body has ended. */
  async head(): Promise<Uint8Array | undefined> {
    while (await this.#piece()) continue;
    return this.#orFail(async () => {
      if (this.#next === 'epilogue') return void (await this.#scanner.skipRest());
      const head = new Gathered();
      for (let piece; (piece = await this.#before(this.#blankLine));) {
        head.add(piece);
        if (head.size > LONGEST_HEAD + 2) throw notMultipart();
      }
      this.#next = 'content';
      return head.take();
    });
  }

  /** The content of the part whose head came last. */
  async *content(): AsyncGenerator<Uint8Array<ArrayBuffer>, undefined> {
    for (let piece; (piece = await this.#piece());) yield piece as Uint8Array<ArrayBuffer>;
  }

  stop(): void {
    this.#scanner.stop();
  }

  #piece(): Promise<Uint8Array | undefined> {
    return this.#orFail(async () => {
      if (this.#next !== 'content') return undefined;
      const piece = await this.#before(this.#boundary);
      // A part is not whole until what follows it has proved to be a boundary.
      if (!piece) this.#next = await this.#restOfBoundary();
      return piece;
    });
  }

  /** Leaves the line's end, which is half of the blank line if the head is empty. */
  async #restOfBoundary(): Promise<'head' | 'epilogue'> {
    const scanner = this.#scanner;
    let next = await scanner.peek(2);
    const isLast = next[0] === DASH && next[1] === DASH;
    let passed = isLast ? 2 : 0;
    do {
      scanner.skip(passed);
      next = await scanner.peek(2);
      for (passed = 0; next[passed] === SPACE || next[passed] === TAB;) passed++;
    } while (passed > 0);
    if ((next[0] === CR && next[1] === LF) || (isLast && next.length === 0))
      return isLast ? 'epilogue' : 'head';
    throw notMultipart();
  }

  async #before(marker: Marker): Promise<Uint8Array | undefined> {
    const piece = await this.#scanner.before(marker);
    if (piece === 'ended') throw notMultipart();
    return piece === 'found' ? undefined : piece;
  }

  /** A handler that catches a file's failure meets it again at the next part. */
  async #orFail<Value>(read: () => Promise<Value>): Promise<Value> {
    if (this.#failure) throw this.#failure.error;
    try {
      return await read();
    } catch (error) {
      this.#failure = { error };
      this.stop();
      throw error;
    }
  }
}

function notMultipart(): unknown {
  return asBodyError(new Malformed('is not valid multipart data'));
}
