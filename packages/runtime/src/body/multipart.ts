import {
  MultipartParseError,
  parseMultipartStream,
  type MultipartPart,
} from '@remix-run/multipart-parser/future';
import { pointerTo } from '../data.ts';
import type { Converter, Leaf } from '../decode/converter.ts';
import { formReader } from '../decode/form.ts';
import { addPair, type Pairs } from '../decode/pairs.ts';
import { Malformed, verbatim } from '../decode/text.ts';
import { parameterOf } from '../media-type.ts';
import { ANY } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
import { asBodyError } from '../server/inspector.ts';
import { limitExceeded, type Limits } from '../server/limits.ts';
import type { IncomingRequest } from '../server/message.ts';
import {
  charsetOf,
  concat,
  decodeText,
  toReadableStream,
  uploadChunks,
  type BodyReader,
} from './reader.ts';

export const readMultipart: BodyReader = (
  content,
  { inspector: { converter, limits }, accept },
) => {
  const read = formReader(content, verbatim, converter);
  return async (request) => {
    const pairs: Pairs<Leaf> = new Map();
    const readTextPart = textPartReader(limits);
    try {
      for await (const { name, part } of partsOf(request, limits)) {
        if (!isFile(part, name, content.schema ?? ANY, converter)) {
          addPair(pairs, name, await readTextPart(part, name));
          continue;
        }
        const file = new File([await part.bytes()], part.filename ?? name, {
          type: part.mediaType ?? 'application/octet-stream',
        });
        // This is what a browser sends for a file input that was left empty.
        if (part.filename !== '' || file.size > 0) addPair(pairs, name, file);
      }
    } catch (error) {
      throw error instanceof MultipartParseError
        ? new Malformed('is not valid multipart data')
        : error;
    }
    return accept(read(pairs));
  };
};

async function* partsOf(
  request: IncomingRequest,
  limits: Limits,
): AsyncGenerator<{ name: string; part: MultipartPart }> {
  const boundary = parameterOf(request.header('content-type') ?? '', 'boundary');
  if (!boundary) throw new Malformed('needs a boundary in its content type');
  const stream = toReadableStream(uploadChunks(request, limits));
  let count = 0;
  for await (const part of parseMultipartStream(stream, {
    boundary,
    maxFileSize: Infinity,
    maxTotalSize: Infinity,
    maxParts: Infinity,
  })) {
    if (++count > limits.parts) throw limitExceeded(limits, 'parts');
    if (part.name === undefined) throw new Malformed('has a part without a name');
    yield { name: part.name, part };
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

/** Text parts stay in memory, so together they have the limit of a JSON body. */
function textPartReader(limits: Limits): (part: MultipartPart, name: string) => Promise<string> {
  let total = 0;
  return async (part, name) => {
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for await (const chunk of part) {
      total += chunk.length;
      if (total > limits.bodyBytes) throw limitExceeded(limits, 'bodyBytes');
      chunks.push(chunk);
    }
    try {
      return decodeText(concat(chunks), charsetOf(part.headers['content-type']));
    } catch (error) {
      throw asBodyError(error, pointerTo('', name));
    }
  };
}
