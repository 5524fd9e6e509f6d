import type { Visit, Feature } from '../server/feature.ts';
import type { Reply } from '../server/message.ts';

export type { Feature, Visit } from '../server/feature.ts';

/** A `GET` beside the API. A path in the description wins over it. */
export function extraRoute(
  path: string,
  answer: (visit: Visit) => Reply | Promise<Reply> | undefined,
): Feature {
  return {
    answer: (visit) =>
      visit.path === path &&
      /^(GET|HEAD)$/.test(visit.request.method) &&
      visit.described().size === 0
        ? answer(visit)
        : undefined,
  };
}

export function ok(
  contentType: string,
  body: string | Uint8Array,
  headers: Reply['headers'] = {},
): Reply {
  return {
    status: 200,
    headers: { 'content-type': contentType, 'cache-control': 'no-cache', ...headers },
    body,
  };
}
