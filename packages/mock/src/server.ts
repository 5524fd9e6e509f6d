import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import type { Api, ApiDocument, Diagnostic } from '@gen/core';
import { readEvents } from '@gen/runtime/body/events';
import { readForm } from '@gen/runtime/body/form';
import { readLines } from '@gen/runtime/body/lines';
import { readMultipart } from '@gen/runtime/body/multipart';
import { xmlBodies } from '@gen/runtime/body/xml';
import type { Fields } from '@gen/runtime/data';
import { int64 } from '@gen/runtime/int64/int64';
import { Samples } from '@gen/runtime/mock/samples';
import { settle } from '@gen/runtime/mock/settle';
import { writeReply } from '@gen/runtime/node/reply';
import { NodeRequest } from '@gen/runtime/node/request';
import { temporarySpool } from '@gen/runtime/node/spool';
import { Exchange } from '@gen/runtime/server/exchange';
import type { Limits } from '@gen/runtime/http/limits';
import { nearest } from '@gen/runtime/http/nearest';
import type { Reply, Result } from '@gen/runtime/server/message';
import { ApiServer, notFound } from '@gen/runtime/server/server';
import { Answers } from './answers.ts';
import type { FactoryOptions, OperationInfo } from './factory.ts';
import { readFixtures } from './fixtures.ts';
import { PREFERENCE_KEYS, readPreferences } from './preferences.ts';
import { readSource } from './source.ts';

export interface MockOptions extends Omit<FactoryOptions, 'xml'> {
  /** A folder of JSON fixtures. */
  readonly fixtures?: string;
  /** Whether each answer is made anew, without the description's examples. */
  readonly dynamic?: boolean;
  /** Milliseconds to wait before each answer. */
  readonly delay?: number;
  /** Comes before every path. The default is the path of the description's first server. */
  readonly prefix?: string;
  /** With `bigint`, an `int64` or a `uint64` past 2^53 is no refusal. */
  readonly int64?: 'number' | 'bigint';
  /** Answers a query key that is no parameter, API key or preference with a 400. */
  readonly refuseUnknownQuery?: boolean;
  readonly limits?: Partial<Limits>;
  /** Gets a line for each request, and for each warning. */
  readonly log?: (line: string) => void;
}

export interface MockServer {
  /** For `createServer` of `node:http`. */
  readonly listener: (request: IncomingMessage, response: ServerResponse) => void;
  /** With the prefix in their paths. */
  readonly routes: readonly OperationInfo[];
  readonly warnings: readonly Diagnostic[];
  /** The files and folders that it was made from. */
  readonly inputs: readonly string[];
}

const BODY_READERS = {
  form: readForm,
  multipart: readMultipart,
  xml: xmlBodies,
  lines: readLines,
  events: readEvents,
  eventData: readEvents,
};

/** It throws a `DescriptionError` if the description, the context or a fixture can't be used. */
export async function createMockServer(
  spec: string | Api | ApiDocument,
  options: MockOptions = {},
): Promise<MockServer> {
  const { log = () => {}, cwd = process.cwd(), prefix, limits } = options;
  const source = await readSource(spec, options);
  const samples = new Samples(source.data);
  const validators = {
    request: samples.sampler('request').validator,
    response: samples.sampler('response').validator,
  };
  const { fixtures, inputs } =
    options.fixtures === undefined
      ? { fixtures: new Map(), inputs: [] }
      : readFixtures(options.fixtures, cwd, source, validators);
  const answers = new Answers(samples, {
    ...options,
    context: source.context,
    fixtures,
    warn: log,
  });
  const server = new ApiServer(
    {
      ...source.data,
      bodyReaders: BODY_READERS,
      inflatesRawBodies: true,
      ...(source.hasTables && { nearest }),
      ...(options.int64 === 'bigint' && { int64 }),
    },
    {
      ...(prefix !== undefined && { prefix }),
      ...(limits && { limits }),
      refuseUnknownQuery: options.refuseUnknownQuery ?? false,
      mock: { respond: (operation) => samples.result(operation), principalOf: () => ({}) },
    },
    {
      authenticators: undefined,
      spool: temporarySpool,
      ownQueryKeys: PREFERENCE_KEYS,
      toRefusal: () => undefined,
      log: (error) => log(String(error)),
    },
  );

  async function reply(request: NodeRequest): Promise<Reply> {
    const exchange = server.open(request) ?? notFound();
    if (!(exchange instanceof Exchange)) return server.refuse(exchange, request, undefined);
    const { operation, querystring } = exchange;
    return exchange.respond(async (parts: Fields): Promise<Result> => {
      const preferences = readPreferences(request.header('prefer'), querystring);
      const result = answers.for(
        operation,
        await settle(parts, fixtures.has(operation)),
        preferences,
        request.header('accept'),
      );
      const { delay = options.delay } = preferences;
      if (delay) await setTimeout(delay, undefined, { signal: request.signal() });
      return result;
    }, undefined);
  }

  async function serve(message: IncomingMessage, response: ServerResponse): Promise<void> {
    const request = new NodeRequest(message, response, message.url ?? '/', () => undefined);
    const answer = preflight(request) ?? (await reply(request));
    writeReply(response, withCors(answer, request.header('origin')), request);
    // The query is left out, since a key may be in it.
    log(`${request.method} ${request.url.split('?', 1)[0]} ${answer.status}${detailOf(answer)}`);
  }

  return {
    listener: (message, response) => void serve(message, response).catch(() => response.destroy()),
    routes: source.operations.map(({ id, operation }) => ({
      id,
      method: operation.method,
      path: (server.placesOf(operation)[0]?.path ?? '') + operation.path,
    })),
    warnings: source.warnings,
    inputs: [...source.inputs, ...inputs],
  };
}

function preflight(request: NodeRequest): Reply | undefined {
  const method = request.header('access-control-request-method');
  if (request.method !== 'OPTIONS' || method === undefined) return undefined;
  const headers = {
    'access-control-allow-methods': method,
    'access-control-allow-headers': request.header('access-control-request-headers') ?? '*',
  };
  return { status: 204, headers, body: undefined };
}

function withCors(reply: Reply, origin: string | undefined): Reply {
  if (origin === undefined) return reply;
  const cors = {
    'access-control-allow-origin': origin,
    'access-control-allow-credentials': 'true',
    'access-control-expose-headers': Object.keys(reply.headers).join(', ') || '*',
    vary: ['Origin', reply.headers['vary'] ?? []].flat().join(', '),
  };
  return { ...reply, headers: { ...reply.headers, ...cors } };
}

function detailOf({ headers, body }: Reply): string {
  if (headers['content-type'] !== 'application/problem+json' || typeof body !== 'string') return '';
  const { detail } = (JSON.parse(body) ?? {}) as { detail?: unknown };
  return typeof detail === 'string' ? ` ${detail}` : '';
}
