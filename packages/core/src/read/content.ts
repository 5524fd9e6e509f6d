import type { Cursor } from '../load/cursor.ts';
import type { ReadContext } from './context.ts';
import type { DraftContent } from './draft.ts';
import { componentName, readEntries, readExamples, readText } from './fields.ts';
import { essenceOf, isJson } from './media-type.ts';
import { contentSerialization, readStyle } from './serialization.ts';

/** Reads a map of media types. `name` is what an inline schema in it will be called. */
export function readContent(at: Cursor, name: string, context: ReadContext): DraftContent[] {
  const byMediaType = new Map<string, Cursor>();
  for (const [written, entry] of readEntries(at, context)) {
    const essence = essenceOf(written);
    const guess = /json/i.test(written) ? 'application/json' : '*/*';
    if (!essence)
      context.reporter.report(
        'invalid-media-type',
        entry,
        `"${written}" is no media type, so ${guess} is used.`,
      );
    const media = context.resolver.follow(entry);
    if (media && !byMediaType.has(essence ?? guess)) byMediaType.set(essence ?? guess, media);
  }

  const mediaTypes = [...byMediaType.keys()];
  const main = mediaTypes.find(isJson) ?? mediaTypes[0];
  const mainSchema = main === undefined ? undefined : byMediaType.get(main)?.get('schema');
  return [...byMediaType].map(([mediaType, media]) => {
    const own = media.get('schema');
    const isMain = mediaType === main || (mainSchema !== undefined && isSame(own, mainSchema));
    const label =
      componentName(media) ??
      (isMain ? name : `${name} ${mediaType.replace(/^.*\/(x-www-)?|-urlencoded$/g, '')}`);
    const item = media.get('itemSchema');
    return {
      mediaType,
      schema: context.schemas.read(isMain && mainSchema ? mainSchema : own, label),
      itemSchema: item.exists ? context.schemas.read(item, `${label} Item`) : undefined,
      fields: readEncodings(media.get('encoding'), context),
      examples: readExamples(media, context),
      place: media.place,
    };
  });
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
    return contentType === undefined
      ? []
      : [{ name, serialization: contentSerialization(contentType) }];
  });
}
