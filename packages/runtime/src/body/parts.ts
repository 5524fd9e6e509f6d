import { pointerTo } from '../data.ts';
import type { Converter } from '../decode/converter.ts';
import { asBodyError } from '../decode/inspector.ts';
import { Malformed } from '../decode/text.ts';
import { limitExceeded } from '../http/limits.ts';
import type { RawRequest } from '../http/request.ts';
import { parameterOf } from '../media-type.ts';
import type { Content } from '../operation.ts';
import { ANY } from '../schema/graph.ts';
import { CHARSET_FIELD } from './form-text.ts';
import { Gathered } from './gathered.ts';
import { isBounded, withinLength } from './length.ts';
import { readPartHead, type PartHead } from './part-head.ts';
import { PartReader } from './part-reader.ts';
import { PartRules } from './part-rules.ts';
import { charsetOf, decodeText, uploadChunks } from './reader.ts';

export interface FilePart {
  readonly field: string;
  readonly name: string;
  readonly type: string;
  /** What is not read before the next part is asked for is passed over. */
  readonly chunks: AsyncIterable<Uint8Array<ArrayBuffer>>;
}

export interface TextPart {
  readonly field: string;
  /** Best asked for late, since a later part may name the form's charset. */
  readonly text: () => string;
}

export type Part = FilePart | TextPart;

/** The parts of a multipart body as they arrive, told apart by the form's schema. */
export async function* partsOf(
  request: RawRequest,
  content: Content,
  converter: Converter,
): AsyncGenerator<Part, undefined> {
  const { limits } = converter;
  const contentType = request.header('content-type') ?? '';
  const boundary = parameterOf(contentType, 'boundary');
  if (!boundary) throw new Malformed('needs a boundary in its content type');
  const reader = new PartReader(uploadChunks(request, limits), boundary);
  const keepsCharset = converter.outlineOf(content.schema ?? ANY).properties.has(CHARSET_FIELD);
  const fileCounts = new Map<string, number>();
  let formCharset = charsetOf(contentType);
  let count = 0;
  // Text parts stay in memory, so together they have the limit of a JSON body.
  let textBytes = 0;

  async function* fileIn(
    { filename, mediaType }: PartHead,
    field: string,
    rules: PartRules,
  ): AsyncGenerator<Part> {
    const type = mediaType ?? 'application/octet-stream';
    const source = reader.content();
    // A browser sends a file input that was left empty as a part with no file name and no bytes.
    const first = filename ? undefined : await source.next();
    if (first?.done) {
      if (filename === undefined && rules.takesNull) yield { field, text: () => '' };
      return;
    }
    rules.checkType(mediaType, true);
    const index = fileCounts.get(field) ?? 0;
    fileCounts.set(field, index + 1);
    const pointer = rules.isItem ? pointerTo(pointerTo('', field), index) : pointerTo('', field);
    const all = first ? prepend(first.value, source) : source;
    const isCounted = isBounded(rules.outline) && !rules.isHidden;
    const chunks = isCounted ? withinLength(all, rules.outline, pointer) : all;
    yield { field, name: filename ?? field, type, chunks };
    // The bounds hold for what the handler has passed over too.
    const rest = chunks[Symbol.asyncIterator]();
    while (isCounted && !(await rest.next()).done) continue;
    await source.return(undefined);
  }

  async function textIn(
    head: PartHead,
    field: string,
    rules: PartRules,
  ): Promise<TextPart | undefined> {
    const gathered = new Gathered();
    for await (const chunk of reader.content()) {
      textBytes += chunk.length;
      if (textBytes > limits.bodyBytes) throw limitExceeded(limits, 'bodyBytes');
      gathered.add(chunk);
    }
    const bytes = gathered.take();
    if (bytes.length > 0) rules.checkType(head.mediaType, false);
    else if (head.filename === '') return undefined;
    if (field === CHARSET_FIELD) formCharset = textOf(bytes, undefined, field) || formCharset;
    const ownCharset = charsetOf(head.contentType);
    return field !== CHARSET_FIELD || keepsCharset
      ? { field, text: () => textOf(bytes, ownCharset ?? formCharset, field) }
      : undefined;
  }

  try {
    for (let bytes; (bytes = await reader.head());) {
      if (++count > limits.parts) throw limitExceeded(limits, 'parts');
      const head = readPartHead(bytes);
      const { field, filename } = head;
      if (field === undefined) throw new Malformed('has a part without a name');
      const rules = new PartRules(field, content, converter);
      if (rules.isFile(filename !== undefined)) {
        for await (const file of fileIn(head, field, rules)) yield file;
      } else {
        const text = await textIn(head, field, rules);
        if (text) yield text;
      }
    }
  } finally {
    reader.stop();
  }
}

async function* prepend<Item>(first: Item, others: AsyncIterable<Item>): AsyncGenerator<Item> {
  yield first;
  for await (const item of others) yield item;
}

function textOf(bytes: Uint8Array, charset: string | undefined, field: string): string {
  try {
    return decodeText(bytes, charset);
  } catch (error) {
    throw asBodyError(error, pointerTo('', field));
  }
}
