import type { Result } from '../server/message.ts';
import { differences, show } from './differences.ts';

/** Any part of a value, at any depth. */
export type Partially<Value> = Value extends Blob | Uint8Array | Date
  ? Value
  : Value extends readonly (infer Item)[]
    ? readonly Partially<Item>[]
    : Value extends object
      ? { readonly [Key in keyof Value]?: Partially<Value[Key]> | undefined }
      : Value;

/** A call that a test expects: once, and answered with sample data, unless it is told otherwise. */
export interface Expectation<Received, Reply> {
  /** The parts that were named, such as `query` or `body`, must have nothing more in them than defaults. */
  exactly(): this;
  times(count: number): this;
  atLeast(count: number): this;
  /** It throws if the reply breaks the description. */
  respond(reply: Reply): this;
  /** For an answer that depends on the request, or that breaks the description. */
  handle(
    handler: (request: Request, received: Received) => Response | Reply | Promise<Response | Reply>,
  ): this;
}

export type Handler = (
  request: Request,
  received: object,
) => Response | Result | Promise<Response | Result>;

export class PendingExpectation implements Expectation<object, Result> {
  readonly operation: string;
  handler: Handler | undefined;
  calls = 0;
  readonly #match: object;
  readonly #check: (reply: Result) => void;
  readonly #complete: () => object;
  #whole: object | undefined;
  #least = 1;
  #most = 1;

  /** `complete` gives the match with its defaults. */
  constructor(
    operation: string,
    match: object,
    complete: () => object,
    check: (reply: Result) => void,
  ) {
    this.#complete = complete;
    this.operation = operation;
    this.#match = match;
    this.#check = check;
  }

  exactly(): this {
    this.#whole = this.#complete();
    return this;
  }

  times(count: number): this {
    [this.#least, this.#most] = [count, count];
    return this;
  }

  atLeast(count: number): this {
    [this.#least, this.#most] = [count, Infinity];
    return this;
  }

  respond(reply: Result): this {
    this.#check(reply);
    return this.handle(() => reply);
  }

  handle(handler: Handler): this {
    this.handler = handler;
    return this;
  }

  get isMet(): boolean {
    return this.calls >= this.#least;
  }

  get isUsedUp(): boolean {
    return this.calls >= this.#most;
  }

  differences(received: object): string[] {
    return differences(this.#whole ?? this.#match, received, this.#whole !== undefined);
  }

  toString(): string {
    const count = `${this.#most === Infinity ? 'at least ' : ''}${this.#least}`;
    return `${this.operation}(${Object.keys(this.#match).length > 0 ? show(this.#match) : ''}), expected ${count} and called ${this.calls} times`;
  }
}
