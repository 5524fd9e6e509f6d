import type { Content, ContentKind, Encoding, Location, SecurityScheme } from '../operation.ts';
import type { Schema } from '../schema/schema.ts';

/** An operation as data: all that is needed to write its requests and read its responses. */
export interface ClientOperation {
  readonly name: string;
  readonly method: string;
  /** Such as `/pets/{petId}`, without the server's URL. */
  readonly path: string;
  /** Any one entry is enough. Each maps the schemes that it needs to their scopes. */
  readonly security?: readonly Readonly<Record<string, readonly string[]>>[];
  readonly parameters?: readonly ClientParameter[];
  readonly body?: ClientContents;
  /** By status, range (`4XX`) or `default`. */
  readonly responses: Readonly<Record<string, ClientResponse>>;
}

export interface ClientParameter extends Encoding {
  readonly name: string;
  readonly in: Location;
  /** Set where `null` must be sent as text. Otherwise it is left out, as an absent value is. */
  readonly sendsNull?: boolean;
}

export interface ClientResponse {
  readonly headers?: Readonly<Record<string, ClientHeader>>;
  readonly content?: ClientContents;
}

/** Just enough of a type to read its values from text. In an object, `*` stands for any other key. */
export type Shape =
  | 'string'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'json'
  | 'jsonOrText'
  | readonly [Shape]
  | { readonly [key: string]: Shape };

export interface ClientHeader extends Encoding {
  readonly required?: boolean;
  /** The default is `string`. */
  readonly shape?: Shape;
  readonly schema?: Schema;
}

export type ClientContents = Readonly<Record<string, ClientContent>>;

export interface ClientContent extends Content {
  /** For text and forms, of the body. For events, of their data, by the name of the event. */
  readonly shape?: Shape;
}

/** What a caller passes: the parts of a request, by location. */
export interface Arguments {
  readonly path?: object;
  readonly query?: object;
  readonly querystring?: unknown;
  readonly headers?: object;
  readonly cookies?: object;
  readonly contentType?: string;
  readonly body?: unknown;
}

export type EncodedBody = string | Uint8Array | Blob | FormData | ReadableStream<Uint8Array>;

export type BodyEncoder = (body: unknown, content: ClientContent, mediaType: string) => EncodedBody;

/** Takes a stream's text in any pieces, and then nothing at its end. Gives the items that are complete. */
export type ItemParser = (text: string | undefined) => Iterable<unknown>;

export interface Decoding {
  readonly content: ClientContent;
  readonly mediaType: string;
  readonly parseJson: (text: string) => unknown;
}

/** What the operations of one group need beyond JSON. A bundle has only the parts that are named here. */
export interface ClientDefinition {
  readonly securitySchemes?: Readonly<Record<string, SecurityScheme>>;
  readonly encoders?: Readonly<Partial<Record<ContentKind | 'querystring', BodyEncoder>>>;
  readonly readForm?: (fields: FormData | URLSearchParams, decoding: Decoding) => unknown;
  readonly readText?: (
    text: string,
    shape: Shape,
    parseJson: Decoding['parseJson'],
    encoding?: Encoding,
  ) => unknown;
  readonly createItemParser?: (decoding: Decoding) => ItemParser;
  /** Reads the body of a streamed response. */
  readonly readItems?: (
    body: ReadableStream<Uint8Array>,
    parse: ItemParser,
    explain: (error: unknown) => unknown,
  ) => AsyncIterable<unknown>;
  readonly values?: Values;
}

/** Work on values that needs their schemas. */
export interface Values {
  readonly parseJson?: (text: string) => unknown;
  readonly outgoing?: (content: ClientContent, body: unknown) => unknown;
  /** It throws if the value is invalid. */
  readonly incoming?: (schema: Schema, value: unknown, pointer: string) => unknown;
  /** Whether a missing body or required header is a fault. */
  readonly isStrict?: boolean;
}
