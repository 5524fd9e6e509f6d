// What a description may say about a message, and no target carries out.
import { diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { DocumentContext } from '../fields/context.ts';
import { essenceOf } from '../fields/media-type.ts';
import type { Cursor } from '../parse/cursor.ts';
import { reportStrayFields } from './stray-fields.ts';

/** Every part has these, and they are written and read without being declared. */
const PART_HEADERS = new Set(['content-type', 'content-disposition']);

export function reportUnsupported(
  at: Pick<Cursor, 'place'>,
  message: string,
  hint: string,
  { reporter }: DocumentContext,
): void {
  reporter.add({ ...diagnostic('unsupported-field', message, at.place), hint });
}

/** Of a parameter, or of a response header. */
export function checkParameter(at: Cursor, context: DocumentContext): void {
  reportStrayFields(at, 'parameter', context);
  if (at.peek('content') === undefined) return;
  const [first, ...others] = at.get('content').entries();
  if (!first) return;
  const media = context.resolver.follow(first[1]);
  if (media) reportStrayFields(media, 'media', context);
  for (const [mediaType, entry] of others)
    context.reporter.report(
      'duplicate-media-type',
      entry,
      `"${mediaType}" is left out, since a parameter has only one media type.`,
    );
  if (at.get('schema').exists)
    reportUnsupported(
      at.get('schema'),
      '"schema" is ignored beside "content".',
      'Keep one of the two.',
      context,
    );
  if (media?.get('encoding').exists)
    reportUnsupported(
      media.get('encoding'),
      'A parameter\'s "encoding" is ignored, so each field has the default style.',
      'Describe the fields as query parameters, each with its style.',
      context,
    );
}

/** Of the map of media types in a request body or a response. */
export function checkContent(content: Cursor, context: DocumentContext): void {
  if (context.version === '2.0') return;
  for (const [written, entry] of content.entries()) {
    const media = context.resolver.follow(entry);
    if (!media) continue;
    reportStrayFields(media, 'media', context);
    // For any other media type, the specification says to ignore these.
    if (!essenceOf(written)?.startsWith('multipart/')) continue;
    checkParts(media, ['prefixEncoding', 'itemEncoding'], context);
    for (const [name, encoding] of media.get('encoding').entries()) {
      checkParts(encoding, ['encoding', 'prefixEncoding', 'itemEncoding'], context);
      for (const [header, at] of encoding.get('headers').entries())
        if (!PART_HEADERS.has(header.toLowerCase()))
          reportUnsupported(
            at,
            `The header "${header}" of the part "${name}" is neither sent nor checked.`,
            'Send the value as a field of its own.',
            context,
          );
    }
  }
}

function checkParts(at: Cursor, keys: readonly string[], context: DocumentContext): void {
  for (const key of keys)
    if (at.get(key).exists)
      reportUnsupported(
        at.get(key),
        `"${key}" is ignored, since Gen reads and writes only the named parts of multipart/form-data.`,
        'Describe each part as a property of an object, or handle the bytes yourself.',
        context,
      );
}
