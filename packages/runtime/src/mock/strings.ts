import RandExp from 'randexp';
import { INTEGER_RANGES } from '../formats/integers.ts';
import { matcherOf } from '../pattern/pattern.ts';
import type { Schema } from '../schema/schema.ts';
import { highest, lowest } from './bounds.ts';
import { hintedText } from './hints.ts';
import type { Random } from './random.ts';

const WORDS = [
  'amber',
  'birch',
  'cedar',
  'delta',
  'ember',
  'fjord',
  'grove',
  'harbor',
  'indigo',
  'juniper',
  'kestrel',
  'linden',
];

const twoDigits = (random: Random, low: number, high: number): string =>
  String(random.integer(low, high)).padStart(2, '0');
const hex = (random: Random, length: number): string =>
  Array.from({ length }, () => random.integer(0, 15).toString(16)).join('');
const date = (random: Random): string =>
  `2030-${twoDigits(random, 1, 12)}-${twoDigits(random, 1, 28)}`;
const time = (random: Random): string =>
  `${twoDigits(random, 0, 23)}:${twoDigits(random, 0, 59)}:00Z`;
const digits = (random: Random): string => String(random.integer(1, 127));
const uri = (random: Random): string => `https://example.com/${random.pick(WORDS)}`;

const FORMATS = new Map<string | undefined, (random: Random) => string>([
  ['date', date],
  ['time', time],
  ['date-time', (random) => `${date(random)}T${time(random)}`],
  ['duration', (random) => `PT${random.integer(1, 59)}M`],
  [
    'uuid',
    (random) =>
      `${hex(random, 8)}-${hex(random, 4)}-4${hex(random, 3)}-8${hex(random, 3)}-${hex(random, 12)}`,
  ],
  ['email', (random) => hintedText('email', random) as string],
  ['uri', uri],
  ['url', uri],
  ['hostname', (random) => `${random.pick(WORDS)}.example.com`],
  ['ipv4', (random) => `192.0.2.${random.integer(1, 254)}`],
  ['ipv6', (random) => `2001:db8::${hex(random, 4)}`],
  ['byte', (random) => btoa(random.pick(WORDS))],
  ...[...INTEGER_RANGES.keys()].map((format) => [format, digits] as const),
]);

/** A string that is likely to fit all `parts`. Later attempts try other ways. */
export function sampleString(
  parts: readonly Schema[],
  name: string,
  attempt: number,
  random: Random,
): string {
  const [min, max] = [highest(parts, 'minLength', 0), lowest(parts, 'maxLength')];
  const formatted = parts
    .map((part) => FORMATS.get(part.format))
    .find((make) => make !== undefined);
  const patterns = parts.flatMap((part) => part.pattern ?? []);
  if (formatted && (attempt === 0 || patterns.length === 0))
    return stretched(formatted(random), parts, min);
  const hinted = attempt === 0 ? hintedText(name, random) : undefined;
  if (hinted !== undefined) return hinted;
  const matching =
    patterns.length > 0 && attempt > 0
      ? fromPattern(random.pick(patterns), min, max, random)
      : undefined;
  if (matching !== undefined) return matching;
  const word =
    attempt === 0 ? random.pick(WORDS) : `${random.pick(WORDS)}${random.integer(1, 999)}`;
  return word.padEnd(min, word).slice(0, max);
}

/** Makes a formatted text longer, for the formats that allow any length. */
function stretched(text: string, parts: readonly Schema[], length: number): string {
  const format = parts.find((part) => FORMATS.has(part.format))?.format;
  if (text.length >= length) return text;
  if (INTEGER_RANGES.has(format)) return '1'.padEnd(length, '0');
  if (format === 'byte') return text.padStart(Math.ceil(length / 4) * 4, 'A');
  return format === 'uri' || format === 'url'
    ? text.padEnd(length, 'a')
    : text.padStart(length, 'a');
}

function fromPattern(
  pattern: string,
  min: number,
  max: number,
  random: Random,
): string | undefined {
  try {
    // RandExp knows no Unicode classes; the ASCII part of one will do.
    const ascii = pattern.replace(/\[(?:\\.|[^\]\\])*\]|\\p\{[^}]*\}/g, (part) =>
      part.includes('\\p{') ? asciiClass(part) : part,
    );
    const generator = new RandExp(ascii);
    generator.randInt = (low, high) => random.integer(low, high);
    generator.max = Math.min(Math.max(8, min * 2), max);
    const matches = matcherOf(pattern);
    for (let tries = 0; tries < 30; tries++) {
      const text = generator.gen();
      if (text.length >= Math.max(min, tries < 10 ? 1 : 0) && text.length <= max && matches(text))
        return text;
    }
  } catch {
    // A pattern that RandExp can't read is left to the caller's other ways.
  }
  return undefined;
}

function asciiClass(source: string): string {
  const pattern = new RegExp(source, 'u');
  const chars = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
  return `[${chars
    .filter((char) => pattern.test(char))
    .join('')
    .replace(/[\\\]^-]/g, '\\$&')}]`;
}
