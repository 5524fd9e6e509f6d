import { closest, type Api, type ApiDocument } from '@gen/core';
import { xmlBodies } from '@gen/runtime/body/xml';
import { chooseMediaType } from '@gen/runtime/media-choice';
import { defaultMediaType } from '@gen/runtime/media-type';
import { encodeSample, toRequest } from '@gen/runtime/mock/requests';
import { Samples } from '@gen/runtime/mock/samples';
import type { Choices } from '@gen/runtime/mock/values';
import { responseFor, type Contents, type Operation } from '@gen/runtime/operation';
import { placesIn } from '@gen/runtime/server/places';
import { Router, splitTarget } from '@gen/runtime/server/router';
import { operationNamed, readSource, type Source, type SourceOptions } from './source.ts';

export interface FactoryOptions extends SourceOptions {
  /** The same seed gives the same data. */
  readonly seed?: string | number;
  /** With `typed`, an XML body is the value that it stands for. By default it is the document's bytes. */
  readonly xml?: 'bytes' | 'typed';
}

/** An operation's id; `GET /pets/{petId}` or `GET /pets/7`; the same in parts; or a `Request`. */
export type Selector = string | { readonly method: string; readonly path: string } | Request;

export interface SampleOptions {
  readonly seed?: string | number;
  /** Values by property name, such as `name` or `owner.name`. It throws if one fits no property of its name. */
  readonly replace?: Readonly<Record<string, unknown>>;
  /** The name of one of the description's examples. */
  readonly example?: string;
  /** Whether to pass over examples and defaults. */
  readonly dynamic?: boolean;
  /** One of the declared media types. The default is JSON, or else the first. */
  readonly contentType?: string;
  /** For a response. The default is the status that a mock answers with. */
  readonly status?: number;
}

export interface OperationInfo {
  /** Its `operationId`, or else the name that Gen gives it. */
  readonly id: string;
  readonly method: string;
  /** Such as `/pets/{petId}`. */
  readonly path: string;
}

export interface SampleRequest {
  readonly method: string;
  /** Filled and escaped, after the API's base path. */
  readonly path: string;
  /** The path with its query. */
  readonly url: string;
  /** As values, by name. */
  readonly query: Readonly<Record<string, unknown>>;
  /** As they are sent, with cookies, the content type and a made-up credential. */
  readonly headers: Readonly<Record<string, string>>;
  /** A value: bytes for binary content, and a list for a stream. */
  readonly body: unknown;
  /** The body as it is sent. */
  readonly payload: string | Uint8Array | FormData | undefined;
  /** The whole request. `fetch` allows no body with a GET, so there it is left out. */
  toRequest(origin?: string): Request;
}

export interface SampleResponse {
  readonly status: number;
  /** As values, by name. */
  readonly headers: Readonly<Record<string, unknown>>;
  readonly contentType: string | undefined;
  readonly body: unknown;
}

/** Makes an API's requests and responses. Each method throws if no value satisfies a schema, and names that schema. */
export interface Factory {
  readonly operations: readonly OperationInfo[];
  request(operation: Selector, options?: SampleOptions): SampleRequest;
  response(operation: Selector, options?: SampleOptions): SampleResponse;
  requestBody(operation: Selector, options?: SampleOptions): unknown;
  responseBody(operation: Selector, options?: SampleOptions): unknown;
}

/** `spec` is a file, a URL, a description as an object, or an IR. It throws a `DescriptionError` if that can't be used. */
export async function createFactory(
  spec: string | Api | ApiDocument,
  options: FactoryOptions = {},
): Promise<Factory> {
  const source = await readSource(spec, options);
  const samples = new Samples(source.data);
  const find = finder(source);
  const withDocument = <Message extends { contentType?: string; body?: unknown }>(
    message: Message,
    contents: Contents = {},
  ): Message => {
    const { contentType = defaultMediaType(contents) ?? '', body } = message;
    const { as, schema = {} } = contents[chooseMediaType(contents, contentType) ?? ''] ?? {};
    if (as !== 'xml' || options.xml === 'typed' || body instanceof Uint8Array) return message;
    const document = xmlBodies.write(samples.sampler('request').validator.graph, schema, body);
    return { ...message, body: new TextEncoder().encode(document) };
  };
  const choicesOf = (given: SampleOptions | undefined): Choices => ({
    seed: options.seed ?? '',
    ...given,
    context: source.context,
    takesDocuments: options.xml !== 'typed',
  });
  const assertExample = (
    operation: Operation,
    contents: readonly object[],
    example: string | undefined,
  ): void => {
    const names = contents.flatMap((content) =>
      Object.keys((content as { examples?: object }).examples ?? {}),
    );
    if (example !== undefined && !names.includes(example))
      throw new RangeError(
        `${operation.name} has no example "${example}". It has: ${[...new Set(names)].join(', ') || 'none'}.`,
      );
  };
  const valuesOf = (
    operation: Operation,
    given: SampleOptions | undefined,
  ): ReturnType<Samples['request']> => {
    assertExample(
      operation,
      [...(operation.parameters ?? []), ...Object.values(operation.body?.content ?? {})],
      given?.example,
    );
    return withDocument(samples.request(operation, choicesOf(given)), operation.body?.content);
  };

  const response: Factory['response'] = (selector, given) => {
    const operation = find(selector);
    assertExample(
      operation,
      Object.values(operation.responses).flatMap(({ content = {} }) => Object.values(content)),
      given?.example,
    );
    const result = samples.result(operation, choicesOf(given));
    const { content = {} } = responseFor(operation, result.status) ?? {};
    const { status, headers = {}, contentType, body } = withDocument(result, content);
    return {
      status,
      headers: { ...headers },
      contentType: contentType ?? defaultMediaType(content),
      body,
    };
  };
  return {
    operations: source.operations.map(({ id, operation: { method, path } }) => ({
      id,
      method,
      path,
    })),
    request(selector, given) {
      const operation = find(selector);
      const { method } = operation;
      const values = valuesOf(operation, given);
      const encoded = encodeSample(
        { ...source.data, bodyReaders: { xml: xmlBodies } },
        operation,
        values,
      );
      const { url, headers } = encoded;
      return {
        method,
        path: url.split('?', 1)[0] as string,
        url,
        query: { ...values.query },
        headers,
        body: values.body,
        payload: encoded.body as SampleRequest['payload'],
        toRequest: (origin) => toRequest(method, encoded, origin),
      };
    },
    response,
    requestBody: (selector, given) => valuesOf(find(selector), given).body,
    responseBody: (selector, given) => response(selector, given).body,
  };
}

function finder(source: Source): (selector: Selector) => Operation {
  const operations = source.operations.map(({ operation }) => operation);
  let routers: Router[] | undefined;
  const route = (method: string, path: string): Operation => {
    const declared = operations.find(
      (operation) => operation.method === method && operation.path === path,
    );
    routers ??= [placesIn(source.data, undefined), ''].map(
      (prefix) => new Router(operations, prefix),
    );
    const [matched] = routers
      .map((router) => router.match(method, splitTarget(path, 0).path))
      .flatMap((match) => (match && 'operation' in match ? match.operation : []));
    const operation = declared ?? matched;
    if (!operation) throw new RangeError(`No operation is at ${method} ${path}.`);
    return operation;
  };
  return (selector) => {
    if (typeof selector !== 'string')
      return route(
        selector.method.toUpperCase(),
        'path' in selector ? selector.path : selector.url,
      );
    const named = operationNamed(source, selector);
    const [, method, path] = /^(\S+) +(\/.*)$/.exec(selector) ?? [];
    if (named || (method && path))
      return named ?? route((method as string).toUpperCase(), path as string);
    const near = closest(
      selector,
      source.operations.map(({ id }) => id),
    );
    throw new RangeError(
      `There is no operation "${selector}".${near === undefined ? '' : ` Did you mean "${near}"?`}`,
    );
  };
}
