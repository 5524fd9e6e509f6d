import { styleOf, type Parameter } from '../operation.ts';
import type { Converter } from './converter.ts';
import { delimitedReader, type TextReader } from './delimited.ts';
import { fieldReader } from './field.ts';
import { formReader } from './form.ts';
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

/** `siblings` are the other names in the parameter's location. */
export function parameterReader(
  parameter: Parameter,
  siblings: ReadonlySet<string>,
  converter: Converter,
): ParameterReader {
  const { name, schema, as } = parameter;
  const { style, explode } = styleOf(parameter, parameter.in);
  const { kinds } = converter.outlineOf(schema);
  const isComposite = kinds?.has('array') === true || kinds?.has('object') === true;
  const ifSent = (text: string | undefined, read: TextReader): unknown =>
    text === undefined ? undefined : read(text);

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
      const read = fieldReader(
        { name, schema, style, explode, as, unescape: unescapeForm, siblings },
        converter,
      );
      const skipsEmpty = parameter.allowEmptyValue === true && kinds?.has('string') === false;
      return ({ query }) =>
        skipsEmpty && query.get(name)?.join('') === '' ? undefined : read(query);
    }
    case 'cookie': {
      const unescape = style === 'cookie' ? verbatim : unescapePercent;
      const read = fieldReader({ name, schema, style, explode, as, unescape, siblings }, converter);
      if (isComposite && explode && !as)
        return ({ cookies }) => read(style === 'form' ? splitAtAmpersands(cookies) : cookies);
      // Browsers send the cookie with the most specific path first.
      return ({ cookies }) =>
        ifSent(cookies.get(name)?.[0], (text) => read(new Map([[name, [text]]])));
    }
  }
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
    const read = fieldReader(
      { name, schema, style: 'form', explode, as: undefined, unescape, siblings: new Set() },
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
