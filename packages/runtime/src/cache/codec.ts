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
    if (value === undefined && Array.isArray(this)) return '\0u';
    if (typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0)))
      return `\0f${textOfNumber(value)}`;
    if (typeof value === 'string') return value[0] === '\0' ? `\0s${value}` : value;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    if (isRawJSON?.(value)) return `\0r${(value as { rawJSON: string }).rawJSON}`;
    if (
      Symbol.asyncIterator in value ||
      Symbol.iterator in value ||
      Object.prototype.toString.call(value) !== '[object Object]'
    )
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
  if (value[1] === 'u') return undefined;
  if (value[1] === 'f') return Number(rest);
  if (value[1] === 'n') return BigInt(rest);
  if (value[1] === 'd') return new Date(Number(rest));
  if (value[1] === 'b') return bytesOfBase64(rest);
  return value[1] === 'r' ? (rawJSON?.(rest) ?? Number(rest)) : rest;
}

function textOfNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/**
 * A text that only equal values have. The order of keys counts, since a handler can go by it. Nothing for an
 * object of a class, which may hide what tells it from another.
 */
export function identityOf(value: unknown, depth: number = 0): string | undefined {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'number') return textOfNumber(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'boolean' || value === undefined || value === null) return String(value);
  if (typeof value !== 'object' || depth > 256) return undefined;
  const kind = kindOf(value);
  if (kind === undefined || Object.getOwnPropertySymbols(value).length > 0) return undefined;
  const items = Object.getOwnPropertyNames(value).flatMap((key) => [
    key,
    Reflect.get(value, key) as unknown,
  ]);
  if (kind === 'Date') items.push((value as Date).getTime());
  if (kind === 'Set' || kind === 'Map') items.push([...(value as Iterable<unknown>)]);
  let text = '';
  for (const item of items) {
    const part = identityOf(item, depth + 1);
    if (part === undefined) return undefined;
    text += `${part},`;
  }
  return `${kind}(${text})`;
}

/** By the name of its class, since a test runner may have built-in classes of its own. */
function kindOf(value: object): string | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null) return 'Object';
  const maker: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof maker !== 'function') return undefined;
  return /^function (Object|Array|Date|Set|Map)\(\) \{\s*\[native code\]/.exec(
    Function.prototype.toString.call(maker),
  )?.[1];
}
