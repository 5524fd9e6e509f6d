import type { Fields } from '../data.ts';
import { isJsonType } from '../media-type.ts';
import { responseFor } from '../operation.ts';
import { isProblem, UndeclaredStatusError, UndecodableBodyError } from './errors.ts';
import type {
  ClientContents,
  ClientDefinition,
  ClientOperation,
  Decoding,
  Expected,
  Need,
  Values,
} from './operation.ts';

/** The head of a response, from any HTTP client. */
export interface ResponseHead {
  readonly status: number;
  readonly headers: { get(name: string): string | null };
}

/** Reads one response as its operation declares it. Whatever does not fit becomes a `CallError`. */
export interface ResponseReader {
  /** How the body is to be read. Absent when the status or the media type has no declared body. */
  readonly decoding: Decoding | undefined;
  /**
   * The result for a body that is JSON, text, a URL-encoded form, empty, or not as declared.
   * Only one that is not as declared may come without its text.
   */
  readonly fromText: (text: string | undefined) => Fields;
  /** The result for a body that has been decoded. */
  readonly fromValue: (body: unknown) => Fields;
  /** The result for a body that is taken as it is. */
  readonly withBody: (body: unknown) => Fields;
  /** Turns what `read` throws into the error for an undecodable body. */
  readonly attempt: <Value>(read: () => Value, text?: string) => Value;
}

export function responseReader(
  definition: ClientDefinition,
  operation: ClientOperation,
  response: ResponseHead,
): ResponseReader {
  const { values, matchResponse = matchJson } = definition;
  const { name, method, responses } = operation;
  const { status } = response;
  const declared = responseFor(operation, status);
  const { headers, content: contents = {} } = declared ?? {};
  const contentType = response.headers.get('content-type') ?? '';
  const mediaType = matchResponse(contents, contentType);
  const content = contents[mediaType ?? ''];
  const parseJson = values?.parseJson ?? JSON.parse;
  const decoding = content && {
    mediaType: mediaType as string,
    contentType,
    status,
    content,
    parseJson,
  };
  const hasBody = declared?.content && method !== 'HEAD';

  const attempt: ResponseReader['attempt'] = (read, text) => {
    try {
      return read();
    } catch (error) {
      throw new UndecodableBodyError(
        name,
        `The ${status} response can't be read: ${(error as Error).message}.`,
        response,
        text,
        error,
      );
    }
  };
  const result = (body: unknown): Fields => ({
    ok: Object.keys(responses).some((key) => key[0] === '2')
      ? status < 300 && declared !== responses['default']
      : status < 400,
    status,
    ...(headers && { headers: definition.readHeaders?.(headers, response, definition) }),
    ...(Object.keys(contents).length > 1 && { contentType: mediaType }),
    ...(hasBody && { body }),
    operation: name,
    response,
  });
  const checkedResult = (body: unknown): Fields =>
    result(hasBody && accept(values, content, body, 'body', status));
  const decode = (text: string | undefined): unknown => {
    if (!hasBody || (text === '' && content?.as !== 'text')) return undefined;
    if (decoding && text !== undefined) {
      const { as, problemNeeds = [[]] } = decoding.content;
      if (as) return (definition.decoders?.[as] ?? String)(text, decoding);
      const body: unknown = parseJson(text);
      const has = (key: string): boolean => Object.hasOwn(body as Fields, key);
      // A problem is JSON too, but seldom the JSON that was promised.
      if (!isProblem(contentType) || problemNeeds.some((keys) => keys.every(has))) return body;
    }
    throw new TypeError(`this ${contentType} is not declared`);
  };

  return {
    decoding,
    attempt,
    fromText(text) {
      if (!declared)
        throw new UndeclaredStatusError(
          name,
          `The status ${status} is not declared.`,
          response,
          text,
        );
      return attempt(() => checkedResult(decode(text)), text);
    },
    fromValue: (body) => attempt(() => checkedResult(body)),
    withBody: (body) => attempt(() => result(body)),
  };
}

/** Any JSON will do for the one that is declared, which is all that most groups need. */
function matchJson(contents: ClientContents, contentType: string): string | undefined {
  return !contentType || isJsonType(contentType) ? Object.keys(contents)[0] : undefined;
}

/** A received value as its caller gets it. It throws if the value is not as expected. */
export function accept(
  values: Values | undefined,
  expected: Expected = {},
  value: unknown,
  pointer: string,
  need?: Need,
): unknown {
  values?.check?.(expected, value, pointer, need);
  return values?.incoming ? values.incoming(expected, value, pointer) : value;
}
