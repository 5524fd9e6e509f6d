import { getOwn, memoize } from './data.ts';
import type { ContentKind } from './operation.ts';

export type Contents = Readonly<Record<string, { readonly as?: ContentKind }>>;

/** `Text/Plain; charset=utf-8` gives `text/plain`. */
export function essenceOf(contentType: string): string {
  const end = contentType.indexOf(';');
  return (end === -1 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

export function isJsonType(contentType: string): boolean {
  return /^[^;]*[/+-]json(-[\d.]+)? *(;|$)/i.test(contentType);
}

export function parameterOf(contentType: string, name: 'charset' | 'boundary'): string | undefined {
  const match = new RegExp(`;\\s*${name}=(?:"([^"]*)"|([^;\\s]*))`, 'i').exec(contentType);
  return match?.[1] ?? match?.[2];
}

/** The most specific of the declared media types that covers an actual one. */
export function matchMediaType(contents: Contents, essence: string): string | undefined {
  if (getOwn(contents, essence)) return essence;
  const [, type = '', suffix = ''] = /^([^/]+)\/[^+]*(\+.+)?$/.exec(essence) ?? [];
  const json = suffix.endsWith('+json')
    ? [`${type}/*+json`, 'application/json']
    : essence === 'application/json'
      ? ['application/*+json']
      : [];
  return [...json, `${type}/*${suffix}`, `${type}/*`, '*/*'].find((candidate) =>
    getOwn(contents, candidate),
  );
}

/** The media type that is sent when none is named: the first JSON one, else the first. */
export const defaultMediaType: (contents: Contents) => string | undefined = /* @__PURE__ */ memoize(
  (contents: Contents) => {
    const mediaTypes = Object.keys(contents);
    const json = mediaTypes.filter((mediaType) => contents[mediaType]?.as === undefined);
    return json.find((mediaType) => /^[^*;]*json(;|$)/.test(mediaType)) ?? json[0] ?? mediaTypes[0];
  },
);
