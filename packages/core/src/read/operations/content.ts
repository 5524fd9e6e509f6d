import { mediaKeyOf } from '../../base/ir/media-types.ts';
import { componentName, readEntries, readExamples, readText } from '../fields/fields.ts';
import { essenceOf, isJson, parametersOf } from '../fields/media-type.ts';
import type { Cursor } from '../parse/cursor.ts';
import type { ReadContext } from './context.ts';
import type { DraftContent } from './draft.ts';
import { contentSerialization, readStyle } from './serialization.ts';

type MediaTypes = Pick<DraftContent, 'mediaType' | 'fullMediaType'>;

interface Declared extends MediaTypes {
  readonly media: Cursor;
}

/** Reads a map of media types. `name` is what an inline schema in it will be called. */
export function readContent(at: Cursor, name: string, context: ReadContext): DraftContent[] {
  const declared = readDeclared(at, context);
  const main = declared.find(({ mediaType }) => isJson(mediaType)) ?? declared[0];
  const mainSchema = main?.media.get('schema');
  return declared.map((one) => {
    const { media, ...mediaTypes } = one;
    const own = media.get('schema');
    const isMain = one === main || (mainSchema !== undefined && isSame(own, mainSchema));
    const label = componentName(media) ?? (isMain ? name : `${name} ${wordsFor(one, declared)}`);
    const item = media.get('itemSchema');
    return {
      ...mediaTypes,
      schema: context.schemas.read(isMain && mainSchema ? mainSchema : own, label),
      itemSchema: item.exists ? context.schemas.read(item, `${label} Item`) : undefined,
      fields: readEncodings(media.get('encoding'), context),
      examples: readExamples(media, context),
      place: media.place,
    };
  });
}

function readDeclared(at: Cursor, context: ReadContext): Declared[] {
  const byKey = new Map<string, Declared>();
  for (const [written, entry] of readEntries(at, context)) {
    const mediaTypes = readMediaType(written, entry, context);
    const media = context.resolver.follow(entry);
    if (!media) continue;
    const key = mediaKeyOf(mediaTypes).toLowerCase();
    const earlier = byKey.get(key);
    if (!earlier) byKey.set(key, { ...mediaTypes, media });
    else if (!isSame(earlier.media.get('schema'), media.get('schema')))
      context.reporter.report(
        'duplicate-media-type',
        entry,
        `"${written}" is left out, since an earlier body has the same media type.`,
      );
  }
  return [...byKey.values()];
}

function readMediaType(written: string, at: Cursor, { reporter }: ReadContext): MediaTypes {
  const mediaType = essenceOf(written);
  if (!mediaType) {
    const guess = /json/i.test(written) ? 'application/json' : '*/*';
    reporter.report(
      'invalid-media-type',
      at,
      `"${written}" is no media type, so ${guess} is used.`,
    );
    return { mediaType: guess };
  }
  if (written.length === mediaType.length) return { mediaType };
  const { parameters, unread } = parametersOf(written);
  if (unread)
    reporter.report(
      'invalid-media-type',
      at,
      `"${unread}" is no plain parameter of ${mediaType}, so it is left out.`,
    );
  return { mediaType, ...(parameters && { fullMediaType: mediaType + parameters }) };
}

/** What tells a body's type from that of the main one. A later version of a media type goes by its parameters. */
function wordsFor(one: Declared, all: readonly Declared[]): string {
  const { mediaType, fullMediaType = '' } = one;
  const subtype = mediaType.replace(/^.*\/(x-www-)?|-urlencoded$/g, '');
  const isFirst = all.find((other) => other.mediaType === mediaType) === one;
  return isFirst ? subtype : fullMediaType.slice(mediaType.length) || subtype;
}

/** One schema is often spelled out again for each media type. It should still be one type. */
function isSame(one: Cursor, other: Cursor): boolean {
  if (one.value === other.value) return true;
  // 2.0's views hold cursors, and are shared between media types, so they never get this far.
  return one.base === other.base && JSON.stringify(one.value) === JSON.stringify(other.value);
}

function readEncodings(at: Cursor, context: ReadContext): DraftContent['fields'] {
  return readEntries(at, context).flatMap(([name, encoding]) => {
    if (['style', 'explode', 'allowReserved'].some((key) => encoding.peek(key) !== undefined)) {
      return [{ name, serialization: readStyle(encoding, 'query', context) }];
    }
    const contentType = readText(encoding, 'contentType', context);
    if (contentType === undefined) return [];
    const mediaTypes = contentType.split(',').flatMap((one) => essenceOf(one) ?? []);
    const serialization = contentSerialization(contentType);
    return [{ name, serialization, ...(mediaTypes.length > 0 && { mediaTypes }) }];
  });
}
