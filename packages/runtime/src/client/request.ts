import { getOwn, type Fields } from '../data.ts';
import {
  checkedHeader,
  encodeHeader,
  escapeComponent,
  escapeCookieName,
  joinParts,
  toPairs,
  toText,
  type Escape,
} from '../encode/style.ts';
import { stringifyJson } from '../json.ts';
import { defaultMediaType, essenceOf, matchMediaType } from '../media-type.ts';
import { GROUPS, styleOf } from '../operation.ts';
import type { PlacedCredential } from './credentials.ts';
import type {
  Arguments,
  ClientContent,
  ClientDefinition,
  ClientOperation,
  ClientParameter,
  EncodedBody,
} from './operation.ts';

/** A request, ready for any HTTP client. */
export interface EncodedRequest {
  readonly url: string;
  /** By name in lower case. */
  readonly headers: Record<string, string>;
  readonly body: EncodedBody | undefined;
}

/** Lets reserved signs and escapes through, except those that would end the value or change it. */
const escapeLeavingReserved: Escape = (text) =>
  escapeComponent(text).replace(
    /%25(?=[\da-f]{2})|%(?:2[1478-9ACF]|3[ABDF]|40)/gi,
    decodeURIComponent,
  );

/** It throws a `TypeError` for a value that can't be sent as it is. */
export function encodeRequest(
  definition: ClientDefinition,
  operation: ClientOperation,
  baseUrl: string,
  args: Arguments,
  credentials: readonly PlacedCredential[],
): EncodedRequest {
  const [, base = '', baseQuery] = /^([^?#]*)(?:\?([^#]+))?/.exec(baseUrl) ?? [];
  const headers: Record<string, string> = {};
  const pairs = { query: baseQuery ? [baseQuery] : [], cookie: [] as string[] };
  const inPath: Record<string, string> = {};

  for (const parameter of operation.parameters ?? []) {
    const { name, in: location } = parameter;
    const value =
      location === 'querystring'
        ? args.querystring
        : getOwn(args[GROUPS[location]] as Fields | undefined, name);
    if (value === undefined || (value === null && !parameter.sendsNull)) continue;
    if (location === 'path') inPath[`{${name}}`] = encodePathValue(parameter, value);
    else if (location === 'header') headers[name.toLowerCase()] = encodeHeader(value, parameter);
    else if (location === 'querystring') {
      pairs.query.push(
        parameter.as === 'form'
          ? (definition.encoders?.querystring?.(value, {}, '') as string)
          : encodePathValue(parameter, value),
      );
    } else {
      const escape =
        parameter.style === 'cookie'
          ? checkedCookie
          : parameter.allowReserved && location === 'query'
            ? escapeLeavingReserved
            : escapeComponent;
      for (const pair of toPairs(name, value, parameter, location, escape))
        pairs[location].push(pair.join('='));
    }
  }
  for (const [location, name, text] of credentials) {
    if (location === 'header') headers[name.toLowerCase()] = text;
    else
      pairs[location].push(
        `${(location === 'cookie' ? escapeCookieName : escapeComponent)(name)}=${text}`,
      );
  }
  if (pairs.cookie.length > 0) headers['cookie'] = pairs.cookie.join('; ');
  const body =
    args.body === undefined ? undefined : encodeBody(definition, operation, args, headers);
  for (const [name, value] of Object.entries(headers)) checkedHeader(name, value);

  const path = operation.path.replace(
    /\{[^}]+\}/g,
    (place) => inPath[place] || refuse(`The path needs a value for ${place}.`),
  );
  // Every URL parser resolves these, escaped or not, so the request would go somewhere else.
  if (/\/\.\.?(\/|$)/.test(path)) refuse('A path value can be neither "." nor "..".');
  const query = pairs.query.join('&');
  return {
    url: `${path && base.endsWith('/') ? base.slice(0, -1) : base}${path}${query && `?${query}`}`,
    headers,
    body,
  };
}

/** Asks for the media types that the operation declares. Any `accept` of the caller's replaces it. */
export function acceptHeader({ responses }: ClientOperation): Record<string, string> {
  const accept = [
    ...new Set(Object.values(responses).flatMap(({ content = {} }) => Object.keys(content))),
  ].join(', ');
  return accept ? { accept } : {};
}

function encodePathValue(parameter: ClientParameter, value: unknown): string {
  if (parameter.as)
    return escapeComponent(parameter.as === 'json' ? stringifyJson(value) : toText(value));
  const { style, explode } = styleOf(parameter, 'path');
  if (style !== 'matrix')
    return (style === 'label' ? '.' : '') + joinParts(value, style, explode, escapeComponent);
  return toPairs(parameter.name, value, { explode }, 'query', escapeComponent)
    .map(([key, text]) => `;${key}${text && `=${text}`}`)
    .join('');
}

function encodeBody(
  { encoders, values }: ClientDefinition,
  { body: contents = {} }: ClientOperation,
  { body, contentType }: Arguments,
  headers: Record<string, string>,
): EncodedBody {
  const mediaType =
    (contentType ? matchMediaType(contents, essenceOf(contentType)) : defaultMediaType(contents)) ??
    refuse(`This operation takes no ${contentType ?? 'body'}.`);
  const content = contents[mediaType] as ClientContent;
  const { as } = content;
  const value = values?.outgoing?.(content, body) ?? body;
  const named = contentType ?? mediaType;
  const vague =
    as === 'binary'
      ? (body instanceof Blob && body.type) || 'application/octet-stream'
      : as
        ? 'text/plain'
        : 'application/json';
  // The boundary of a multipart body is the platform's to choose.
  if (as !== 'multipart') headers['content-type'] = named.includes('*') ? vague : named;
  if (!as) return stringifyJson(value);
  return encoders?.[as]?.(value, content, mediaType) ?? toText(value);
}

function checkedCookie(text: string): string {
  return text.includes(';')
    ? refuse("A cookie in the style `cookie` can't hold a semicolon.")
    : text;
}

function refuse(message: string): never {
  throw new TypeError(message);
}
