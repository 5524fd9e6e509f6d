import { getOwn, setOwn, type Fields } from '../data.ts';
import { decoderFor } from './charset.ts';
import type { Decoding, Shape } from './operation.ts';
import type { ResponseHead, ResponseReader } from './response.ts';
import { isList, readText, shapeOfKey } from './text.ts';

/** Reads a URL-encoded form, whose escapes are bytes in its charset. */
export function decodeForm(text: string, decoding: Decoding): unknown {
  const decoder = decoderFor(decoding.contentType, []);
  if (/^utf/.test(decoder.encoding)) return readForm(new URLSearchParams(text), decoding);
  // The second byte of a character may stand unescaped.
  const inUtf8 = text.replace(/(?:%[\da-f]{2}|[\w*.~-])+/gi, (run) => {
    const bytes = (run.match(/%..|./g) as string[]).map((one) =>
      one.length > 1 ? parseInt(one.slice(1), 16) : one.charCodeAt(0),
    );
    return encodeURIComponent(
      decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode(),
    );
  });
  return readForm(new URLSearchParams(inUtf8), decoding);
}

function readForm(form: FormData | URLSearchParams, { content, parseJson }: Decoding): unknown {
  const sent = new Map<string, (string | File)[]>();
  form.forEach((value: string | File, name: string) => {
    if (!sent.get(name)?.push(value)) sent.set(name, [value]);
  });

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
