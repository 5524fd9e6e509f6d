import {
  MultipartParseError,
  parseMultipartStream,
  type MultipartPart,
} from '@remix-run/multipart-parser/future';
import { pointerTo } from '../data.ts';
import type { Converter } from '../decode/converter.ts';
import { Malformed } from '../decode/text.ts';
import { parameterOf } from '../media-type.ts';
import type { Schema } from '../schema/schema.ts';
import { asBodyError } from '../server/inspector.ts';
import { limitExceeded } from '../server/limits.ts';
import type { IncomingRequest } from '../server/message.ts';
import { toReadableStream } from '../streams.ts';
import { charsetOf, concat, decodeText, uploadChunks } from './reader.ts';

// The parser needs this, and Node 20 lacks it.
(Promise as { withResolvers?: () => object }).withResolvers ??= () => {
  let settlers = {};
  const promise = new Promise((resolve, reject) => (settlers = { resolve, reject }));
  return { promise, ...settlers };
};

export interface FilePart {
  readonly field: string;
  readonly name: string;
  readonly type: string;
  /** What is not read before the next part is asked for is passed over. */
  readonly chunks: AsyncIterable<Uint8Array<ArrayBuffer>>;
}

export type Part = FilePart | { readonly field: string; readonly text: string };

/** The parts of a multipart body as they arrive, told apart by the form's schema. */
export async function* partsOf(
  request: IncomingRequest,
  form: Schema,
  converter: Converter,
): AsyncGenerator<Part, void> {
  const { limits } = converter;
  const boundary = parameterOf(request.header('content-type') ?? '', 'boundary');
  if (!boundary) throw new Malformed('needs a boundary in its content type');
  const stream = toReadableStream(uploadChunks(request, limits));
  const unlimited = { maxFileSize: Infinity, maxTotalSize: Infinity, maxParts: Infinity };
  let count = 0;
  // Text parts stay in memory, so together they have the limit of a JSON body.
  let textBytes = 0;

  for await (const part of refusingBadData(
    parseMultipartStream(stream, { boundary, ...unlimited }),
  )) {
    const { name: field, filename } = part;
    if (++count > limits.parts) throw limitExceeded(limits, 'parts');
    if (field === undefined) throw new Malformed('has a part without a name');
    const chunks = refusingBadData(part);
    if (isFile(part, field, form, converter)) {
      const file = {
        field,
        name: filename ?? field,
        type: part.mediaType ?? 'application/octet-stream',
      };
      // A browser sends a file input that was left empty as a part with no name and no bytes.
      const first = filename === '' ? await chunks.next() : undefined;
      if (!first?.done) yield { ...file, chunks: first ? prepend(first.value, chunks) : chunks };
      await chunks.return();
      continue;
    }

    const pieces: Uint8Array[] = [];
    for await (const chunk of chunks) {
      textBytes += chunk.length;
      if (textBytes > limits.bodyBytes) throw limitExceeded(limits, 'bodyBytes');
      pieces.push(chunk);
    }
    yield { field, text: textOf(concat(pieces), part, field) };
  }
}

async function* refusingBadData<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item, void> {
  try {
    yield* items;
  } catch (error) {
    throw error instanceof MultipartParseError
      ? asBodyError(new Malformed('is not valid multipart data'))
      : error;
  }
}

async function* prepend<Item>(first: Item, others: AsyncIterable<Item>): AsyncGenerator<Item> {
  yield first;
  yield* others;
}

function textOf(bytes: Uint8Array, part: MultipartPart, field: string): string {
  try {
    return decodeText(bytes, charsetOf(part.headers['content-type']));
  } catch (error) {
    throw asBodyError(error, pointerTo('', field));
  }
}

/** The schema decides. Only where it is silent, or allows both, does a file name make a file. */
function isFile(part: MultipartPart, name: string, form: Schema, converter: Converter): boolean {
  const isDeclared = converter.outlineOf(form).properties.has(name);
  const path = isDeclared ? [name] : name.split(/\]?\[|\]$/).filter((step) => step !== '');
  let schema = path.reduce(
    (outer, step) =>
      converter.outlineOf(outer).kinds?.has('array')
        ? converter.itemOf(outer, 0)
        : converter.propertyOf(outer, step),
    form,
  );
  if (converter.outlineOf(schema).kinds?.has('array') && !converter.outlineOf(schema).isFile)
    schema = converter.itemOf(schema, 0);
  const outline = converter.outlineOf(schema);
  if (schema.anyOf ?? schema.oneOf) return outline.isFile && part.filename !== undefined;
  return outline.isFile || (!outline.kinds && part.filename !== undefined);
}
