import { keysIn, type Fields } from './data.ts';

/** Puts what JSON can't hold into parsed data. Each key of `parts` is a JSON pointer to a `null` in it. */
export function withParts<Data>(data: unknown, parts: Fields): Data {
  for (const [pointer, part] of Object.entries(parts)) {
    const keys = keysIn(pointer);
    const last = keys.pop() as string;
    keys.reduce((value, key) => value[key] as Fields, data as Fields)[last] = part;
  }
  return data as Data;
}
