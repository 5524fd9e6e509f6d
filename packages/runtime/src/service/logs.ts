import { memoize, type Fields } from '../data.ts';
import { MASKED } from '../masking.ts';
import { responseFor, type Operation } from '../operation.ts';
import type { Exchange } from '../server/exchange.ts';
import type { Feature } from '../server/feature.ts';
import { maskedError } from '../server/masked-error.ts';
import { eraserFor } from '../server/request-secrets.ts';
import type { ApiDefinition } from '../server/server.ts';
import { Masker } from './masker.ts';

/** The little of pino that is used. */
export interface Logger {
  info(fields: object, message: string): void;
  error(fields: object, message: string): void;
  child(bindings: Fields, options: { redact: { paths: string[]; censor: string } }): Logger;
}

export interface LogOptions {
  /** Whether to log bodies. The default is no. */
  readonly bodies?: boolean;
  /** More to mask, as paths into the line, such as `request.body.cards[*].number`. */
  readonly mask?: readonly string[];
  /** URL paths that get no line, unless they fail. */
  readonly skip?: readonly string[];
}

/** One line for each request. Credentials, cookies, `writeOnly` values and passwords are masked. */
export function logs(
  base: Logger,
  { bodies = false, mask = [], skip = [] }: LogOptions = {},
): Feature {
  const paths = mask.map((path) => path.replace(/^\$\./, ''));
  const logger = paths.length === 0 ? base : base.child({}, { redact: { paths, censor: MASKED } });
  const masksPath = paths.some((path) => /^request(\.path|\.\*|$)/.test(path));
  const maskerOf = memoize((api: ApiDefinition) => new Masker(api));

  return {
    logsErrors: true,
    end(visit, status) {
      const { api, id, request, operation, exchange, error, startedAt } = visit;
      const hasFailed = error !== undefined || status === 500;
      if (!hasFailed && skip.includes(visit.path)) return;
      const masker = maskerOf(api);
      const route = operation ?? [...visit.described().values()][0];
      const hidesPath = route?.parameters?.some(
        (one) => one.in === 'path' && (masksPath || masker.marks.holdsSecret(one.schema)),
      );
      const line: Fields = {
        requestId: id,
        method: request.method,
        path: hidesPath ? visit.prefix + (route as Operation).path : visit.path,
        operation: operation?.name,
        status,
        ms: Math.round((performance.now() - startedAt) * 10) / 10,
        ...(exchange && messagesOf(exchange, masker, bodies)),
      };
      if (error !== undefined)
        line['error'] = describe(
          maskedError(error, () => eraserFor(request, exchange, masker.marks)),
        );
      logger[hasFailed ? 'error' : 'info'](line, 'request');
    },
  };
}

function messagesOf(exchange: Exchange, masker: Masker, bodies: boolean): Fields {
  const { operation, received, result } = exchange;
  const request = masker.parameters(exchange);
  if (!bodies) return { request };
  return {
    request: { ...request, body: masker.body(operation.body?.content, received['body']) },
    response: result && {
      body: masker.body(responseFor(operation, result.status)?.content, result.body),
    },
  };
}

/** Only its text, since an error's other fields may hold a whole request. */
function describe(error: unknown): Fields {
  if (!(error instanceof Error)) return { message: error };
  const { name, message, stack, cause, errors } = error as Error & { errors?: unknown };
  return {
    type: name,
    message,
    stack,
    cause: cause === undefined ? undefined : describe(cause),
    errors: Array.isArray(errors) ? errors.map(describe) : undefined,
  };
}
