import { getOwn, type Fields } from '../data.ts';
import { checkedHeader, escapeComponent } from '../encode/style.ts';
import { defaultMediaType, essenceOf, matchMediaType } from '../media-type.ts';
import { GROUPS } from '../operation.ts';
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
  readonly headers: Record<string, string>;
  readonly body: EncodedBody | undefined;
}

/** It throws a `TypeError` for a value that can't be sent as it is. */
export function encodeRequest(
  definition: ClientDefinition,
  operation: ClientOperation,
  baseUrl: string | undefined,
  args: Arguments,
  credentials: readonly PlacedCredential[],
): EncodedRequest {
  const { encodeParameter = encodePlainParameter } = definition;
  const [base = '', ...query] = (baseUrl ?? operation.baseUrl ?? definition.baseUrl ?? '').split(
    /\?(.*)/,
  );
  const headers: Record<string, string> = {};
  const cookies: string[] = [];
  const inPath: Record<string, string> = {};
  const place = ({ name, in: location }: ClientParameter, text: string): void => {
    if (location === 'path') inPath[`{${name}}`] = text;
    else if (location === 'header') headers[name.toLowerCase()] = checkedHeader(name, text);
    else if (text) (location === 'cookie' ? cookies : query).push(text);
  };

  for (const parameter of operation.parameters ?? []) {
    const { name, in: location } = parameter;
    const value =
      location === 'querystring'
        ? args.querystring
        : getOwn(args[GROUPS[location]] as Fields | undefined, name);
    if (value !== undefined && (value !== null || parameter.sendsNull))
      place(parameter, encodeParameter(parameter, value));
  }
  for (const credential of credentials) place(...credential);
  if (cookies[0]) place({ name: 'cookie', in: 'header' }, cookies.join('; '));
  const body =
    args.body === undefined ? undefined : encodeBody(definition, operation, args, headers);

  const path = operation.path.replace(
    /\{[^}]+\}/g,
    (name) => inPath[name] || refuse(`The path needs a value for ${name}.`),
  );
  // Every URL parser resolves these, escaped or not, so the request would go somewhere else.
  if (/\/\.\.?(\/|$)/.test(path)) refuse('A path value can be neither "." nor "..".');
  const search = query.filter(Boolean).join('&');
  return {
    url: (path ? base.replace(/\/$/, '') : base) + path + (search && `?${search}`),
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

/** Whether a redirect is left unfollowed. A browser hides one from scripts, so there it can only be followed. */
export function wantsRedirect(
  { responses }: ClientOperation,
  credentials: readonly PlacedCredential[],
): boolean {
  return (
    !('location' in globalThis) &&
    (Object.keys(responses).some((status) => /^3(?!04)/.test(status)) ||
      // The platform keeps `Authorization` from another origin, but would pass any other header on.
      credentials.some(([carrier]) => carrier.in === 'header' && carrier.name !== 'authorization'))
  );
}

/** Scalars and lists of them in the default styles, which is all that most groups need. */
function encodePlainParameter({ name, in: location }: ClientParameter, value: unknown): string {
  const texts = [value].flat().map(String);
  return location === 'query'
    ? texts.map((text) => `${escapeComponent(name)}=${escapeComponent(text)}`).join('&')
    : (location === 'path' ? texts.map(escapeComponent) : texts).join();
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
      ? (body as Partial<Blob>).type || 'application/octet-stream'
      : as
        ? 'text/plain'
        : 'application/json';
  headers['content-type'] = checkedHeader('content-type', named.includes('*') ? vague : named);
  return as
    ? (encoders?.[as] ?? String)(value, content, mediaType)
    : (values?.stringifyJson ?? JSON.stringify)(value);
}

function refuse(message: string): never {
  throw new TypeError(message);
}
