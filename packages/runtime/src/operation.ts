import type { Places } from './places.ts';
import type { Schema } from './schema/schema.ts';
import type { ServerPath } from './server-paths.ts';

/** An operation as data: all that is needed to read its requests and write its responses. */
export interface Operation {
  readonly name: string;
  readonly group: string;
  readonly method: string;
  /** Such as `/pets/{petId}`, without the API's base path. */
  readonly path: string;
  /** Where its own server has it, in the place of the API's base path. */
  readonly serverPaths?: readonly ServerPath[];
  /** Any one entry is enough. Each maps the schemes that it needs to their scopes. */
  readonly security?: readonly Readonly<Record<string, readonly string[]>>[];
  readonly parameters?: readonly Parameter[];
  /** Whether a query key that no parameter owns is refused. Without it, the server's option decides. */
  readonly refusesUnknownQuery?: boolean;
  /** How long a server with a cache keeps its successes. */
  readonly cacheSeconds?: number;
  readonly body?: Body;
  /** By status, range (`4XX`) or `default`. */
  readonly responses: Readonly<Record<string, Response>>;
  /** Present where the handler is a method of the user's own interface. */
  readonly declared?: Declared;
}

/** How such a method differs from a generated one. */
export interface Declared {
  readonly name?: string;
  /** The status, where it returns the body alone. */
  readonly status?: number;
  /** What it takes a body of bytes in, in the place of a stream. */
  readonly rawBody?: 'file' | 'bytes' | 'text';
}

export type Location = 'path' | 'query' | 'querystring' | 'header' | 'cookie';

/** Where each location's values are in the request of a handler or a caller. */
export const GROUPS = {
  path: 'path',
  query: 'query',
  header: 'headers',
  cookie: 'cookies',
} as const;

export type Style =
  | 'simple'
  | 'label'
  | 'matrix'
  | 'form'
  | 'cookie'
  | 'spaceDelimited'
  | 'pipeDelimited'
  | 'tabDelimited'
  | 'deepObject';

/** How a value becomes text. What is left out has OpenAPI's default. */
export interface Encoding {
  readonly style?: Style;
  readonly explode?: boolean;
  readonly allowReserved?: boolean;
  /** Takes the place of a style. */
  readonly as?: 'json' | 'form' | 'text';
}

/** By name. Only sample data uses them. */
export type Examples = Readonly<Record<string, unknown>>;

export interface Header extends Encoding {
  readonly examples?: Examples;
  readonly required?: boolean;
  readonly schema: Schema;
  /** Where code has a `Date` in the place of a text. */
  readonly dates?: Places;
}

export interface Parameter extends Header {
  readonly name: string;
  readonly in: Location;
  readonly allowEmptyValue?: boolean;
}

export interface Body {
  readonly required?: boolean;
  readonly content: Contents;
}

export interface Response {
  readonly headers?: Readonly<Record<string, Header>>;
  readonly content?: Contents;
}

/** By media type. */
export type Contents = Readonly<Record<string, Content>>;

export type ContentKind =
  | 'json'
  | 'text'
  | 'binary'
  | 'xml'
  | 'form'
  | 'multipart'
  | 'streamedMultipart'
  | 'lines'
  | 'events'
  | 'eventData';

export interface Content {
  /** The default is `json`. */
  readonly as?: ContentKind;
  /** For a stream of lines or events, the schema of one. */
  readonly schema?: Schema;
  /** Where code has a `Date` in the place of a text. */
  readonly dates?: Places;
  readonly examples?: Examples;
  /** For forms, by field. */
  readonly encoding?: Readonly<Record<string, FieldEncoding>>;
  /** The media type on the wire, where that is not its key. */
  readonly sentAs?: string;
}

export interface FieldEncoding extends Encoding {
  /** What its part may be sent as. Each may be a range. */
  readonly mediaTypes?: readonly string[];
}

export type SecurityScheme =
  | { readonly type: 'apiKey'; readonly in: 'header' | 'query' | 'cookie'; readonly name: string }
  | { readonly type: 'http'; readonly scheme: string }
  | { readonly type: 'oauth2' | 'mutualTLS' };

export function styleOf(
  encoding: Encoding,
  location: Location,
): { style: Style; explode: boolean } {
  const style =
    encoding.style ?? (location === 'path' || location === 'header' ? 'simple' : 'form');
  return { style, explode: encoding.explode ?? (style === 'form' || style === 'cookie') };
}

/** What the user's handlers, middleware and hooks call an operation. */
export function memberOf({ name, declared }: Operation): string {
  return declared?.name ?? name;
}

/** The most specific of the responses that covers a status. */
export function responseFor<Found>(
  { responses }: { readonly responses: Readonly<Record<string, Found>> },
  status: number,
): Found | undefined {
  return responses[status] ?? responses[`${String(status)[0]}XX`] ?? responses['default'];
}

/** Whether a body of this kind is a stream of values, each with the schema. */
export function isItemStream(kind: ContentKind | undefined): boolean {
  return kind === 'lines' || kind === 'events' || kind === 'eventData';
}
