import type { Fields } from '../data.ts';
import type { Paths } from '../encode/nulls.ts';
import type { Content, ContentKind, Encoding, Location } from '../operation.ts';
import type { Places } from '../places.ts';
import type { ServerPath } from '../server-paths.ts';
import type { Schema } from '../schema/schema.ts';
import type { Carrier } from './credentials.ts';
import type { ReconnectOptions } from './reconnection.ts';
import type { ResponseHead, ResponseReader } from './response.ts';

/** An operation as data: all that is needed to write its requests and read its responses. */
export interface ClientOperation {
  readonly name: string;
  readonly method: string;
  /** Such as `/pets/{petId}`, without the server's URL. */
  readonly path: string;
  /** The URL of its own server, where that is not the API's. */
  readonly baseUrl?: string;
  /** The paths of that server, where they are not those of the API's. */
  readonly serverPaths?: readonly ServerPath[];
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
  /** Set where `null` is sent, as JSON or else as an empty text. Otherwise it is left out. */
  readonly sendsNull?: boolean;
  /** Set where a log must not show it. */
  readonly isSecret?: boolean;
  /** The members for which `null` is sent as an empty text. */
  readonly requiredNulls?: Paths;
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

/** What is known of a value that is received. */
export interface Expected {
  readonly schema?: Schema;
  /** Set where an `int64` is read as a `number`, which might round it. */
  readonly hasInt64?: boolean;
  readonly dates?: Places;
}

export interface ClientHeader extends Encoding, Expected {
  readonly required?: boolean;
  /** The default is `string`. */
  readonly shape?: Shape;
}

export type ClientContents = Readonly<Record<string, ClientContent>>;

export interface ClientContent extends Content, Expected {
  /** For text and forms, of the body. For events, of their data, by the name of the event. */
  readonly shape?: Shape;
  /** The fields of a form for which `null` is sent as an empty text. */
  readonly requiredNulls?: Paths;
  /** An RFC 9457 problem stands for this JSON only if it has all the keys of one of these lists. The default needs none. */
  readonly problemNeeds?: readonly (readonly string[])[];
  /** What a log must not show. */
  readonly secrets?: Places;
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

export interface WrittenBody {
  readonly body: EncodedBody;
  /** Empty where the platform takes it from the body, with the boundary. */
  readonly contentType: string;
}

export type BodyEncoder = (
  body: unknown,
  content: ClientContent,
  contentType: string,
) => EncodedBody | WrittenBody;

/** The call that a response answers. */
export interface Exchange {
  readonly definition: ClientDefinition;
  readonly options: {
    readonly signal?: AbortSignal | null;
    readonly reconnect?: boolean | ReconnectOptions | undefined;
  };
  /** Gives the error for a failure that comes after the result. */
  readonly explain: (error: unknown) => unknown;
  /** Makes the call again, with further headers. */
  readonly repeat: (definition: ClientDefinition, headers: object) => Promise<unknown>;
}

export type BodyReader = (
  response: Response,
  reader: ResponseReader,
  exchange: Exchange,
) => Promise<Fields>;

/** How far an event stream has come. */
export interface StreamProgress {
  /** The latest that the server has sent. */
  id?: string;
  retry?: number;
  /** Whether the present connection has been answered with events. */
  isOpen?: boolean;
  /** Whether the server has said that there are no more. */
  isDone?: boolean;
}

/** Takes a stream's text in any pieces, and then nothing at its end. Gives the items that are complete. */
export type ItemParser = (text: string | undefined) => Iterable<unknown>;

export interface Decoding {
  readonly content: ClientContent;
  /** As it is declared. */
  readonly mediaType: string;
  /** As it was sent. */
  readonly contentType: string;
  readonly status: number;
  readonly parseJson: (text: string) => unknown;
}

/** What the operations of one group need beyond JSON. A bundle has only the parts that are named here. */
export interface ClientDefinition {
  /** The URL of the description's first server. */
  readonly baseUrl?: string;
  /** Moves a caller's `baseUrl` to the path of an operation's own server. */
  readonly rebase?: (baseUrl: string, operation: ClientOperation) => string;
  readonly securitySchemes?: Readonly<Record<string, Carrier>>;
  /** For styles and values other than the usual ones. */
  readonly encodeParameter?: (parameter: ClientParameter, value: unknown) => string;
  /** For request bodies other than JSON in one media type. */
  readonly writeBody?: (
    definition: ClientDefinition,
    contents: ClientContents,
    args: Arguments,
  ) => WrittenBody;
  /** For responses other than JSON in one media type. */
  readonly matchResponse?: (contents: ClientContents, contentType: string) => string | undefined;
  readonly encoders?: Readonly<Partial<Record<ContentKind, BodyEncoder>>>;
  readonly readHeaders?: (
    declared: Readonly<Record<string, ClientHeader>>,
    response: ResponseHead,
    definition: ClientDefinition,
  ) => Fields;
  /** For the bodies that are read as text, and are neither JSON nor a string. */
  readonly decoders?: Readonly<
    Partial<Record<ContentKind, (text: string, decoding: Decoding) => unknown>>
  >;
  readonly readText?: (
    text: string,
    shape: Shape,
    parseJson: Decoding['parseJson'],
    encoding?: Encoding,
  ) => unknown;
  /** With `fetch`, for the bodies that are not read as text. */
  readonly readers?: Readonly<Partial<Record<ContentKind, BodyReader>>>;
  readonly values?: Values;
}

/** Whether a value must be there. For a body, this is the status, which decides. */
export type Need = boolean | number;

/** Work on values that needs their types. */
export interface Values {
  readonly parseJson?: (text: string) => unknown;
  readonly stringifyJson?: (value: unknown) => string;
  /** It throws for arguments that can't be sent. */
  readonly admit?: (args: Arguments) => void;
  readonly outgoing?: (content: ClientContent, body: unknown) => unknown;
  /** It throws if a value breaks its schema. */
  readonly check?: (expected: Expected, value: unknown, pointer: string, need?: Need) => void;
  readonly incoming?: (expected: Expected, value: unknown, pointer: string) => unknown;
}

/** The most common response: JSON that needs no check and no conversion. */
export const PLAIN_JSON: ClientResponse = { content: { 'application/json': {} } };
