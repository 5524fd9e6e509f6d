import { isEmail, isHostname, isIpv4, isIpv6, isUri } from './address.ts';
import { INTEGER_RANGES, type IntegerRange } from './integers.ts';
import { isDate, isDateTime, isDuration, isTime } from './time.ts';

/** Each takes a time in step with the value. */
export interface Format<Value> {
  readonly test: (value: Value) => boolean;
  readonly message: string;
}

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const URI: Format<string> = { test: isUri, message: 'must be an absolute URI' };

export const TEXT_FORMATS: ReadonlyMap<string | undefined, Format<string>> = new Map<
  string | undefined,
  Format<string>
>([
  ['date', { test: isDate, message: 'must be a date such as 2030-01-31' }],
  [
    'date-time',
    { test: isDateTime, message: 'must be a date and time such as 2030-01-31T09:30:00Z' },
  ],
  ['time', { test: isTime, message: 'must be a time such as 09:30:00Z' }],
  ['duration', { test: isDuration, message: 'must be a duration such as PT1H30M' }],
  ['uuid', { test: (text) => UUID.test(text), message: 'must be a UUID' }],
  ['email', { test: isEmail, message: 'must be an email address' }],
  ['uri', URI],
  ['url', URI],
  ['ipv4', { test: isIpv4, message: 'must be an IPv4 address' }],
  ['ipv6', { test: isIpv6, message: 'must be an IPv6 address' }],
  ['hostname', { test: isHostname, message: 'must be a host name' }],
  ['byte', { test: isBase64, message: 'must be Base64' }],
  ...[...INTEGER_RANGES].map(([name, range]) => [name, integerInText(range)] as const),
]);

export const NUMBER_FORMATS: ReadonlyMap<string | undefined, Format<number | bigint>> = new Map(
  [...INTEGER_RANGES].map(([name, range]) => [name, sizedInteger(range)]),
);

export const EXACT_INTEGER: Format<number | bigint> = {
  test: (value) => !Number.isInteger(value) || Number.isSafeInteger(value),
  message: 'must be within ±(2^53 - 1), past which an integer would be rounded',
};

function sizedInteger({ least, most, words }: IntegerRange): Format<number | bigint> {
  // A `number` past 2^53 has another fault, which says more.
  const low = least < Number.MIN_SAFE_INTEGER ? -Infinity : Number(least);
  const high = most > Number.MAX_SAFE_INTEGER ? Infinity : Number(most);
  return {
    test: (value) =>
      typeof value === 'bigint'
        ? value >= least && value <= most
        : Number.isInteger(value) && value >= low && value <= high,
    message: `must be ${words}`,
  };
}

function integerInText({ least, most, words }: IntegerRange): Format<string> {
  return {
    test: (text) => /^-?\d{1,32}$/.test(text) && BigInt(text) >= least && BigInt(text) <= most,
    message: `must be the digits of ${words}`,
  };
}

function isBase64(text: string): boolean {
  const padding = text.endsWith('==') ? 2 : Number(text.endsWith('='));
  return text.length % 4 === 0 && !/[^A-Za-z\d+/]/.test(text.slice(0, text.length - padding));
}
