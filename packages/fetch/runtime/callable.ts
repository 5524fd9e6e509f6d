import type { Arguments, ClientDefinition, ClientOperation } from '@gen/runtime/client/operation';
import { urlOf } from '@gen/runtime/client/request';
import {
  bodyOf,
  type AnyResult,
  type CallArguments,
  type Promising,
  type UrlArguments,
  type WithResponse,
} from '@gen/runtime/client/result';
import { call, type CallOptions, type TransportOptions } from '@gen/runtime/client/transport';

/** One operation by itself. A bundle has only those that are used. */
export interface Callable<Config, Request, Result> {
  (config: Config, ...args: CallArguments<Request, CallOptions>): Promise<WithResponse<Result>>;
  /** Where the call would go. It has no credential in it. */
  url(config: Config, ...args: UrlArguments<Request>): string;
}

/** `Made` is the `Callable` that its caller declares. */
export function callable<Made>(
  operation: ClientOperation,
  definition: () => ClientDefinition = () => ({}),
): Made {
  const send = (
    config: TransportOptions,
    request?: Arguments,
    options?: CallOptions,
  ): Promise<unknown> => call(definition(), config, operation, request, options);
  send.url = (config: TransportOptions, request?: Arguments, options?: CallOptions): string =>
    urlOf(definition(), operation, options?.baseUrl ?? config.baseUrl, request);
  return send as Made;
}

export function promising(
  operation: unknown,
  config: unknown,
  options: CallOptions = {},
): Promising {
  const send = operation as (...args: unknown[]) => Promise<AnyResult>;
  return async (request, signal) => {
    const own = options.signal;
    const either = own && signal ? AbortSignal.any([own, signal]) : (own ?? signal);
    return bodyOf(await send(config, request, { ...options, signal: either }));
  };
}
