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

/** A file of a streamed upload. What is not read before the next file is asked for is passed over. */
export interface StreamedFile<Field extends string = string> {
  /** The name of its form field. */
  readonly field: Field;
  /** As the client gave it, so no safe part of a path. */
  readonly name: string;
  readonly type: string;
  readonly stream: ReadableStream<Uint8Array>;
}

/** A multipart form whose files are still on their way. */
export interface StreamedForm<Form, Field extends string> {
  /** The fields that came before the first file, checked. */
  readonly fields: Form extends unknown
    ? { [Key in keyof Form as Exclude<Key, Field>]: Form[Key] }
    : never;
  /** Iterating throws the refusal if the rest of the body turns out to be invalid. */
  readonly files: AsyncIterable<StreamedFile<[Field] extends [never] ? string : Field>>;
}

/** A request of the user's own type, less the principal, whose type is the authenticator's to say. */
export type WithoutPrincipal<Request> = Request extends unknown
  ? Omit<Request, 'principal'>
  : never;
