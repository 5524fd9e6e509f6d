import { base64Of } from '../base64.ts';
import { setOwn, type Fields } from '../data.ts';
import { parseExactJson } from '../int64/parse.ts';
import type { ValueType } from './table.ts';

export type Decode = (written: unknown) => unknown;

/** Turns the text that PostgreSQL or ClickHouse writes for a value into what the API gives. Arrays and maps come parsed. */
export function decoderOf(type: ValueType): Decode {
  const { kind, item, quoted, bits = 64 } = type;
  if (item) {
    const inner = orNull(decoderOf(item));
    // An array of PostgreSQL's may have more dimensions than its column says.
    const deep: Decode = (value) =>
      Array.isArray(value) && item.kind !== 'array' ? value.map(deep) : inner(value);
    if (kind === 'array') return (list) => (list as unknown[]).map(deep);
    return (map) => {
      const fields: Fields = {};
      for (const [key, value] of Array.isArray(map)
        ? (map as [string, unknown][])
        : Object.entries(map as Fields))
        setOwn(fields, key, inner(value));
      return fields;
    };
  }
  if (kind === 'integer' && !quoted) return bits > 32 ? (text) => BigInt(text as string) : Number;
  return (DECODERS[kind] as Decode | undefined) ?? ((text) => text);
}

function orNull(decode: Decode): Decode {
  return (written) => (written === null ? null : decode(written));
}

const DECODERS: Partial<Record<ValueType['kind'], (text: string) => unknown>> = {
  float: (text) =>
    jsonFloat(text.endsWith('inf') ? Number(text.replace('inf', 'Infinity')) : Number(text)),
  boolean: (text) => text[0] === 't',
  instant: (text) => isoTime(text.endsWith('+00') ? text.slice(0, -3) : text, 'Z'),
  local: (text) => isoTime(text, ''),
  bytes: (text) =>
    base64Of(Uint8Array.from(text.slice(2).match(/../g) ?? [], (pair) => parseInt(pair, 16))),
  json: exactJson,
};

/** JSON has no number for `NaN` and the infinities. */
export function jsonFloat(value: number): number | string {
  return Number.isFinite(value) ? value : String(value);
}

/** What is outside the years 1 to 9999, such as `infinity`, stays as the database writes it. */
function isoTime(text: string, zone: string): string {
  return text[10] === ' ' && !text.endsWith('BC')
    ? `${text.slice(0, 10)}T${text.slice(11)}${zone}`
    : text;
}

/** Keeps the digits of each number. Before Node 21, only those of 64-bit integers can be kept. */
function exactJson(text: string): unknown {
  const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };
  if (!rawJSON) return parseExactJson(text);
  if (!/[\d.]{16}|\d[eE]/.test(text)) return JSON.parse(text);
  return JSON.parse(text, (_key, value: unknown, { source }: { source?: string } = {}) =>
    typeof value === 'number' && source !== undefined && String(value) !== source
      ? rawJSON(source)
      : value,
  );
}
