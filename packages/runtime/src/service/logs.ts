import { memoize, type Fields } from '../data.ts';
import { responseFor, type Operation } from '../operation.ts';
import { extractCredential } from '../server/credentials.ts';
import type { Exchange } from '../server/exchange.ts';
import type { ApiDefinition } from '../server/server.ts';
import type { Feature, Visit } from './feature.ts';
import { MASKED, Masker } from './masker.ts';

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
      masker.secrets = [];
      const route = operation ?? [...visit.described().values()][0];
      const hidesPath = route?.parameters?.some(
        (one) => one.in === 'path' && (masksPath || masker.isSecret(one)),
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
      if (error !== undefined) line['error'] = describe(error, secretsOf(visit, masker));
      logger[hasFailed ? 'error' : 'info'](line, 'request');
    },
  };
}

function messagesOf(
  { operation, received, result }: Exchange,
  masker: Masker,
  bodies: boolean,
): Fields {
  const request = masker.parameters(operation, received);
  if (!bodies) return { request };
  return {
    request: { ...request, body: masker.body(operation.body?.content, received['body']) },
    response: result && {
      body: masker.body(responseFor(operation, result.status)?.content, result.body),
    },
  };
}

function secretsOf({ api, exchange }: Visit, masker: Masker): string[] {
  if (!exchange) return [];
  masker.body(exchange.operation.body?.content, exchange.received['body']);
  const credentials = Object.values(api.securitySchemes ?? {}).flatMap((scheme) => {
    try {
      return Object.values(extractCredential(scheme, exchange) ?? {}) as string[];
    } catch {
      // A query that passes a limit was never read, and so is in no error.
      return [];
    }
  });
  // A very short one would match all over the text.
  return [...masker.secrets, ...credentials].filter((secret) => secret.length > 3);
}

/** Only its text, since an error's other fields may hold a whole request. */
function describe(error: unknown, secrets: readonly string[], depth: number = 0): Fields {
  const clear = (text: string): string =>
    secrets.reduce((rest, secret) => rest.replaceAll(secret, MASKED), text);
  if (!(error instanceof Error)) return { message: clear(String(error)) };
  return {
    type: error.name,
    message: clear(error.message),
    stack: clear(error.stack ?? ''),
    cause:
      error.cause === undefined || depth > 4
        ? undefined
        : describe(error.cause, secrets, depth + 1),
  };
}
