import type { Feature } from '../server/feature.ts';

/** Takes a request's id from a header, or makes one, and returns it in the same header. */
export function requestId({ header = 'x-request-id' }: { readonly header?: string } = {}): Feature {
  const name = header.toLowerCase();
  return {
    begin(visit) {
      const sent = visit.request.header(name) ?? '';
      visit.id = visit.headers[name] = /^[\w.:=+/@-]{1,200}$/.test(sent)
        ? sent
        : crypto.randomUUID();
    },
  };
}
