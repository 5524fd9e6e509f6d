import { DEFAULT_LIMITS } from '../http/limits.ts';
import type { Int64 } from '../int64/int64.ts';
import { lenientWidening } from '../int64/widening.ts';
import { stringifyJson } from '../json.ts';
import { isItemStream } from '../operation.ts';
import { SchemaGraph } from '../schema/graph.ts';
import type { Schemas } from '../schema/schema.ts';
import { Shaper } from '../schema/shaper.ts';
import { Validator } from '../schema/validator.ts';
import { chunksOf, mapItems, toReadableStream, type Items } from '../streams.ts';
import type { Arguments, ClientDefinition, ClientOperation, Values } from './operation.ts';
import { given } from './options.ts';
import { safeIntegers } from './safe-integers.ts';
import { call, type CallOptions, type Middleware, type TransportOptions } from './transport.ts';

/** The options of one delivery. A redirect is never followed. */
export interface DeliveryOptions<Auth> extends Omit<
  CallOptions,
  'redirect' | 'baseUrl' | 'reconnect'
> {
  /** The credentials that the receiver asks for, by scheme. */
  readonly auth?: Auth | undefined;
}

export interface SenderOptions<Auth> extends Omit<TransportOptions, 'redirect' | 'baseUrl'> {
  readonly auth?: Auth | undefined;
}

export type Send<Auth> = <Result>(
  operation: ClientOperation,
  url: string | URL,
  args?: Arguments,
  options?: DeliveryOptions<Auth>,
) => Promise<Result>;

const DEFAULT_TIMEOUT_MS = 10_000;

export function createSender<Auth extends object>(
  {
    schemas,
    int64,
    withDates = (values) => values,
    ...definition
  }: ClientDefinition & {
    readonly schemas: Schemas;
    readonly int64?: Int64;
    readonly withDates?: (values: Values) => Values;
  },
  { middleware = [], ...defaults }: SenderOptions<Auth>,
): Send<Auth> {
  // These requests come from the API's owner, so they hide what its responses hide.
  const validator = new Validator(new SchemaGraph(schemas), 'response');
  const concealer = new Shaper(validator, { defaults: false });
  const values = withDates({
    outgoing: ({ as, schema = {} }, body) =>
      isItemStream(as)
        ? mapItems(body as Items, (item) => concealer.shape(schema, item))
        : concealer.shape(schema, body),
    ...(int64
      ? {
          parseJson: int64.parseJson,
          stringifyJson,
          incoming: ({ schema = {} }, value) =>
            int64.widen([schema], value, lenientWidening(validator)),
        }
      : safeIntegers),
  });

  return async (operation, url, args, { auth = defaults.auth, ...options } = {}) => {
    const { protocol, href } = new URL(url);
    if (protocol !== 'http:' && protocol !== 'https:')
      throw new TypeError('A webhook needs an HTTP address.');
    const config = {
      timeout: DEFAULT_TIMEOUT_MS,
      ...given(defaults),
      ...(auth && { auth }),
      baseUrl: href.replace(/#.*/, ''),
      middleware: [...middleware, limitAnswer],
    };
    return await call({ ...definition, values }, config, operation, args, {
      ...options,
      redirect: 'manual',
    });
  };
}

/** The receiver is somebody else's server, and must not be able to fill this one's memory. */
const limitAnswer: Middleware = async (request, next) => {
  const response = await next(request);
  if (!response.body) return response;
  let size = 0;
  const counted = mapItems(chunksOf(response.body), (chunk) => {
    size += (chunk as Uint8Array).length;
    if (size > DEFAULT_LIMITS.bodyBytes) throw new RangeError('The answer is larger than 8 MiB.');
    return chunk as Uint8Array;
  });
  return new Response(toReadableStream(counted), response);
};
