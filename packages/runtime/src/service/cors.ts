import type { Operation } from '../operation.ts';
import type { Feature, Visit } from '../server/feature.ts';

export interface CorsOptions {
  /** Such as `https://app.example.com`, or `*` for all. With none, CORS is off. */
  readonly origins: readonly string[] | undefined;
  /** Whether browsers may send cookies. That never holds for `*`. */
  readonly credentials?: boolean;
  /** Request headers to allow beside those of the description. */
  readonly headers?: readonly string[];
}

/** Lets pages from other origins use the methods and the headers that the description has. */
export function cors({ origins = [], credentials = false, headers = [] }: CorsOptions): Feature {
  const allowed = new Set(
    origins.map((origin) => origin.trim().replace(/\/$/, '')).filter(Boolean),
  );
  if (allowed.size === 0) return {};
  return {
    begin({ request, operation, headers: sent }) {
      const origin = request.header('origin') ?? '';
      sent['vary'] = 'Origin';
      if (origin === '' || !(allowed.has(origin) || allowed.has('*'))) return;
      sent['access-control-allow-origin'] = allowed.has(origin) ? origin : '*';
      if (credentials && allowed.has(origin)) sent['access-control-allow-credentials'] = 'true';
      const declared = Object.values(operation?.responses ?? {}).flatMap((one) =>
        Object.keys(one.headers ?? {}),
      );
      sent['access-control-expose-headers'] = listOf([
        ...declared,
        'www-authenticate',
        'x-request-id',
      ]);
    },

    answer(visit) {
      const method = visit.request.header('access-control-request-method');
      if (visit.request.method !== 'OPTIONS' || method === undefined) return undefined;
      const operations = visit.described();
      if (operations.size === 0 || !visit.headers['access-control-allow-origin']) return undefined;
      const operation = operations.get(method);
      return {
        status: 204,
        headers: {
          'access-control-allow-methods': [...operations.keys()].join(', '),
          'access-control-allow-headers': listOf([
            ...(operation ? headersOf(operation, visit) : []),
            ...headers,
            'x-request-id',
          ]),
          'access-control-max-age': '600',
        },
        body: undefined,
      };
    },
  };
}

function headersOf({ parameters = [], security = [], body }: Operation, { api }: Visit): string[] {
  const schemes = security
    .flatMap(Object.keys)
    .flatMap((name) => api.securitySchemes?.[name] ?? []);
  return [
    ...parameters.filter((one) => one.in === 'header').map(({ name }) => name),
    ...schemes.flatMap((scheme) =>
      scheme.type !== 'apiKey' ? 'authorization' : scheme.in === 'header' ? scheme.name : [],
    ),
    ...(body ? ['content-type'] : []),
    'accept',
  ];
}

/** A description may have a name that no header can have. */
function listOf(names: readonly string[]): string {
  return [...new Set(names.map((name) => name.toLowerCase()))]
    .filter((name) => /^[\w!#$%&'+.^`|~-]+$/.test(name))
    .join(', ');
}
