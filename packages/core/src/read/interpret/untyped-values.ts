import { diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Api } from '../../base/ir/api.ts';
import type { Content } from '../../base/ir/operation.ts';
import type { Schema } from '../../base/ir/schema.ts';
import type { DocumentContext } from '../fields/context.ts';
import { isJson, isXml } from '../fields/media-type.ts';
import { shapeOf } from '../lower/shape.ts';
import type { DraftApi } from '../operations/document.ts';
import type { DraftContent, DraftParameter } from '../operations/draft.ts';
import type { SchemaSet } from '../schema/schema-set.ts';

/** Warns of each schema that describes a structure, where the media type gives Gen no way to read one. */
export function reportUntypedValues(
  draft: DraftApi,
  api: Api,
  set: SchemaSet,
  { reporter }: DocumentContext,
): void {
  const isStructured = (schema: Schema): boolean => hasStructure(schema, set, new Set(), true);

  function checkBodies(drafts: readonly DraftContent[], contents: readonly Content[]): void {
    // Beside a body that has its type, another spelling of the same data is a choice, and no loss.
    const hasTyped = contents.some(
      ({ kind, xml }) => xml ?? (kind !== 'binary' && kind !== 'text'),
    );
    drafts.forEach((content, index) => {
      const { mediaType, schema, itemSchema, place } = content;
      const { kind } = contents[index] as Content;
      if (kind === 'multipart') checkParts(content);
      const isRaw = kind === 'binary' || kind === 'text';
      if (itemSchema && kind !== 'lines' && kind !== 'events')
        reporter.add({
          ...diagnostic(
            'unchecked-value',
            `"itemSchema" is ignored, since Gen can't split ${mediaType} into items.`,
            place,
          ),
          hint: 'Use text/event-stream, application/jsonl or application/json-seq.',
        });
      else if (isRaw && !hasTyped && !isXml(mediaType) && isStructured(schema))
        reporter.report(
          'unchecked-value',
          { place },
          `This schema is neither checked nor typed: ${mediaType} is passed as ${kind === 'text' ? 'text' : 'bytes'}.`,
        );
    });
  }

  function checkParts({ schema, fields, place }: DraftContent): void {
    for (const { name, mediaTypes = [] } of fields) {
      const [listed] = mediaTypes;
      if (!listed || mediaTypes.some((one) => isJson(one) || /\*|^text\/plain$/.test(one)))
        continue;
      const values = shapeOf([schema], set).parts.flatMap(({ properties = {} }) =>
        Object.hasOwn(properties, name) ? (properties[name] as Schema) : [],
      );
      if (values.some((value) => hasStructure(value, set, new Set(), false)))
        reporter.add({
          ...diagnostic(
            'unchecked-value',
            `The part "${name}" holds JSON, since Gen writes no object as ${listed} there.`,
            place,
          ),
          hint: 'Give the part the type application/json, or describe it as a string or a file.',
        });
    }
  }

  function checkValue(parameter: DraftParameter): void {
    const { name, serialization, schema } = parameter;
    if (serialization.kind === 'content' && serialization.format === 'text' && isStructured(schema))
      reporter.add({
        ...diagnostic(
          'unchecked-value',
          `"${name}" can't travel, since Gen writes no object or list as ${serialization.mediaType}.`,
          parameter.place,
        ),
        hint: 'Use application/json or a style, or describe it as a string.',
      });
  }

  const lowered = [...api.operations, ...api.webhooks];
  [...draft.operations, ...draft.webhooks].forEach(({ parameters, body, responses }, index) => {
    const operation = lowered[index];
    for (const list of Object.values(parameters)) list.forEach(checkValue);
    if (body) checkBodies(body.content, operation?.body?.content ?? []);
    responses.forEach(({ headers, content }, position) => {
      headers.forEach(checkValue);
      checkBodies(content, operation?.responses[position]?.content ?? []);
    });
  });
}

/**
 * A bare `type: object` and a list of bytes often stand for a file, and say nothing that could be lost.
 * Without `countsLists`, a list has structure only where its items have.
 */
function hasStructure(
  schema: Schema,
  set: SchemaSet,
  seen: Set<Schema>,
  countsLists: boolean,
): boolean {
  if (seen.has(schema)) return false;
  seen.add(schema);
  const { parts, choices } = shapeOf([schema], set);
  const items = parts.flatMap((part) => part.items ?? []);
  const formats = [...parts, ...shapeOf(items, set).parts].map(({ format }) => format);
  if (formats.includes('binary') || formats.includes('byte')) return false;
  return (
    parts.some(({ properties = {} }) => Object.keys(properties).length > 0) ||
    (countsLists && items.length > 0) ||
    [...items, ...choices.flatMap(({ branches }) => branches)].some((one) =>
      hasStructure(one, set, seen, countsLists),
    )
  );
}
