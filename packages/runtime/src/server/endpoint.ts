import type { Fields } from '../data.ts';
import type { ParameterSource } from '../decode/parameter.ts';
import type { Limits } from '../http/limits.ts';
import type { Operation } from '../operation.ts';
import type { Shaper } from '../schema/shaper.ts';
import type { BodyStep } from './body.ts';
import { asDeclared } from './declared.ts';
import type { Handler } from './handlers.ts';
import type { Marks } from './marks.ts';
import type { ServerOptions } from './options.ts';
import type { Refusals } from './refusals.ts';
import { conceal, type XmlWriter } from './reply.ts';
import type { ResponseCheck } from './response-check.ts';
import type { SecuritySetup } from './security.ts';

/** An operation, prepared for serving. It has no step for what the operation does not use. */
export interface Endpoint extends Pick<ServerOptions<never, never>, 'mock' | 'cache'> {
  readonly timeout: number | undefined;
  readonly operation: Operation;
  readonly limits: Limits;
  readonly security: SecuritySetup;
  readonly marks: Marks;
  readonly concealer: Shaper;
  readonly checkResponse: ResponseCheck | undefined;
  readonly writeXml: XmlWriter | undefined;
  readonly refusals: Refusals;
  readonly around: ServerOptions<never, never>['around'];
  readonly readParameters: ((source: ParameterSource, request: Fields) => void) | undefined;
  readonly readBody: BodyStep | undefined;
  /** Whether the handler may get its body as a stream. */
  readonly streamsBody: boolean;
}

/** The user's handler, behind what its operation puts before it. Most operations have nothing there. */
export function handlerOf(
  { operation, cache, concealer }: Endpoint,
  given: Handler,
  request: Pick<ParameterSource, 'header'>,
): Handler {
  const own = operation.declared ? asDeclared(given, operation) : given;
  if (!cache || !operation.cacheSeconds) return own;
  return cache(own, {
    operation,
    accept: request.header('accept'),
    conceal: (result) => conceal(operation, result, concealer),
  });
}
