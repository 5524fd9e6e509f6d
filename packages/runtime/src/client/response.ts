import { pointerTo, setOwn, type Fields } from '../data.ts';
import { defaultMediaType, essenceOf, matchMediaType } from '../media-type.ts';
import { responseFor } from '../operation.ts';
import { CallError, UndeclaredStatusError, UndecodableBodyError, type Answer } from './errors.ts';
import type {
  ClientContent,
  ClientDefinition,
  ClientOperation,
  ClientResponse,
  Decoding,
  ItemParser,
} from './operation.ts';

/** The head of a response, from any HTTP client. */
export interface ResponseHead {
  readonly status: number;
  readonly headers: { get(name: string): string | null };
}

/** Reads one response as its operation declares it. Whatever does not fit becomes an `CallError`. */
export class ResponseReader<Raw extends ResponseHead> {
  /** How the body is to be read. Absent when the status or the media type has no declared body. */
  readonly decoding: Decoding | undefined;
  readonly #definition: ClientDefinition;
  readonly #operation: ClientOperation;
  readonly #response: Raw;
  readonly #declared: ClientResponse | undefined;

  constructor(definition: ClientDefinition, operation: ClientOperation, response: Raw) {
    this.#definition = definition;
    this.#operation = operation;
    this.#response = response;
    this.#declared = responseFor(operation, response.status);
    const contents = this.#declared?.content ?? {};
    const essence = essenceOf(response.headers.get('content-type') ?? '');
    // A problem is JSON too, but never the JSON that was promised.
    const mediaType = !essence
      ? defaultMediaType(contents)
      : essence === 'application/problem+json' && !contents[essence]
        ? undefined
        : matchMediaType(contents, essence);
    this.decoding =
      mediaType === undefined
        ? undefined
        : {
            mediaType,
            content: contents[mediaType] as ClientContent,
            parseJson: definition.values?.parseJson ?? JSON.parse,
          };
  }

  /** The result for a body that is JSON, text, a URL-encoded form, empty, or not as declared. */
  fromText(text: string): Fields {
    const { decoding } = this;
    const { status, headers } = this.#response;
    if (!this.#declared)
      throw new UndeclaredStatusError(
        this.#operation.name,
        `The status ${status} is not declared.`,
        this.#answer(text),
      );
    return this.fromBody(() => {
      if (!this.#declared?.content || (text === '' && decoding?.content.as !== 'text'))
        return undefined;
      if (!decoding) throw new TypeError(`${headers.get('content-type')} is not declared`);
      const { as, shape } = decoding.content;
      if (as === 'form') return this.#definition.readForm?.(new URLSearchParams(text), decoding);
      return !as
        ? decoding.parseJson(text)
        : shape
          ? this.#definition.readText?.(text, shape, decoding.parseJson)
          : text;
    }, text);
  }

  /** The result for the body that `read` gives. A stream has its items checked by `itemParser`. */
  fromBody(read: () => unknown, text?: string, isStream: boolean = false): Fields {
    const { headers, content } = this.#declared ?? {};
    const result: Fields = { status: this.#response.status, response: this.#response };
    try {
      if (headers) result['headers'] = this.#readHeaders(headers);
      if (content && Object.keys(content).length > 1)
        result['contentType'] = this.decoding?.mediaType;
      const body = read();
      if (content && this.#operation.method !== 'HEAD')
        result['body'] = isStream ? body : this.#accept(this.decoding?.content, body, 'body', true);
    } catch (error) {
      throw this.undecodable(error, text);
    }
    return result;
  }

  /** For a stream of lines or events. */
  itemParser(): ItemParser {
    const decoding = this.decoding as Decoding;
    const parse = this.#definition.createItemParser?.(decoding) as ItemParser;
    const accept = (item: unknown): unknown => this.#accept(decoding.content, item, 'item', true);
    const undecodable = (error: unknown): unknown => this.undecodable(error);
    return function* (text) {
      try {
        for (const item of parse(text)) yield accept(item);
      } catch (error) {
        throw undecodable(error);
      }
    };
  }

  undecodable(error: unknown, text?: string): CallError {
    const message = `The ${this.#response.status} response can't be read: ${(error as Error).message}.`;
    return error instanceof CallError
      ? error
      : new UndecodableBodyError(this.#operation.name, message, this.#answer(text), error);
  }

  #readHeaders(declared: NonNullable<ClientResponse['headers']>): Fields {
    const { headers } = this.#response;
    const { readText, values } = this.#definition;
    const fields: Fields = {};
    for (const [name, header] of Object.entries(declared)) {
      const text = headers.get(name);
      const { shape, required = false } = header;
      const read =
        text !== null && shape
          ? readText?.(text, shape, values?.parseJson ?? JSON.parse, header)
          : (text ?? undefined);
      const value = this.#accept(header, read, pointerTo('headers', name), required);
      if (value !== undefined) setOwn(fields, name, value);
    }
    return fields;
  }

  #accept(
    declared: Pick<ClientContent, 'schema'> | undefined,
    value: unknown,
    pointer: string,
    isRequired: boolean,
  ): unknown {
    const { values } = this.#definition;
    if (value === undefined && isRequired && values?.isStrict)
      throw new TypeError(`${pointer} is required`);
    return value !== undefined && declared?.schema && values?.incoming
      ? values.incoming(declared.schema, value, pointer)
      : value;
  }

  #answer(text: string | undefined): Answer<Raw> {
    const response = this.#response;
    return {
      status: response.status,
      contentType: response.headers.get('content-type'),
      text,
      response,
    };
  }
}
