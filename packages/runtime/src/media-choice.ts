import { memoize } from './data.ts';
import { essenceOf, matchMediaType, type Contents } from './media-type.ts';

const PARAMETER = /;\s*([^\s;="]+)=(?:"((?:[^"\\]|\\.){0,1024})"|([^\s;]*))/g;

/** A media type's parameters, in lower case and without quotes. */
export function parametersOf(mediaType: string): Map<string, string> {
  const found = [...mediaType.toLowerCase().matchAll(PARAMETER)];
  return new Map(
    found.map(([, name = '', quoted, token = '']) => [
      name,
      quoted?.replace(/\\(.)/g, '$1') ?? token,
    ]),
  );
}

const hasParameters = /* @__PURE__ */ memoize((contents: Contents) =>
  Object.keys(contents).some((key) => key.includes(';')),
);

/**
 * The declared media type for a `Content-Type`. A declared parameter with another value rules one out,
 * unless it is `charset`. Of the others, the one that agrees best wins, and then the first.
 */
export function chooseMediaType(contents: Contents, contentType: string): string | undefined {
  if (!hasParameters(contents)) return matchMediaType(contents, essenceOf(contentType));
  const sent = parametersOf(contentType);
  const best: Record<string, { key: string; score: number } & Contents[string]> = {};
  for (const key of Object.keys(contents)) {
    let score = 0;
    for (const [name, value] of parametersOf(key)) {
      const actual = sent.get(name);
      if (actual === value) score += name === 'charset' ? 1 : 1000;
      else score -= actual === undefined || name === 'charset' ? 1 : Infinity;
    }
    const essence = essenceOf(key);
    if (score > (best[essence]?.score ?? -Infinity)) best[essence] = { key, score };
  }
  return best[matchMediaType(best, essenceOf(contentType)) ?? '']?.key;
}
