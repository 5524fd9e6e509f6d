import { stringifyJson } from '../json.ts';
import { isFields, wellFormed } from '../data.ts';
import { styleOf, type Encoding, type Location, type Style } from '../operation.ts';
import { isPresent, presentItems } from './nulls.ts';
import { viewOf } from './views.ts';

/** Escapes one key or value for its location. */
export type Escape = (text: string) => string;

export const SEPARATORS: Partial<Record<Style, string>> = {
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
};

export const unescaped: Escape = (text) => text;

export const escapeComponent: Escape = (text) =>
  encodeURIComponent(wellFormed(text)).replace(
    /[!'()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );

export const escapeCookieName: Escape = (name) =>
  name.replace(/[^\w!#$'*+.^`|~[\]:-]/gu, escapeComponent);

/** Text for a value that has no parts. What a style can't express is sent as JSON. */
export function toText(value: unknown): string {
  const view = viewOf(value);
  return typeof view === 'string' ? view : stringifyJson(value);
}

function partsOf(value: object): [string, unknown][] {
  return Object.entries(Array.isArray(value) ? presentItems(value) : value).filter(([, part]) =>
    isPresent(part),
  );
}

/** A value as one text: `3,4,5`, `R,100,G,200` or `R=100,G=200`. */
export function joinParts(value: unknown, style: Style, explode: boolean, escape: Escape): string {
  const sign = SEPARATORS[style];
  const isDotted = style === 'label' && explode;
  const separator = sign ? escape(sign) : isDotted ? '.' : ',';
  const text = (part: unknown): string =>
    isDotted ? escape(toText(part)).replaceAll('.', '%2E') : escape(toText(part));
  if (Array.isArray(value)) return presentItems(value).map(text).join(separator);
  if (!isFields(value)) return escape(toText(value));
  return partsOf(value)
    .map(([key, part]) => `${text(key)}${explode ? '=' : separator}${text(part)}`)
    .join(separator);
}

/** A value as the escaped pairs of a query, a form or a cookie header. Outside JSON, `null` is left out. */
export function toPairs(
  name: string,
  value: unknown,
  encoding: Encoding,
  location: Location,
  escape: Escape,
): [string, string][] {
  // A cookie's name is a token, which may have signs that a URL would escape.
  const key: Escape =
    escape === unescaped ? unescaped : location === 'cookie' ? escapeCookieName : escapeComponent;
  const { style, explode } = styleOf(encoding, location);
  const repeat = (label: string, part: unknown): [string, string][] =>
    presentItems(part).map((item) => [key(label), escape(toText(item))]);
  const nest = (label: string, part: unknown): [string, string][] => {
    const isNested =
      isFields(part) ||
      (Array.isArray(part) && part.some((item) => typeof item === 'object' && item !== null));
    return isNested
      ? partsOf(part).flatMap(([step, child]) => nest(`${label}[${step}]`, child))
      : repeat(label, part);
  };

  if (encoding.as === 'json') return [[key(name), escape(stringifyJson(value))]];
  if (encoding.as || value === null) return repeat(name, value);
  if (style === 'deepObject') return nest(name, value);
  if (!explode) return [[key(name), joinParts(value, style, false, escape)]];
  return isFields(value)
    ? partsOf(value).flatMap(([label, part]) => repeat(label, part))
    : repeat(name, value);
}

export function encodeHeader(value: unknown, encoding: Encoding): string {
  const { style, explode } = styleOf(encoding, 'header');
  // JSON has its own escapes for what a header can't hold.
  if (encoding.as === 'json')
    return stringifyJson(value).replace(
      /[^ -~]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  return joinParts(value, style, explode, unescaped);
}

/** Refuses a value that could start another header, or that HTTP can't carry. */
export function checkedHeader(name: string, value: string): string {
  if (/[^\t -~\x80-\xff]/.test(value))
    throw new TypeError(`The header ${name} has an invalid character.`);
  return value;
}
