import {
  encodeHeader,
  escapeComponent,
  joinParts,
  toPairs,
  toText,
  type Escape,
} from '../encode/style.ts';
import { encodeForm } from '../encode/form.ts';
import { stringifyJson } from '../json.ts';
import { styleOf } from '../operation.ts';
import type { ClientParameter } from './operation.ts';

/** Lets reserved signs and escapes through, except those that would end the value or change it. */
const escapeLeavingReserved: Escape = (text) =>
  escapeComponent(text).replace(
    /%25(?=[\da-f]{2})|%(?:2[1478-9ACF]|3[ABDF]|40)/gi,
    decodeURIComponent,
  );

/** Any parameter in any style: a part of the path, a header's value, or pairs of the query or the cookies. */
export function encodeParameter(parameter: ClientParameter, value: unknown): string {
  const { name, in: location, style, as, allowReserved } = parameter;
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
  if (style !== 'matrix')
    return (style === 'label' ? '.' : '') + joinParts(value, style, explode, escapeComponent);
  return toPairs(parameter.name, value, { explode }, 'query', escapeComponent)
    .map(([key, text]) => `;${key}${text && `=${text}`}`)
    .join('');
}

function checkedCookie(text: string): string {
  if (text.includes(';'))
    throw new TypeError("A cookie in the style `cookie` can't hold a semicolon.");
  return text;
}
