import { getOwn, type Fields } from '../data.ts';
import { isPresent } from '../encode/nulls.ts';
import { checkedHeader, escapeComponent } from '../encode/style.ts';
import type { PlacedCredential } from './credentials.ts';
import type {
  Arguments,
  ClientContent,
  ClientContents,
  ClientDefinition,
  ClientOperation,
  ClientParameter,
  EncodedBody,
  WrittenBody,
} from './operation.ts';

/** A request, ready for any HTTP client. */
export interface EncodedRequest {
  readonly url: string;
  /** An empty `content-type` is the platform's to choose. */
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
  definition.values?.admit?.(args);
  const { encodeParameter = encodePlainParameter, writeBody = writeJson } = definition;
  const given = baseUrl && (definition.rebase?.(baseUrl, operation) ?? baseUrl);
  const [base = '', ...query] = (given ?? operation.baseUrl ?? definition.baseUrl ?? '').split(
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
    // The parts are `path`, `query` and `querystring`, but `headers` and `cookies`.
    const part = (args as Fields)[location] ?? (args as Fields)[`${location}s`];
    const value =
      location === 'querystring' ? args.querystring : getOwn(part as Fields | undefined, name);
    if (value !== undefined && (value !== null || parameter.sendsNull))
      place(parameter, encodeParameter(parameter, value));
  }
  for (const credential of credentials) place(...credential);
  if (cookies[0]) place({ name: 'cookie', in: 'header' }, cookies.join('; '));
  const written =
    args.body === undefined
      ? undefined
      : writeBody(definition, operation.body ?? refuse(`The operation can't have a body.`), args);
  if (written) place({ name: 'content-type', in: 'header' }, written.contentType);

  const path = operation.path.replace(
    /\{[^}]+\}/g,
    (name) => inPath[name] || refuse(`The path needs a value for ${name}.`),
  );
  // Every URL parser resolves these, escaped or not, so the request would go somewhere else.
  if (/\/(\.|%2e){1,2}(\/|$)/i.test(path)) refuse(`The path can't have a value of "." or "..".`);
  const search = query.filter(Boolean).join('&');
  return {
    url: (path ? base.replace(/\/$/, '') : base) + path + (search && `?${search}`),
    headers,
    body: written?.body,
  };
}

/** Where a request would go. It has no credential in it. */
export function urlOf(
  definition: ClientDefinition,
  operation: ClientOperation,
  baseUrl: string | undefined,
  args?: Arguments,
): string {
  return encodeRequest(definition, operation, baseUrl, { ...args, body: undefined }, []).url;
}

/** Asks for the media types that the operation declares. Any `accept` of the caller's replaces it. */
export function acceptHeader({ responses }: ClientOperation): Record<string, string> {
  const mediaTypes = Object.values(responses).flatMap(({ content = {} }) =>
    Object.entries(content).map(([key, { sentAs = key }]) => sentAs),
  );
  const accept = [...new Set(mediaTypes)].join(', ');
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
  const texts = [value ?? '']
    .flat()
    .filter(isPresent)
    .map((item) => String((item as { toJSON?(): string }).toJSON?.() ?? (item as string)));
  return location === 'query'
    ? texts.map((text) => `${escapeComponent(name)}=${escapeComponent(text)}`).join('&')
    : (location === 'path' ? texts.map(escapeComponent) : texts).join();
}

/** JSON in its one media type, which is all that most groups need. */
function writeJson(
  { values }: ClientDefinition,
  contents: ClientContents,
  { body, contentType }: Arguments,
): WrittenBody {
  const [key, content] = Object.entries(contents)[0] as [string, ClientContent];
  return {
    body: (values?.stringifyJson ?? JSON.stringify)(values?.outgoing?.(content, body) ?? body),
    contentType: contentType ?? content.sentAs ?? key,
  };
}

export function refuse(message: string): never {
  throw new TypeError(message);
}
