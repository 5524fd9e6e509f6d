import { styleOf, type Parameter } from '../operation.ts';
import type { Converter } from './converter.ts';
import { delimitedReader, type TextReader } from './delimited.ts';
import { isNullWhenEmpty, isOnlyEmpty, withoutEmpty } from './empty.ts';
import { fieldReader } from './field.ts';
import { formReader } from './form.ts';
import { keyOwners, type Claim } from './owners.ts';
import { parsePairs, parseQuery, type Pairs } from './pairs.ts';
import { Malformed, unescapeForm, unescapePercent, verbatim, type Unescape } from './text.ts';

/** The parts of a request that parameters come from, all still escaped. */
export interface ParameterSource {
  readonly path: { get(name: string): string | undefined };
  readonly querystring: string;
  readonly query: Pairs;
  readonly cookies: Pairs;
  header(name: string): string | undefined;
}

/** Gives a parameter's value in its declared type, or `undefined` if it was not sent. */
export type ParameterReader = (source: ParameterSource) => unknown;

export function claimOf(parameter: Parameter, converter: Converter): Claim {
  const { name, schema, as } = parameter;
  const { style, explode } = styleOf(parameter, parameter.in);
  const nests = (!as && style === 'deepObject') || isQueryList(parameter, converter);
  return { name, schema, nests, spreads: !as && explode && !nests };
}

/** Many clients write such a list as `tags[]=a` or `tags[0]=a`, and a filter must not be lost in silence. */
function isQueryList(parameter: Parameter, converter: Converter): boolean {
  const { kinds } = converter.outlineOf(parameter.schema);
  return (
    parameter.in === 'query' &&
    !parameter.as &&
    kinds?.has('array') === true &&
    !kinds.has('object')
  );
}

/** `owns` tells the parameter's keys in a query, or its cookies, from those of others. */
export function parameterReader(
  parameter: Parameter,
  owns: (key: string) => boolean,
  converter: Converter,
): ParameterReader {
  const { name, schema, as } = parameter;
  const { style, explode } = styleOf(parameter, parameter.in);
  const { kinds } = converter.outlineOf(schema);
  const isComposite = kinds?.has('array') === true || kinds?.has('object') === true;
  const takesNull =
    (parameter.required === true || parameter.in === 'path') && isNullWhenEmpty(schema, converter);
  const ifSent = (text: string | undefined, read: TextReader): unknown =>
    text === undefined ? undefined : takesNull && text === '' ? null : read(text);

  switch (parameter.in) {
    case 'path': {
      const read = as
        ? contentReader(parameter, unescapePercent, converter)
        : pathReader(parameter, converter);
      return (source) => ifSent(source.path.get(name), read);
    }
    case 'header': {
      const key = name.toLowerCase();
      // Repeated header lines arrive joined by a comma and a space.
      const unescape: Unescape = isComposite ? (text) => text.trim() : verbatim;
      const read = as
        ? contentReader(parameter, verbatim, converter)
        : delimitedReader(schema, { style, explode, unescape }, converter);
      return (source) => ifSent(source.header(key), read);
    }
    case 'querystring': {
      const read = contentReader(
        parameter,
        as === 'json' || as === 'text' ? unescapePercent : verbatim,
        converter,
      );
      return (source) =>
        ifSent(source.querystring || (parameter.required && as === 'form' ? '' : undefined), read);
    }
    case 'query': {
      const field = { name, schema, style, explode, as, unescape: unescapeForm, owns };
      const declared = fieldReader(field, converter);
      const bracketed = fieldReader({ ...field, style: 'deepObject' }, converter);
      const read = isQueryList(parameter, converter)
        ? (query: Pairs): unknown => (query.has(name) ? declared : bracketed)(query)
        : declared;
      const { allowEmptyValue } = parameter;
      if (!allowEmptyValue && !takesNull) return ({ query }) => read(query);
      const isFlag = allowEmptyValue && kinds?.has('boolean');
      return (source) => {
        const isEmpty = isOnlyEmpty(source.query.get(name));
        if (isEmpty && isFlag && isBareKey(name, source.querystring)) return true;
        if (isEmpty && takesNull) return null;
        return read(allowEmptyValue ? withoutEmpty(source.query) : source.query);
      };
    }
    case 'cookie': {
      const unescape = style === 'cookie' ? verbatim : unescapePercent;
      const read = fieldReader({ name, schema, style, explode, as, unescape, owns }, converter);
      if (isComposite && explode && !as)
        return ({ cookies }) =>
          takesNull && isOnlyEmpty(cookies.get(name))
            ? null
            : read(style === 'form' ? splitAtAmpersands(cookies) : cookies);
      // Browsers send the cookie with the most specific path first.
      return ({ cookies }) =>
        ifSent(cookies.get(name)?.[0], (text) => read(new Map([[name, [text]]])));
    }
  }
}

/** Whether a key stands without an equals sign, as in `?verbose`. */
function isBareKey(name: string, querystring: string): boolean {
  const bare = querystring.split('&').filter((entry) => !entry.includes('='));
  return parsePairs(bare, unescapeForm).has(name);
}

function contentReader(
  { schema, as }: Parameter,
  unescape: Unescape,
  converter: Converter,
): TextReader {
  if (as === 'json') return (text) => converter.json(unescape(text));
  if (as === 'text') return (text) => converter.leaf(unescape(text), schema);
  const read = formReader({ schema }, unescapeForm, converter);
  return (text) => read(parseQuery(unescape(text), converter.limits));
}

function pathReader(parameter: Parameter, converter: Converter): TextReader {
  const { name, schema } = parameter;
  const { style, explode } = styleOf(parameter, 'path');
  const unescape = unescapePercent;
  if (style === 'matrix') {
    const ownerOf = keyOwners([claimOf(parameter, converter)], [], converter);
    const owns = (key: string): boolean => ownerOf(key) !== undefined;
    const read = fieldReader(
      { name, schema, style: 'form', explode, as: undefined, unescape, owns },
      converter,
    );
    return (text) => {
      const value = text.startsWith(';') ? read(parsePairs(text.split(';'), unescape)) : undefined;
      if (value === undefined)
        throw new Malformed(`must be in matrix style, such as ;${name}=value`);
      return value;
    };
  }
  const read = delimitedReader(schema, { style, explode, unescape }, converter);
  if (style !== 'label') return read;
  return (text) => {
    if (!text.startsWith('.'))
      throw new Malformed('must be in label style, which starts with a dot');
    return read(text.slice(1));
  };
}

/** In `form` style, an exploded value may stand in one cookie: `id=3&id=4`. */
function splitAtAmpersands(cookies: Pairs): Pairs {
  const entries = [...cookies].flatMap(([key, values]) =>
    values.flatMap((value) => `${encodeURIComponent(key)}=${value}`.split('&')),
  );
  return parsePairs(entries, unescapePercent);
}
