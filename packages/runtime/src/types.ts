type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type ToNumber<Text> = Text extends `${infer Value extends number}` ? Value : never;

/** The hundred statuses that start with a digit: `StatusRange<4>` is 400 to 499. */
export type StatusRange<First extends 1 | 2 | 3 | 4 | 5> = ToNumber<`${First}${Digit}${Digit}`>;

/** Every status that can end an exchange. */
export type AnyStatus = StatusRange<2 | 3 | 4 | 5>;

/** Bytes to send. Streams are sent as they come, and stopped when the other side leaves. */
export type RawBody =
  | string
  | Uint8Array
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>;

export interface ServerSentEvent<Data = string> {
  data: Data;
  event?: string;
  id?: string;
  retry?: number;
}
