import type { Content } from '../../base/ir/operation.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { NO_DOCS } from '../fields/fields.ts';
import { FORM, isJson, isJsonLines, isXml } from '../fields/media-type.ts';
import type { DraftContent } from '../operations/draft.ts';
import type { SchemaSet } from '../schema/schema-set.ts';
import { isEnvelope } from './event-envelope.ts';
import { shapeOf, type Shape } from './shape.ts';
import type { TypeLowering } from './types.ts';

type Nature = 'file' | 'string' | 'scalar' | 'structured' | 'unknown';

/** The schema of one event's envelope, if the content is an event stream that describes it. */
export function envelopeOf(
  { mediaType, schema, itemSchema }: DraftContent,
  set: SchemaSet,
): Schema | undefined {
  if (mediaType !== 'text/event-stream') return undefined;
  const item = itemOf(schema, set);
  return itemSchema ?? (item && isEnvelope(item, set) ? item : undefined);
}

/** Decides how a body travels. The media type leads, but many descriptions say more by the schema. */
export function lowerContent(draft: DraftContent, types: TypeLowering): Content {
  const { mediaType, fullMediaType, schema, itemSchema, examples, fields, place } = draft;
  const { set } = types;
  const nature = natureOf(schema, set);
  const common = { mediaType, ...(fullMediaType && { fullMediaType }), examples, place };
  const typed = (of: Schema): Pick<Content, 'type' | 'schema'> => ({
    type: types.lower([of]),
    schema: of,
  });
  const plain = { nullable: false, constraints: {}, docs: NO_DOCS, place };
  const lengths = nature === 'structured' ? {} : lengthsOf(schema, set);
  const bytes: Content = {
    kind: 'binary',
    ...common,
    type: { kind: 'binary', ...plain, constraints: lengths },
    schema: lengths,
  };
  const text = {
    type: { kind: 'scalar', scalar: 'string', ...plain },
    schema: { type: 'string' },
  } as const;

  if (nature === 'file' && !itemSchema) return bytes;
  if (mediaType === 'text/event-stream') {
    const envelope = envelopeOf(draft, set);
    if (envelope || nature === 'unknown')
      return { kind: 'events', item: 'envelope', ...common, ...typed(envelope ?? schema) };
    return { kind: 'events', item: 'data', ...common, ...typed(itemOf(schema, set) ?? schema) };
  }
  if (isJsonLines(mediaType)) {
    // A string schema here describes the stream as a whole: it is not a stream of JSON strings.
    if (nature === 'string' && !itemSchema) return { kind: 'text', ...common, ...text };
    return { kind: 'lines', ...common, ...typed(itemSchema ?? itemOf(schema, set) ?? schema) };
  }
  if (isJson(mediaType)) return { kind: 'json', ...common, ...typed(schema) };

  const isTextual = mediaType.startsWith('text/') && mediaType !== 'text/xml';
  if (isXml(mediaType) && nature === 'structured' && !isTextual)
    return { ...bytes, xml: typed(schema) };

  const isObject =
    nature === 'unknown' ||
    (nature === 'structured' && shapeOf([schema], set).kinds?.includes('array') !== true);
  if ((mediaType === FORM || mediaType === 'multipart/form-data') && isObject) {
    return { kind: mediaType === FORM ? 'form' : 'multipart', fields, ...common, ...typed(schema) };
  }
  // Java and .NET tools list their JSON under these media types.
  const isVague = mediaType === '*/*' || mediaType === 'application/*';
  if (
    nature === 'structured' ? isVague || mediaType === 'text/plain' : nature === 'scalar' && isVague
  )
    return { kind: 'json', ...common, ...typed(schema) };
  if (isTextual) {
    return {
      kind: 'text',
      ...common,
      ...(nature === 'string' || nature === 'scalar' ? typed(schema) : text),
    };
  }
  return nature === 'string' && (isVague || mediaType === FORM)
    ? { kind: 'text', ...common, ...typed(schema) }
    : bytes;
}

function natureOf(schema: Schema, set: SchemaSet): Nature {
  const natures = new Set<Nature>();
  const alternatives = new Set([schema]);
  for (const alternative of alternatives) {
    const { kinds, choices, parts } = shapeOf([alternative], set);
    const branches = kinds ? [] : choices.flatMap((choice) => choice.branches);
    if (parts.some((part) => part.format === 'binary')) natures.add('file');
    else if (branches.length === 0) natures.add(natureOfKinds(kinds));
    else for (const branch of branches) alternatives.add(branch);
  }
  return natures.size > 1 ? 'structured' : ([...natures][0] ?? 'unknown');
}

/** The bounds of a raw body's length, which count bytes. */
function lengthsOf(schema: Schema, set: SchemaSet): Pick<Schema, 'minLength' | 'maxLength'> {
  const { parts } = shapeOf([schema], set);
  const minLength = Math.max(0, ...parts.flatMap((part) => part.minLength ?? []));
  const maxLength = Math.min(...parts.flatMap((part) => part.maxLength ?? []));
  return { ...(minLength > 0 && { minLength }), ...(maxLength < Infinity && { maxLength }) };
}

function natureOfKinds(kinds: Shape['kinds']): Nature {
  if (!kinds) return 'unknown';
  if (kinds.includes('object') || kinds.includes('array')) return 'structured';
  return kinds.includes('string') ? 'string' : 'scalar';
}

/** The schema of the items, if the schema is that of an array. */
function itemOf(schema: Schema, set: SchemaSet): Schema | undefined {
  const { kinds, parts } = shapeOf([schema], set);
  if (kinds?.length !== 1 || kinds[0] !== 'array') return undefined;
  return parts.findLast((part) => part.items)?.items ?? set.derive({}, schema);
}
