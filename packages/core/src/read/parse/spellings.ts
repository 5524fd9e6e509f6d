// Parsing loses how a scalar was written: `1.10` becomes 1.1, and 9007199254740993 its neighbour.
// Such texts are kept beside the parsed data, which stays plain.
import { parseExactNumber } from '@gen/runtime/int64/parse';

/** A scalar whose value does not give its text back. */
export class Spelling {
  readonly value: unknown;
  readonly text: string;

  constructor(value: unknown, text: string) {
    this.value = value;
    this.text = text;
  }
}

type Container = Readonly<Record<string, unknown>>;

const spellings = new WeakMap<object, Map<string, Spelling>>();

export function setSpelling(container: object, key: string, spelling: Spelling | undefined): void {
  const known = spellings.get(container);
  if (!spelling) known?.delete(key);
  else if (known) known.set(key, spelling);
  else spellings.set(container, new Map([[key, spelling]]));
}

export function spellingOf(container: unknown, key: string): Spelling | undefined {
  const spelling = spellings.get(container as object)?.get(key);
  return spelling && Object.is(spelling.value, (container as Container)[key])
    ? spelling
    : undefined;
}

/** Gives a copy the spellings of its original, as deep as it was copied. */
export function carrySpellings<Copy>(original: unknown, copy: Copy): Copy {
  if (!(original instanceof Object) || !(copy instanceof Object) || original === copy) return copy;
  const known = spellings.get(original);
  if (known) spellings.set(copy, new Map(known));
  for (const [key, child] of Object.entries(copy))
    if (Object.hasOwn(original, key)) carrySpellings((original as Container)[key], child);
  return copy;
}

/** Whether a child was written in a way of its own, or holds something that was. */
export function holdsSpelling(container: unknown, key: string): boolean {
  const child = (container as Container)[key];
  return child instanceof Object
    ? Object.keys(child).some((inner) => holdsSpelling(child, inner))
    : spellingOf(container, key) !== undefined;
}

/** Whether a number is past those integers that a double holds exactly. */
export function isLarge(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

/** The integer that a text spells, if it is large. */
export function largeInteger(text: string): bigint | undefined {
  if (!isLarge(Number(text))) return undefined;
  if (/^([-+]?\d+|0x[\da-f]+|0o[0-7]+)$/i.test(text)) return BigInt(text);
  const parsed = parseExactNumber(text.replace(/^\+/, ''));
  return typeof parsed === 'bigint' ? parsed : undefined;
}

/** A value with each of its large integers as a `bigint`. `text` is how it was written, if it is one. */
export function exactValue(value: unknown, text: string = ''): unknown {
  if (isLarge(value)) return largeInteger(text) ?? value;
  if (!(value instanceof Object)) return value;
  const entries = Object.entries(value).map(
    ([key, child]) => [key, exactValue(child, spellingOf(value, key)?.text)] as const,
  );
  return Array.isArray(value) ? entries.map(([, child]) => child) : Object.fromEntries(entries);
}
