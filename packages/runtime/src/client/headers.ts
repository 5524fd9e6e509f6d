import type { Fields } from '../data.ts';
import type { ClientDefinition, ClientHeader } from './operation.ts';
import { given } from './options.ts';
import { accept, type ResponseHead } from './response.ts';

/** The declared headers of a response, each as its type. */
export function readHeaders(
  declared: Readonly<Record<string, ClientHeader>>,
  { headers }: ResponseHead,
  { readText, values }: ClientDefinition,
): Fields {
  const entries = Object.entries(declared).map(([name, header]): [string, unknown] => {
    const text = headers.get(name) ?? undefined;
    const read =
      text !== undefined && header.shape
        ? readText?.(text, header.shape, values?.parseJson ?? JSON.parse, header)
        : text;
    return [name, accept(values, header, read, `headers/${name}`, header.required)];
  });
  return given(Object.fromEntries(entries));
}
