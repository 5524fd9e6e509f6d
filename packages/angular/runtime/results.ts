import { HttpErrorResponse, type HttpResponse, type HttpResponseBase } from '@angular/common/http';
import { decodeText } from '@gen/runtime/client/charset';
import { isProblem } from '@gen/runtime/client/errors';
import type { ItemParser, StreamProgress } from '@gen/runtime/client/operation';
import { responseReader, type ResponseReader } from '@gen/runtime/client/response';
import type { Fields } from '@gen/runtime/data';
import { isItemStream } from '@gen/runtime/operation';
import type { Call } from './request.ts';

/** Turns what `HttpClient` says of one response into results: one, or one for each item of a stream. */
export class Results {
  readonly #call: Call;
  readonly #reader: ResponseReader;
  readonly #parse: ItemParser | undefined;
  readonly #progress: StreamProgress;
  #lengthRead = 0;

  constructor(call: Call, head: HttpResponseBase) {
    this.#call = call;
    this.#reader = responseReader(call.definition, call.operation, head);
    this.#progress = call.reconnection?.progress ?? {};
    this.#parse = isItemStream(this.#reader.decoding?.content.as)
      ? call.definition.createItemParser?.(this.#reader, call.definition.values, this.#progress)
      : undefined;
  }

  get isStream(): boolean {
    return this.#parse !== undefined;
  }

  /** Whether the server has said that its stream has no more items. */
  get isDone(): boolean {
    return this.#progress.isDone === true;
  }

  /** The items that have been completed since the last call. `text` is all that has arrived. */
  *items(text: string, isWhole: boolean = false): Generator<Fields> {
    const pieces = [text.slice(this.#lengthRead), ...(isWhole ? [undefined] : [])];
    this.#lengthRead = text.length;
    for (const piece of pieces)
      for (const item of this.#parse?.(piece) ?? []) yield this.#reader.withBody(item);
  }

  /** The remaining results of a response that has ended. Only a `Blob` makes them wait. */
  finish(
    response: HttpResponse<unknown> | HttpErrorResponse,
  ): Iterable<Fields> | Promise<Iterable<Fields>> {
    const body: unknown = response instanceof HttpErrorResponse ? response.error : response.body;
    if (!this.#call.operation.responseType) return [this.#fromJson(body, response)];
    if (body instanceof ArrayBuffer) return this.#fromBytes(body, response);
    return body instanceof Blob
      ? this.#fromBlob(body, response)
      : this.#fromText(typeof body === 'string' ? body : '');
  }

  #fromBytes(bytes: ArrayBuffer, response: HttpResponseBase): Iterable<Fields> {
    const isXml = this.#reader.decoding?.content.as === 'xml';
    const decode = (isXml && this.#call.definition.decodeXmlText) || decodeText;
    return this.#fromText(decode(response, bytes));
  }

  #fromText(text: string): Iterable<Fields> {
    return this.isStream ? this.items(text, true) : [this.#reader.fromText(text)];
  }

  /** What is no JSON comes as text with a failure's status, and as the parser's error with a success's. */
  #fromJson(body: unknown, response: HttpResponseBase): Fields {
    const reader = this.#reader;
    if (response instanceof HttpErrorResponse && response.status < 300) {
      const { error = body, text } = (body ?? {}) as { error?: unknown; text?: string };
      return reader.decoding
        ? reader.attempt(() => {
            throw error;
          }, text)
        : reader.fromText(text);
    }
    if (body === null || body === undefined) return reader.fromText('');
    if (typeof body === 'string') return reader.fromText(body);
    return reader.decoding && !isProblem(reader.decoding.contentType)
      ? reader.fromValue(body)
      : reader.fromText(JSON.stringify(body));
  }

  async #fromBlob(blob: Blob, response: HttpResponseBase): Promise<Iterable<Fields>> {
    const kind = this.#reader.decoding?.content.as;
    const { toDownload, readMultipart } = this.#call.definition;
    if (kind === 'binary' && toDownload) return [this.#reader.withBody(toDownload(blob, response))];
    return kind === 'multipart' && readMultipart
      ? [await readMultipart(blob, response, this.#reader)]
      : this.#fromBytes(await blob.arrayBuffer(), response);
  }
}
