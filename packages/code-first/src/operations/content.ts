import type { oas32 } from 'openapi3-ts';
import { mediaTypesOf } from '../comments/tags.ts';
import { CONSTRAINTS } from '../comments/vocabulary.ts';
import type { Project } from '../program/project.ts';
import { has, presentIn } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';
import { annotate } from '../types/annotate.ts';
import { fieldsOf, type Field, type Use } from '../types/fields.ts';
import { innerHint } from '../types/hints.ts';
import {
  builtInName,
  bytesIn,
  itemOfArray,
  itemOfStream,
  kindOf,
  literalOfType,
} from '../types/kinds.ts';
import type { TypeReader } from '../types/reader.ts';
import { anyOf, type Schema } from '../types/schema.ts';

export type Content = Record<string, oas32.MediaTypeObject>;

export type Body = Use & Pick<Field, 'comment' | 'isDerived'>;

const EVENTS = 'text/event-stream';
const ENVELOPE = ['data', 'event', 'id', 'retry'];

/** A body under each of its media types: those of `contentType`, of `@contentType`, or the usual one for its type. */
export function contentOf(
  body: Body,
  contentType: Field | undefined,
  direction: 'request' | 'response',
  reader: TypeReader,
): Content {
  const { project } = reader;
  const members = presentIn(body.type);
  const isBytes = members.some((one) => bytesIn(one, project));
  const isModel = (type: Use['type']): boolean =>
    /^(object|array)$/.test(kindOf(type, project) ?? '') &&
    (itemOfArray(type, project) !== undefined || builtInName(type, project) === undefined);
  if (isBytes && members.some(isModel))
    reader.refuse(body, 'Bytes and JSON need a body each, with its own media type.');
  const item =
    members.length === 1 && !isBytes ? itemOfStream(members[0] as never, project) : undefined;
  const usual = isBytes
    ? 'application/octet-stream'
    : item
      ? direction === 'response'
        ? EVENTS
        : 'application/jsonl'
      : holdsFiles(body, project)
        ? 'multipart/form-data'
        : 'application/json';
  const mediaTypes = (contentType && listedBy(contentType, direction, project)) ??
    mediaTypesOf(body.comment, project) ?? [usual];

  // The prose is the body's, and is not said twice.
  const commented = { ...body, comment: { ...body.comment, prose: '' } };
  const mediaOf = (mediaType: string): oas32.MediaTypeObject => {
    if (item)
      return streamOf(
        { ...commented, type: item, hint: innerHint(body.hint, project.checker) },
        mediaType,
        reader,
      );
    if (isBytes && /[/+]json$/.test(mediaType))
      reader.refuse(body, `${mediaType} can't carry bytes.`);
    const schema = annotate(
      isBytes ? { type: 'string', format: 'binary' } : reader.read(body),
      commented,
      reader,
    );
    reader.origins.set(schema, body.at);
    return { schema };
  };
  return Object.fromEntries(mediaTypes.map((mediaType) => [mediaType, mediaOf(mediaType)]));
}

function listedBy({ type, at }: Field, direction: string, project: Project): string[] | undefined {
  const listed = presentIn(type).map((one) => {
    if (has(one, ts.TypeFlags.String)) return '*/*';
    const range = has(one, ts.TypeFlags.TemplateLiteral) && project.checker.typeToString(one);
    return range ? range.slice(1, -1).replaceAll('${string}', '*') : literalOfType(one, project);
  });
  if (listed.every((one) => typeof one === 'string' && one.includes('/')))
    return listed.length > 0 ? (listed as string[]) : undefined;
  const code = direction === 'request' ? 'invalid-request' : 'invalid-response';
  project.faults.report(code, at, "contentType should be a media type, such as 'text/csv'.");
  return undefined;
}

function holdsFiles(body: Use, project: Project): boolean {
  const isFile = (type: Use['type']): boolean =>
    presentIn(type).some((one) => bytesIn(itemOfArray(one, project) ?? one, project) === 'file');
  return presentIn(body.type).some(
    (type) =>
      kindOf(type, project) === 'object' &&
      fieldsOf({ ...body, type }, project).some((field) => isFile(field.type)),
  );
}

function streamOf(item: Body, mediaType: string, reader: TypeReader): oas32.MediaTypeObject {
  // Of the tags of a stream, the constraints are those of its items.
  const tags = item.comment.tags.filter(({ name }) => CONSTRAINTS.has(name));
  const readItem = (): Schema =>
    annotate(reader.read(item), { ...item, comment: { prose: '', tags } }, reader);
  if (!mediaType.startsWith(EVENTS)) {
    if (!/json-?(l|lines|seq)\b|ndjson/.test(mediaType))
      reader.refuse(item, `A stream of values is ${EVENTS} or JSON Lines, and not ${mediaType}.`);
    return { itemSchema: readItem() };
  }
  const envelopes = presentIn(item.type).map((type) =>
    kindOf(type, reader.project) === 'object' ? fieldsOf({ ...item, type }, reader.project) : [],
  );
  const isEnvelope = (fields: readonly Field[]): boolean =>
    fields.some(({ name }) => name === 'data') &&
    fields.every(
      ({ name, type }) =>
        ENVELOPE.includes(name) &&
        (name === 'data' ||
          presentIn(type).every(
            (one) => kindOf(one, reader.project) === (name === 'retry' ? 'number' : 'string'),
          )),
    );
  if (envelopes.length > 0 && envelopes.every(isEnvelope)) {
    const schemas = envelopes.map((fields) => envelopeOf(fields, reader));
    return { itemSchema: anyOf(schemas) };
  }
  const schema = readItem();
  // An array would be taken for the whole stream.
  const isList = presentIn(item.type).some((one) => kindOf(one, reader.project) === 'array');
  return { schema: isList ? { type: 'array', items: schema } : schema };
}

/** An event with its name and its id, whose data is JSON in a text. */
function envelopeOf(fields: readonly Field[], reader: TypeReader): Schema {
  const properties = fields.map((field) => {
    const isJson =
      field.name === 'data' &&
      !presentIn(field.type).every((one) => has(one, ts.TypeFlags.StringLike));
    const own = reader.readField(field);
    const schema = isJson
      ? { type: 'string', contentMediaType: 'application/json', contentSchema: own }
      : own;
    return [field.name, field.name === 'retry' ? { ...schema, type: 'integer' } : schema];
  });
  return {
    type: 'object',
    required: fields.filter(({ isOptional }) => !isOptional).map(({ name }) => name),
    properties: Object.fromEntries(properties) as NonNullable<Schema['properties']>,
  };
}
