import { checkNesting } from '../decode/text.ts';
import { limitExceeded } from '../http/limits.ts';
import { ANY } from '../schema/graph.ts';
import { toReadableStream } from '../streams.ts';
import { checkLength, isBounded, withinLength } from './length.ts';
import {
  charsetOf,
  checkDeclaredLength,
  decodeText,
  readText,
  uploadChunks,
  type BodyReader,
} from './reader.ts';

export const readJson: BodyReader =
  (_content, { inspector: { limits, converter }, accept }) =>
  (request) => {
    const { parsedBody } = request;
    if (parsedBody !== undefined && !(parsedBody instanceof Uint8Array)) {
      checkDeclaredLength(request, limits, 'bodyBytes');
      checkNesting(parsedBody, limits);
      return accept(parsedBody);
    }
    checkDeclaredLength(request, limits, 'bodyBytes');
    const parse = (bytes: Uint8Array | undefined): unknown => {
      if (!bytes) throw limitExceeded(limits, 'bodyBytes');
      const text = decodeText(bytes, charsetOf(request.header('content-type')));
      return text === '' ? undefined : accept(converter.json(text));
    };
    return parsedBody instanceof Uint8Array
      ? parse(parsedBody)
      : request.bytes(limits.bodyBytes).then(parse);
  };

export const readPlainText: BodyReader =
  ({ schema = ANY }, { inspector, accept, isRequired }) =>
  async (request) => {
    const text = await readText(
      request,
      inspector.limits,
      charsetOf(request.header('content-type')),
    );
    return text === '' && !isRequired ? undefined : accept(inspector.converter.leaf(text, schema));
  };

export const readBinary: BodyReader = ({ schema = ANY }, { inspector: { converter, limits } }) => {
  const bounds = converter.outlineOf(schema);
  return (request) => {
    const chunks = uploadChunks(request, limits);
    if (!isBounded(bounds)) return toReadableStream(chunks);
    // A length that is known spares the handler a stream that can only fail.
    const length = request.hasBody ? request.header('content-length') : '0';
    if (length !== undefined && request.parsedBody === undefined)
      checkLength(Number(length), true, bounds, '');
    return toReadableStream(withinLength(chunks, bounds, ''));
  };
};
