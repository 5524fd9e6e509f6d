// The kinds of body that `fetch` does not read as text.
import { chunksOf } from '../streams.ts';
import { readMultipart } from './form.ts';
import { createItemParser } from './items.ts';
import type { BodyReader } from './operation.ts';

export const readBlob: BodyReader = async (response, reader) =>
  reader.withBody(await response.blob());

export const readParts: BodyReader = async (response, reader) =>
  readMultipart(await response.blob(), response, reader);

/** The items come as they arrive. Leaving the loop closes the connection. */
export const readItems: BodyReader = ({ body }, reader, values, explain) => {
  const parse = createItemParser(reader, values);
  async function* items(): AsyncGenerator<unknown> {
    const decoder = new TextDecoder();
    try {
      for await (const chunk of body ? chunksOf(body) : [])
        yield* parse(decoder.decode(chunk, { stream: true }));
      yield* parse(undefined);
    } catch (error) {
      throw explain(error);
    }
  }
  return Promise.resolve(reader.withBody(items()));
};
