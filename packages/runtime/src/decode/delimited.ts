import { memoize } from '../data.ts';
import type { Style } from '../operation.ts';
import type { Schema } from '../schema/schema.ts';
import type { Converter, Tree } from './converter.ts';
import { addPair, parsePairs, type Pairs } from './pairs.ts';
import { sizeOf } from './search.ts';
import { Malformed, unescapeForm, unescapePercent, type Unescape } from './text.ts';

/** Reads a value from one piece of text. */
export type TextReader = (text: string) => unknown;

export interface Delimiting {
  readonly style: Style;
  readonly explode: boolean;
  readonly unescape: Unescape;
}

/** Reads lists and objects whose parts stand in one text: `3,4,5`, `R,100,G,200` or `R=100,G=200`. */
export function delimitedReader(
  schema: Schema,
  delimiting: Delimiting,
  converter: Converter,
): TextReader {
  const { kinds } = converter.outlineOf(schema);
  const readerFor = memoize((branch: Schema) => branchReader(branch, delimiting, converter));
  const isComposite = kinds?.has('array') === true || kinds?.has('object') === true;
  if (!isComposite || converter.branches.unionsOf(schema).length === 0) return readerFor(schema);
  // The branches differ in whether the text is split, and where.
  return (text) =>
    converter.byBranch(schema, {
      identity: {},
      size: sizeOf([text]),
      read: (branch) => readerFor(branch)(text),
    });
}

function branchReader(schema: Schema, delimiting: Delimiting, converter: Converter): TextReader {
  const { style, explode, unescape } = delimiting;
  const { kinds } = converter.outlineOf(schema);
  const [isList, isObject] = [kinds?.has('array'), kinds?.has('object')];
  if (!isList && !isObject) {
    const read = converter.leafReader(schema);
    return (text) => read(unescape(text));
  }
  const mayBeScalar = [...(kinds ?? [])].some(
    (kind) => kind !== 'array' && kind !== 'object' && kind !== 'null',
  );
  const separator = separatorOf(schema, delimiting, converter);

  return (text) => {
    // Splitting comes before unescaping, so that an escaped separator stays inside its item.
    const pieces = text === '' ? [] : split(text, separator);
    if (mayBeScalar && pieces.length <= 1 && !isList && !(explode && text.includes('=')))
      return converter.leaf(unescape(text), schema);
    if (isList)
      return pieces.length === 0
        ? []
        : converter.repeatedAsIs(/[%+\s]/.test(text) ? pieces.map(unescape) : pieces, schema);
    if (explode)
      return converter.tree(unescapeValues(parsePairs(pieces, unescape), unescape), schema);
    // One piece is no object. Swagger UI parts a label by dots, and every other style by commas.
    const parts = pieces.length === 1 ? text.split(style === 'label' ? '.' : ',') : pieces;
    return converter.tree(alternating(parts.map(unescape)), schema);
  };
}

/** Splitting at a fixed text takes a fraction of the time. */
function split(text: string, separator: RegExp): string[] {
  const isPlainComma = separator.source.startsWith(',') && !text.includes('%');
  return text.split(isPlainComma ? ',' : separator);
}

function separatorOf(
  schema: Schema,
  { style, explode, unescape }: Delimiting,
  converter: Converter,
): RegExp {
  const isEscaped = unescape === unescapeForm || unescape === unescapePercent;
  if (style === 'spaceDelimited')
    return unescape === unescapeForm ? /%20|[+ ]/ : isEscaped ? /%20| / : / /;
  if (style === 'pipeDelimited') return isEscaped ? /%7C|\|/i : /\|/;
  if (style === 'tabDelimited') return isEscaped ? /%09|\t/ : /\t/;
  if (style === 'label' && explode) return /\./;
  if (!isEscaped) return /,/;

  // Many clients escape the separator too, which is harmless where no item can hold a comma.
  const { kinds, properties, rest, prefixItems, items } = converter.outlineOf(schema);
  const parts = kinds?.has('array')
    ? [...prefixItems, items]
    : [...properties.values(), ...(properties.size === 0 || rest ? [{}] : [])];
  return parts.some((part) => !part || converter.outlineOf(part).holdsComma) ? /,/ : /,|%2C/i;
}

function unescapeValues(pairs: Pairs, unescape: Unescape): Tree {
  return new Map([...pairs].map(([key, values]) => [key, values.map(unescape)]));
}

function alternating(pieces: readonly string[]): Tree {
  if (pieces.length % 2 === 1) throw new Malformed('must have a value for each key');
  const pairs: Pairs = new Map();
  for (let index = 0; index < pieces.length; index += 2)
    addPair(pairs, pieces[index] as string, pieces[index + 1] as string);
  return pairs;
}
