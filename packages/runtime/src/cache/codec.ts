// JSON, in which a text that starts with NUL stands for a value that JSON lacks.
import { base64Of, bytesOfBase64 } from '../base64.ts';

const { rawJSON, isRawJSON } = JSON as {
  rawJSON?: (text: string) => unknown;
  isRawJSON?: (value: unknown) => boolean;
};

/** Throws for what could not be given back as it was, such as a stream or a `Map`. */
export function encodeEntry(entry: unknown): string {
  return JSON.stringify([entry], function (this: Record<string, unknown>, key, value: unknown) {
    const own = this[key];
    if (typeof own === 'bigint') return `\0n${own}`;
    if (own instanceof Date) return `\0d${own.getTime()}`;
    if (own instanceof Uint8Array) return `\0b${base64Of(own)}`;
    if (typeof value === 'string') return value[0] === '\0' ? `\0s${value}` : value;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    if (isRawJSON?.(value)) return `\0r${(value as { rawJSON: string }).rawJSON}`;
    if (Symbol.asyncIterator in value || Symbol.iterator in value || Symbol.toStringTag in value)
      throw new TypeError(`A cache can't hold a ${value.constructor?.name}.`);
    return value;
  });
}

export function decodeEntry(text: string): unknown {
  return (JSON.parse(text, text.includes('\\u0000') ? revived : undefined) as unknown[])[0];
}

function revived(_key: string, value: unknown): unknown {
  if (typeof value !== 'string' || value[0] !== '\0') return value;
  const rest = value.slice(2);
  if (value[1] === 'n') return BigInt(rest);
  if (value[1] === 'd') return new Date(Number(rest));
  if (value[1] === 'b') return bytesOfBase64(rest);
  return value[1] === 'r' ? (rawJSON?.(rest) ?? Number(rest)) : rest;
}

/** A text that only equal values have. Nothing for an object of a class, which may hide what tells it from another. */
export function identityOf(value: unknown, depth: number = 0): string | undefined {
  if (typeof value === 'function' || typeof value === 'symbol' || depth > 256) return undefined;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null)
    return `${typeof value} ${String(value as number)}`;
  if (value instanceof Date) return `date ${value.getTime()}`;
  const prototype = Object.getPrototypeOf(value) as object | null;
  const isList = Array.isArray(value) || prototype === Set.prototype || prototype === Map.prototype;
  if (!isList && prototype !== null && Object.getPrototypeOf(prototype) !== null) return undefined;
  if (Object.getOwnPropertySymbols(value).length > 0) return undefined;
  const items = isList
    ? [...(value as Iterable<unknown>)]
    : Object.getOwnPropertyNames(value)
        .sort()
        .flatMap((key) => [key, Reflect.get(value, key) as unknown]);
  let text = '';
  for (const item of items) {
    const part = identityOf(item, depth + 1);
    if (part === undefined) return undefined;
    text += `${part},`;
  }
  return isList ? `[${text}]` : `{${text}}`;
}
