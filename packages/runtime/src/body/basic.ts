import { toReadableStream } from '../streams.ts';
import { checkNesting } from '../decode/text.ts';
import { ANY } from '../schema/graph.ts';
import {
  charsetOf,
  checkDeclaredLength,
  readText,
  uploadChunks,
  type BodyReader,
} from './reader.ts';

export const readJson: BodyReader =
  (_content, { inspector: { limits, converter }, accept }) =>
  async (request) => {
    const { parsedBody } = request;
    if (parsedBody !== undefined && !(parsedBody instanceof Uint8Array)) {
      checkDeclaredLength(request, limits, 'bodyBytes');
      checkNesting(parsedBody, limits);
      return accept(parsedBody);
    }
    const text = await readText(request, limits);
    return text === '' ? undefined : accept(converter.json(text));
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

export const readBinary: BodyReader =
  (_content, { inspector }) =>
  (request) =>
    toReadableStream(uploadChunks(request, inspector.limits));
