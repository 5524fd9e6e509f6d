import { HttpHeaders, HttpRequest } from '@angular/common/http';
import type { PlacedCredential } from '@gen/runtime/client/credentials';
import type { Arguments, ClientDefinition, EncodedBody } from '@gen/runtime/client/operation';
import { acceptHeader, encodeRequest, wantsRedirect } from '@gen/runtime/client/request';
import { isItemStream } from '@gen/runtime/operation';
import type { AngularOperation, Config, ResourceOptions } from './options.ts';

/** All that goes into one call. */
export interface Call {
  readonly definition: ClientDefinition;
  readonly operation: AngularOperation;
  readonly config: Config<object>;
  readonly args: Arguments;
  readonly options: ResourceOptions;
}

export function toHttpRequest(
  call: Call,
  credentials: readonly PlacedCredential[],
): HttpRequest<unknown> {
  const { definition, operation, config, args, options } = call;
  const baseUrl =
    options.baseUrl ?? (typeof config.baseUrl === 'function' ? config.baseUrl() : config.baseUrl);
  const {
    url,
    headers: own,
    body,
  } = encodeRequest(definition, operation, baseUrl, args, credentials);
  let headers = new HttpHeaders();
  for (const layer of [acceptHeader(operation), config.headers, own, options.headers]) {
    const given = layer instanceof HttpHeaders ? layer : new HttpHeaders(layer);
    for (const name of given.keys()) headers = headers.set(name, given.getAll(name) ?? []);
  }
  const responses = Object.values(operation.responses);
  const isStream = responses.some(({ content = {} }) =>
    Object.values(content).some(({ as }) => isItemStream(as)),
  );
  // The cache keeps the URL and the body in the page, and of the headers only those that it is told.
  const isShareable =
    credentials.length === 0 && (operation.method === 'GET' || operation.method === 'HEAD');
  const includeHeaders = [
    'content-type',
    ...responses.flatMap((response) => Object.keys(response.headers ?? {})),
  ];

  return new HttpRequest(operation.method, url, bodyFor(body, call), {
    headers: body instanceof FormData ? headers.delete('content-type') : headers,
    responseType: operation.responseType ?? 'json',
    reportProgress:
      isStream ||
      !!(options.reportProgress || options.onUploadProgress || options.onDownloadProgress),
    withCredentials: options.withCredentials ?? config.withCredentials ?? false,
    transferCache: options.transferCache ?? (isShareable && { includeHeaders }),
    ...(options.context && { context: options.context }),
    ...(wantsRedirect(operation, credentials) && { redirect: 'manual' }),
  });
}

/** A JSON object stays one, as interceptors and tests expect, unless it may have a `bigint` in it. */
function bodyFor(body: EncodedBody | undefined, { definition, args }: Call): unknown {
  if (body instanceof Uint8Array) return new Blob([body as Uint8Array<ArrayBuffer>]);
  const isPlain =
    typeof args.body === 'object' && args.body !== null && !definition.values?.parseJson;
  return isPlain && body === JSON.stringify(args.body) ? args.body : (body ?? null);
}
