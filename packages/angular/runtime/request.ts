import { HttpHeaders, HttpRequest } from '@angular/common/http';
import { VERSION } from '@angular/core';
import type { PlacedCredential } from '@gen/runtime/client/credentials';
import type { toDownload } from '@gen/runtime/client/download';
import type { readMultipart } from '@gen/runtime/client/form';
import type { createItemParser } from '@gen/runtime/client/items';
import type { Arguments, ClientDefinition, EncodedBody } from '@gen/runtime/client/operation';
import type { Reconnection } from '@gen/runtime/client/reconnection';
import { acceptHeader, encodeRequest, wantsRedirect } from '@gen/runtime/client/request';
import type { decodeXmlText } from '@gen/runtime/client/xml-text';
import { isPresent } from '@gen/runtime/encode/nulls';
import { isItemStream } from '@gen/runtime/operation';
import type { AngularOperation, Config, ResourceOptions } from './options.ts';
import type { reconnecting } from './reconnect.ts';

/** A bundle has only the parts that are named here. */
export interface AngularDefinition extends ClientDefinition {
  readonly createItemParser?: typeof createItemParser;
  readonly reconnecting?: typeof reconnecting;
  readonly toDownload?: typeof toDownload;
  readonly readMultipart?: typeof readMultipart;
  readonly decodeXmlText?: typeof decodeXmlText;
}

/** All that goes into one call. */
export interface Call {
  readonly definition: AngularDefinition;
  readonly operation: AngularOperation;
  readonly config: Config<object>;
  readonly args: Arguments;
  readonly options: ResourceOptions;
  /** Whether the backend is the one over `fetch`, which overlooks byte order marks, and in Angular 20 charsets. */
  readonly usesFetch: boolean;
  /** For an event stream that connects again. */
  readonly reconnection?: Reconnection;
}

export function toHttpRequest(
  call: Call,
  credentials: readonly PlacedCredential[],
): HttpRequest<unknown> {
  const { definition, operation, config, args, options } = call;
  const baseUrl = baseUrlOf(config, options);
  const {
    url,
    headers: own,
    body,
  } = encodeRequest(definition, operation, baseUrl, args, credentials);
  let headers = new HttpHeaders();
  const resumed = { 'last-event-id': call.reconnection?.lastEventId };
  for (const layer of [acceptHeader(operation), config.headers, own, options.headers, resumed]) {
    const given = layer instanceof HttpHeaders ? layer : headersOf(layer);
    for (const name of given.keys()) headers = headers.set(name, given.getAll(name) ?? []);
  }
  const responses = Object.values(operation.responses);
  const kinds = responses.flatMap(({ content = {} }) => Object.values(content).map(({ as }) => as));
  const isStream = kinds.some(isItemStream);
  const readsBytes =
    call.usesFetch && operation.responseType === 'text' && !isStream && kinds.some(Boolean);
  const responseType = readsBytes ? 'arraybuffer' : (operation.responseType ?? 'json');
  // The cache keeps the URL and the body in the page, and of the headers only those that it is told.
  const isShareable =
    credentials.length === 0 &&
    (operation.method === 'GET' || operation.method === 'HEAD') &&
    // Older versions lose a body of bytes on the way.
    (!readsBytes || Number(VERSION.major) >= 22);
  const includeHeaders = [
    'content-type',
    ...(kinds.includes('binary') ? ['content-disposition'] : []),
    ...responses.flatMap((response) => Object.keys(response.headers ?? {})),
  ];

  return new HttpRequest(operation.method, url, bodyFor(body, call), {
    headers: own['content-type'] === '' ? headers.delete('content-type') : headers,
    responseType,
    reportProgress:
      isStream ||
      !!(options.reportProgress || options.onUploadProgress || options.onDownloadProgress),
    withCredentials: options.withCredentials ?? config.withCredentials ?? false,
    transferCache: options.transferCache ?? (isShareable && { includeHeaders }),
    ...(options.context && { context: options.context }),
    ...(wantsRedirect(operation, credentials) && { redirect: 'manual' }),
  });
}

export function baseUrlOf(
  { baseUrl }: Config<object>,
  options: ResourceOptions,
): string | undefined {
  return options.baseUrl ?? (typeof baseUrl === 'function' ? baseUrl() : baseUrl);
}

function headersOf(record: object | undefined): HttpHeaders {
  const pairs = Object.entries(record ?? {}).filter(([, value]) => isPresent(value));
  return new HttpHeaders(Object.fromEntries(pairs));
}

/** A JSON object stays one, as interceptors and tests expect, unless it may have a `bigint` in it. */
function bodyFor(body: EncodedBody | undefined, { definition, args }: Call): unknown {
  if (body instanceof Uint8Array) return new Blob([body as Uint8Array<ArrayBuffer>]);
  const isPlain =
    typeof args.body === 'object' && args.body !== null && !definition.values?.parseJson;
  return isPlain && body === JSON.stringify(args.body) ? args.body : (body ?? null);
}
