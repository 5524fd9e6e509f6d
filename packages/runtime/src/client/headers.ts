import { pointerTo, setOwn, type Fields } from '../data.ts';
import type { ClientDefinition, ClientHeader } from './operation.ts';
import { accept, type ResponseHead } from './response.ts';

/** The declared headers of a response, each as its type. */
export function readHeaders(
  declared: Readonly<Record<string, ClientHeader>>,
  { headers }: ResponseHead,
  { readText, values }: ClientDefinition,
): Fields {
  const fields: Fields = {};
  for (const [name, header] of Object.entries(declared)) {
    const text = headers.get(name) ?? undefined;
    const { shape, required = false } = header;
    const read =
      text !== undefined && shape
        ? readText?.(text, shape, values?.parseJson ?? JSON.parse, header)
        : text;
    const value = accept(values, header, read, pointerTo('headers', name), required);
    if (value !== undefined) setOwn(fields, name, value);
  }
  return fields;
}
