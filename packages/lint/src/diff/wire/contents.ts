import type { Content, Schema } from '@gen/core';
import { effectOf, type Age, type Subject } from '../findings/subject.ts';
import type { Alternative } from '../values/alternatives.ts';
import type { SchemaComparer } from '../values/comparer.ts';
import { takesAnyText } from '../values/cover.ts';
import { JSON_VALUE, TEXT } from '../values/medium.ts';
import { pairUp } from '../values/pairing.ts';
import { AGES, both, OTHER, type Both } from '../values/sides.ts';
import { describe } from '../values/wording.ts';
import { compareFields } from './forms.ts';
import { covers, mediaTypeOf } from './media-types.ts';
import { compareXml } from './xml.ts';

export function compareContents(
  contents: Both<readonly Content[]>,
  schemas: SchemaComparer,
  subject: Subject,
): void {
  const { pairs, removed, added } = pairUp(
    contents.old,
    contents.new,
    ({ mediaType, fullMediaType = mediaType }) => fullMediaType,
    (one) => mediaTypeOf(one).toLowerCase(),
  );
  for (const one of removed) {
    const mediaType = mediaTypeOf(one);
    const heirs =
      subject.flow === 'request'
        ? closestTo(one, contents.new)
        : contents.new.filter((other) => covers(mediaType, mediaTypeOf(other)));
    for (const heir of heirs) pairs.push([one, heir]);
    if (heirs.some((heir) => mediaTypeOf(heir) === mediaType)) continue;
    subject.report(
      'media-type-removed',
      heirs.length > 0 ? 'harmless' : 'breaking',
      `is no longer described as ${mediaType}`,
      { place: one.place, side: 'old', detail: mediaType },
    );
  }
  for (const one of added) {
    const mediaType = mediaTypeOf(one);
    // What a range stood for is now judged by this.
    for (const range of closestTo(one, contents.old))
      if (range.mediaType.includes('*')) pairs.push([range, one]);
    if (!contents.old.some((other) => mediaTypeOf(other) === mediaType))
      subject.report('media-type-added', 'harmless', `may now be ${mediaType}`, {
        place: one.place,
        detail: mediaType,
      });
  }
  for (const [old, current] of pairs) {
    const isVersioned = contents.new.some(
      (one) => one !== current && one.mediaType === current.mediaType,
    );
    const suffix = isVersioned ? ` (${mediaTypeOf(current)})` : '';
    comparePair(
      { old, new: current },
      schemas,
      subject.at(suffix, current.place, suffix.replace(/^[^;]*/, '')),
    );
  }
}

/** The most specific content that covers this one, if any does. */
function closestTo(content: Content, others: readonly Content[]): Content[] {
  const covering = others.filter((other) => covers(mediaTypeOf(other), mediaTypeOf(content)));
  return covering
    .filter((one) =>
      covering.every(
        (other) =>
          covers(mediaTypeOf(other), mediaTypeOf(one)) ||
          !covers(mediaTypeOf(one), mediaTypeOf(other)),
      ),
    )
    .slice(0, 1);
}

function comparePair(pair: Both<Content>, comparer: SchemaComparer, subject: Subject): void {
  const schemas = both((age) => schemaOf(pair[age], pair[OTHER[age]]));
  const alternatives = (age: Age): Alternative[] =>
    comparer.alternativesOf(age, schemas[age], subject.flow);
  const isBytes = both((age) => pair[age].kind === 'binary' && !pair[age].xml);
  if (isBytes.old !== isBytes.new) {
    const typed = isBytes.old ? 'new' : 'old';
    const isLost = !(pair[typed].kind === 'text' && takesAnyText(alternatives(typed)));
    const { old: was, new: is } = both((age) =>
      isBytes[age] ? 'a file' : describe(alternatives(age)),
    );
    const effect = effectOf(isLost && isBytes.old, isLost && isBytes.new);
    return subject.report('type-changed', effect, `is now ${is}, and was ${was}`, {
      detail: isBytes,
    });
  }
  if (pair.old.xml && pair.new.xml) compareXml(schemas, comparer.sides[subject.flow], subject);
  const isText = AGES.every((age) => pair[age].kind === 'text' || pair[age].xml);
  const medium = compareFields(pair, comparer, subject) ?? (isText ? TEXT : JSON_VALUE);
  comparer.compare(schemas, subject, medium);
}

/** Beside the description of a whole event, that of its data is put into an envelope. */
function schemaOf(content: Content, other: Content): Schema {
  const isData = (one: Content): boolean => one.kind === 'events' && one.item === 'data';
  if (isData(content) && other.kind === 'events' && !isData(other))
    return { type: 'object', required: ['data'], properties: { data: content.schema } };
  if (content.xml) return content.xml.schema;
  return content.kind === 'binary'
    ? { type: 'string', format: 'binary', ...content.schema }
    : content.schema;
}
