import {
  encodeHeader,
  escapeComponent,
  joinParts,
  toPairs,
  toText,
  type Escape,
} from '../encode/style.ts';
import { encodeForm } from '../encode/form.ts';
import { deepViewOf } from '../encode/views.ts';
import { emptyingNulls } from '../encode/nulls.ts';
import { stringifyJson } from '../json.ts';
import { styleOf } from '../operation.ts';
import type { ClientParameter } from './operation.ts';

/** Lets reserved signs and escapes through, except those that would end the value or change it. */
const escapeLeavingReserved: Escape = (text) =>
  escapeComponent(text).replace(
    /%25(?=[\da-f]{2})|%(?:2[1478-9ACF]|3[ABDF]|40)/gi,
    decodeURIComponent,
  );

/** The same for a path: only what would leave the segment, or is among the `delimiters`, stays escaped. */
const escapeInSegment =
  (delimiters: string): Escape =>
  (text) =>
    escapeComponent(text).replace(/%25(?=[\da-f]{2})|%(?:2[146-9A-C]|3[ABD]|40)/gi, (code) => {
      const sign = decodeURIComponent(code);
      return delimiters.includes(sign) ? code : sign;
    });

/** Any parameter in any style: a part of the path, a header's value, or pairs of the query or the cookies. */
export function encodeParameter(parameter: ClientParameter, passed: unknown): string {
  const { name, in: location, style, as, allowReserved, requiredNulls } = parameter;
  const value = as === 'json' ? passed : emptyingNulls(deepViewOf(passed) ?? '', requiredNulls);
  if (location === 'header') return encodeHeader(value, parameter);
  if (location === 'querystring' && as === 'form') return encodeForm(value, {});
  if (location === 'path' || location === 'querystring') return encodeSegment(parameter, value);
  const escape =
    style === 'cookie'
      ? checkedCookie
      : allowReserved && location === 'query'
        ? escapeLeavingReserved
        : escapeComponent;
  return toPairs(name, value, parameter, location, escape)
    .map((pair) => pair.join('='))
    .join(location === 'cookie' ? '; ' : '&');
}

function encodeSegment(parameter: ClientParameter, value: unknown): string {
  if (parameter.as)
    return escapeComponent(parameter.as === 'json' ? stringifyJson(value) : toText(value));
  const { style, explode } = styleOf(parameter, 'path');
  const delimiters = (style === 'matrix' ? ';' : '') + (typeof value === 'object' ? ',=' : '');
  const escape = parameter.allowReserved ? escapeInSegment(delimiters) : escapeComponent;
  if (style !== 'matrix')
    return (style === 'label' ? '.' : '') + joinParts(value, style, explode, escape);
  return toPairs(parameter.name, value, { explode }, 'query', escape)
    .map(([key, text]) => `;${key}${text && `=${text}`}`)
    .join('');
}

function checkedCookie(text: string): string {
  if (text.includes(';'))
    throw new TypeError("A cookie in the style `cookie` can't hold a semicolon.");
  return text;
}
