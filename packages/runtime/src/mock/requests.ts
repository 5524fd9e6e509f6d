import {
  basicLogin,
  cookieKey,
  headerKey,
  httpToken,
  queryKey,
  type Carrier,
  type PlacedCredential,
} from '../client/credentials.ts';
import { encodeBytes, encodeForm, encodeItems, encodeMultipart } from '../client/encoders.ts';
import type { Arguments, BodyEncoder, ClientDefinition } from '../client/operation.ts';
import { encodeRequest, type EncodedRequest } from '../client/request.ts';
import { writeBody } from '../client/request-body.ts';
import { encodeParameter } from '../client/styles.ts';
import { memoize } from '../data.ts';
import { toText } from '../encode/style.ts';
import { stringifyJson } from '../json.ts';
import type { Operation, SecurityScheme } from '../operation.ts';
import { ANY, SchemaGraph } from '../schema/graph.ts';
import type { Schemas } from '../schema/schema.ts';
import { fillPath } from '../server-paths.ts';
import type { ApiDefinition } from '../server/server.ts';

const ANY_CLIENT: ClientDefinition = {
  encodeParameter,
  writeBody,
  encoders: {
    text: toText,
    binary: encodeBytes,
    form: encodeForm,
    multipart: encodeMultipart,
    streamedMultipart: encodeMultipart,
    lines: encodeItems,
    events: encodeItems,
    eventData: encodeItems,
  },
  values: { stringifyJson },
};

const graphOf = memoize((schemas: Schemas) => new SchemaGraph(schemas));

export interface SendOptions {
  /** The default is the path of the operation's own server, or else the API's base path. */
  readonly baseUrl?: string;
  /** What is sent for every scheme, and as both parts of a login. With `false`, nothing is. The default is `sample`. */
  readonly credential?: string | false;
}

/** A request as a client would write it. */
export function encodeSample(
  api: Pick<ApiDefinition, 'basePath' | 'securitySchemes' | 'schemas' | 'bodyReaders'>,
  operation: Operation,
  args: Arguments,
  {
    baseUrl = operation.serverPaths?.[0] ? fillPath(operation.serverPaths[0]) : api.basePath,
    credential = 'sample',
  }: SendOptions = {},
): EncodedRequest {
  const { body, parameters = [], security = [], ...rest } = operation;
  const schemes = api.securitySchemes ?? {};
  const needs =
    security
      .map(Object.keys)
      .find((names) => names.length > 0 && names.every((name) => Object.hasOwn(schemes, name))) ??
    [];
  const credentials =
    credential === false
      ? []
      : needs.flatMap((name) => place(schemes[name] as SecurityScheme, credential));
  const xml: BodyEncoder = (value, { schema = ANY }) =>
    value instanceof Uint8Array
      ? value
      : (api.bodyReaders?.xml?.write(graphOf(api.schemas), schema, value) ?? '');
  const encoded = encodeRequest(
    { ...ANY_CLIENT, encoders: { ...ANY_CLIENT.encoders, xml } },
    {
      ...rest,
      parameters: parameters.map((one) => (one.as === 'json' ? { ...one, sendsNull: true } : one)),
      ...(body && { body: body.content }),
    },
    baseUrl,
    args,
    credentials,
  );
  if (encoded.body instanceof FormData) delete encoded.headers['content-type'];
  return encoded;
}

/** `fetch` allows no body with a GET or a HEAD, so there it is left out. */
export function toRequest(
  method: string,
  { url, headers, body }: EncodedRequest,
  origin: string = 'http://localhost',
): Request {
  const hasBody = body !== undefined && method !== 'GET' && method !== 'HEAD';
  return new Request(url.startsWith('/') ? origin.replace(/\/$/, '') + url : url, {
    method,
    headers,
    ...(hasBody && { body: body as string }),
  });
}

function place(scheme: SecurityScheme, secret: string): PlacedCredential[] {
  const placed = (carrier: Carrier, value: unknown = secret): PlacedCredential[] => [
    [carrier, carrier.encode(value as never)],
  ];
  if (scheme.type === 'apiKey')
    return placed(
      { header: headerKey, query: queryKey, cookie: cookieKey }[scheme.in](scheme.name),
    );
  if (scheme.type !== 'http') return scheme.type === 'oauth2' ? placed(httpToken('Bearer')) : [];
  return scheme.scheme === 'basic'
    ? placed(basicLogin(), { username: secret, password: secret })
    : placed(httpToken(scheme.scheme.charAt(0).toUpperCase() + scheme.scheme.slice(1)));
}
