import { checkedFormat, rangeOf } from '../schemas/formats.ts';
import { partsOf } from '../schemas/side.ts';
import { countBounds, holds, nodesClaimed, NONE, type Claim, type Outcome } from './claims.ts';
import { findMatch } from './patterns.ts';

const LONGEST_EXAMPLE = 100_000;

const EXAMPLES: Readonly<Record<string, string>> = {
  date: '2030-01-31',
  'date-time': '2030-01-31T09:30:00Z',
  time: '09:30:00Z',
  duration: 'PT1H',
  uuid: '3fa85f64-5717-4562-b3fc-2c963f66afa6',
  email: 'a@example.com',
  uri: 'https://example.com',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
  hostname: 'example.com',
  byte: 'YWJj',
};

/** Formats whose values all have the length of their example. */
const OF_ONE_LENGTH = ['date', 'uuid'];

export function makeText(facts: readonly Claim[]): Outcome {
  const [parts, breached] = [
    partsOf(nodesClaimed(facts, 'fit')),
    partsOf(nodesClaimed(facts, 'breach')),
  ];
  const formats = parts.flatMap(({ format }) => checkedFormat(format) ?? []);
  const lengths = formats
    .filter((format) => OF_ONE_LENGTH.includes(format))
    .map((format) => ({
      minLength: EXAMPLES[format]?.length ?? 0,
      maxLength: EXAMPLES[format]?.length ?? 0,
    }));
  const [least, most] = countBounds([...parts, ...lengths], 'Length');
  const patterns = parts.flatMap(({ pattern }) => pattern || []);
  const missedPatterns = breached.flatMap(({ pattern }) => pattern ?? []);
  if (
    least > most ||
    breached.some(({ format }) => formats.some((own) => isWithin(own, format))) ||
    missedPatterns.some((pattern) => patterns.includes(pattern))
  )
    return NONE;

  const isGood = (text: string): boolean => facts.every((fact) => holds(fact, text));
  const length = Math.min(Math.max(least, 1), most, LONGEST_EXAMPLE);
  const guesses = [
    ...formats.map((format) => EXAMPLES[format] ?? '1'),
    ...[...'abcde!'].map((letter) => letter.repeat(length)),
  ];
  const guess = guesses.find(isGood);
  if (guess !== undefined) return { verdict: 'found', value: guess };

  const taken = breached
    .flatMap((part) => part.enum ?? [])
    .filter((one) => typeof one === 'string');
  const listing = `^(?:${taken.map((text) => text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&')).join('|')})$`;
  const match = findMatch(
    patterns,
    [...missedPatterns, ...(taken.length > 0 ? [listing] : [])],
    least,
    most,
  );
  return match.verdict === 'unknown' ? { verdict: 'unknown', value: guesses[0] } : match;
}

function isWithin(format: string, other: string | undefined): boolean {
  const [inner, outer] = [rangeOf(format), rangeOf(other)];
  // As text, 64 bits are a limit like any other, which the open ranges don't show.
  if (!inner || !outer || format.endsWith('64')) return format === other;
  return inner[0] >= outer[0] && inner[1] <= outer[1];
}
