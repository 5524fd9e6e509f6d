import { memoize, pointerTo } from '../data.ts';
import { Malformed } from '../decode/text.ts';
import { limitExceeded, type Limits } from '../http/limits.ts';
import type { RawRequest } from '../http/request.ts';
import { ANY, type SchemaGraph } from '../schema/graph.ts';
import { xmlCharsetOf } from '../xml/charset.ts';
import { Layout } from '../xml/layout.ts';
import { XmlFault } from '../xml/parse.ts';
import { readXml } from '../xml/read.ts';
import { writeXml } from '../xml/write.ts';
import {
  charsetOf,
  checkDeclaredLength,
  decodeText,
  type XmlBodies,
  type BodyReader,
} from './reader.ts';

const layoutOf = memoize((graph: SchemaGraph) => new Layout((name) => graph.named(name)));

const read: BodyReader =
  ({ schema = ANY }, { inspector: { limits, converter, validator }, accept }) =>
  async (request) => {
    const text = await documentOf(request, limits);
    if (text === '') return undefined;
    // Each element or attribute costs the parser some hundred bytes, however few it has.
    checkElements(text, limits);
    let value: unknown;
    try {
      value = readXml(layoutOf(validator.graph), schema, text, {
        isStrict: true,
        nesting: limits.nesting,
        parseJson: (digits) => converter.json(digits),
      });
    } catch (error) {
      if (error instanceof RangeError) throw limitExceeded(limits, 'nesting');
      if (!(error instanceof XmlFault)) throw error;
      const pointer = error.keys.reduceRight<string>(pointerTo, '');
      throw Object.assign(new Malformed(error.message), { pointer });
    }
    return accept(value);
  };

const write: XmlBodies['write'] = (graph, schema, value) =>
  writeXml(layoutOf(graph), schema, value);

export const xmlBodies: XmlBodies = Object.assign(read, { write });

async function documentOf(request: RawRequest, limits: Limits): Promise<string> {
  const { parsedBody } = request;
  checkDeclaredLength(request, limits, 'bodyBytes');
  if (typeof parsedBody === 'string') return parsedBody;
  if (parsedBody !== undefined && !(parsedBody instanceof Uint8Array))
    throw new Error("The app's own parser has read this XML, so it can't be read by its schema.");
  const bytes =
    parsedBody instanceof Uint8Array ? parsedBody : await request.bytes(limits.bodyBytes);
  if (!bytes) throw limitExceeded(limits, 'bodyBytes');
  return decodeText(bytes, xmlCharsetOf(bytes, charsetOf(request.header('content-type'))));
}

function checkElements(text: string, limits: Limits): void {
  let count = 0;
  for (const starts = /<(?!\/)|=\s*["']/g; starts.test(text);)
    if (++count > limits.elements) throw limitExceeded(limits, 'elements');
}
