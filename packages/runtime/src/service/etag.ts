import type { Feature } from '../server/feature.ts';

/** `hash` of `node:crypto`. */
export type Hash = (
  algorithm: 'sha256',
  data: string | Uint8Array,
  encoding: 'base64url',
) => string;

/**
 * Gives each 200 of a `GET` an `ETag`, and answers 304 where the caller has that already. A handler's own
 * tag is kept. A stream gets none, since it would have to be read to its end first.
 */
export function etag(hash: Hash): Feature {
  return {
    reply({ request }, reply) {
      const { status, headers, body } = reply;
      if (status !== 200 || !/^(GET|HEAD)$/.test(request.method)) return reply;
      const isWhole = typeof body === 'string' || body instanceof Uint8Array;
      // It is weak, since it stays the same when the body is compressed.
      const tag =
        headers['etag'] ??
        (isWhole ? `W/"${hash('sha256', body, 'base64url').slice(0, 27)}"` : undefined);
      if (tag === undefined) return reply;
      if (!isAmong(String(tag), request.header('if-none-match')))
        return { ...reply, headers: { ...headers, etag: tag } };

      if (!isWhole)
        void body?.[Symbol.asyncIterator]()
          .return?.()
          .catch(() => {});
      const kept = Object.entries(headers).filter(
        ([name]) => !/^content-(type|length|encoding|language)$/.test(name),
      );
      return { status: 304, headers: { ...Object.fromEntries(kept), etag: tag }, body: undefined };
    },
  };
}

function isAmong(tag: string, list: string = ''): boolean {
  return (
    list.trim() === '*' || (list.match(/"[^"]*"/g)?.includes(tag.replace(/^W\//, '')) ?? false)
  );
}
