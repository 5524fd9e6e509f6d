import type { ParameterLocation, Serialization, Style } from '../../base/ir/operation.ts';
import type { DocumentContext } from '../fields/context.ts';
import { readFlag, readText } from '../fields/fields.ts';
import { essenceOf, FORM, isJson } from '../fields/media-type.ts';
import type { Cursor } from '../parse/cursor.ts';

const DELIMITED: readonly Style[] = ['spaceDelimited', 'pipeDelimited', 'tabDelimited'];

/** The styles of each location, the default first. 2.0 allows its delimiters everywhere. */
const STYLES: Record<ParameterLocation, readonly [Style, ...Style[]]> = {
  path: ['simple', 'label', 'matrix', ...DELIMITED],
  query: ['form', 'deepObject', ...DELIMITED],
  querystring: ['form'],
  header: ['simple', ...DELIMITED],
  cookie: ['form', 'cookie'],
};

export function readStyle(
  at: Cursor,
  location: ParameterLocation,
  context: DocumentContext,
): Serialization {
  const written = readText(at, 'style', context);
  const allowed = STYLES[location];
  const style = allowed.find((known) => known === written) ?? allowed[0];
  if (written !== undefined && written !== style) {
    context.reporter.report(
      'invalid-parameter',
      at.get('style'),
      `A ${location} value can't have the style "${written}", so "${style}" is used.`,
    );
  }
  const explode =
    style === 'deepObject' ||
    (readFlag(at, 'explode', context) ?? (style === 'form' || style === 'cookie'));
  return {
    kind: 'style',
    style,
    explode,
    allowReserved: readFlag(at, 'allowReserved', context) ?? false,
  };
}

export function contentSerialization(written: string): Serialization {
  const mediaType = essenceOf(written) ?? 'text/plain';
  return {
    kind: 'content',
    mediaType,
    format: isJson(mediaType) ? 'json' : mediaType === FORM ? 'form' : 'text',
  };
}
