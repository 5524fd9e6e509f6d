import { getOwn, setOwn, type Fields } from '../data.ts';
import type { Decoding, Shape } from './operation.ts';
import type { ResponseHead, ResponseReader } from './response.ts';
import { isList, readText, shapeOfKey } from './text.ts';

/** Reads a response that is a URL-encoded or multipart form. */
export function readForm(
  form: FormData | URLSearchParams,
  { content, parseJson }: Decoding,
): unknown {
  const sent = new Map<string, (string | File)[]>();
  form.forEach((value: string | File, name: string) =>
    sent.set(name, [...(sent.get(name) ?? []), value]),
  );

  const fields: Fields = {};
  for (const [name, values] of sent) {
    const shape = shapeOfKey(content.shape, name);
    const encoding = getOwn(content.encoding, name);
    const read = (value: string | File, as: Shape): unknown =>
      typeof value === 'string' ? readText(value, as, parseJson, encoding) : value;
    const isRepeated =
      isList(shape) && encoding?.as !== 'json' && (encoding?.explode ?? !encoding?.style);
    setOwn(
      fields,
      name,
      isRepeated
        ? values.map((value) => read(value, shape[0]))
        : read(values[0] ?? '', encoding?.as === 'json' ? 'json' : shape),
    );
  }
  return fields;
}

/** The result for a multipart body. */
export async function readMultipart(
  body: Blob,
  { headers }: ResponseHead,
  reader: ResponseReader,
): Promise<Fields> {
  const response = new Response(body, {
    headers: { 'content-type': headers.get('content-type') ?? '' },
  });
  const form = await response.formData().catch((error: unknown) =>
    reader.attempt(() => {
      throw error;
    }),
  );
  return reader.fromValue(reader.attempt(() => readForm(form, reader.decoding as Decoding)));
}
