import Format from 'typebox/format';
import { typesOf } from './graph.ts';
import { matcherOf } from './pattern.ts';
import type { Schema } from './schema.ts';

/** A check that TypeBox lacks, makes too slowly, or would take from a global registry. */
export interface Rule {
  readonly check: (value: unknown) => boolean;
  readonly message: string;
}

function textRule(message: string, test: (text: string) => boolean): Rule {
  return { message, check: (value) => typeof value !== 'string' || test(value) };
}

/** All but leap days, leap seconds and rare spellings, which take the slow way. */
const USUAL_DATE_TIME =
  /^\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

const URI = textRule('must be an absolute URI', Format.IsUri);
const FORMATS = new Map<string | undefined, Rule>([
  ['date', textRule('must be a date such as 2030-01-31', Format.IsDate)],
  [
    'date-time',
    textRule(
      'must be a date and time such as 2030-01-31T09:30:00Z',
      (text) => USUAL_DATE_TIME.test(text) || Format.IsDateTime(text),
    ),
  ],
  ['time', textRule('must be a time such as 09:30:00Z', Format.IsTime)],
  ['duration', textRule('must be a duration such as PT1H30M', Format.IsDuration)],
  ['uuid', textRule('must be a UUID', Format.IsUuid)],
  ['email', textRule('must be an email address', Format.IsEmail)],
  ['uri', URI],
  ['url', URI],
  ['ipv4', textRule('must be an IPv4 address', Format.IsIPv4)],
  ['ipv6', textRule('must be an IPv6 address', Format.IsIPv6)],
  ['hostname', textRule('must be a host name', Format.IsHostname)],
  [
    'byte',
    textRule(
      'must be Base64',
      (text) => text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text),
    ),
  ],
  [
    'int32',
    {
      message: 'must be a 32-bit integer',
      check: (value) =>
        typeof value === 'number' ? (value | 0) === value : typeof value !== 'bigint',
    },
  ],
  [
    'int64',
    {
      message: 'must be a 64-bit integer',
      check: (value) =>
        typeof value === 'bigint'
          ? BigInt.asIntN(64, value) === value
          : typeof value !== 'number' || Number.isInteger(value),
    },
  ],
]);

export const EXACT_INTEGER: Rule = {
  message: 'must be within ±(2^53 - 1), past which an integer would be rounded',
  check: (value) => !Number.isInteger(value) || Number.isSafeInteger(value),
};

/** The checks that a schema's `format`, `pattern` and `type` add. Unknown formats pass. */
export function rulesOf(schema: Schema): Rule[] {
  const format = FORMATS.get(schema.format);
  const { pattern } = schema;
  const types = typesOf(schema);
  const isInteger =
    schema.format === 'int64' || (types?.includes('integer') && !types.includes('number'));
  return [
    ...(format ? [format] : []),
    ...(pattern ? [textRule(`must match pattern "${pattern}"`, matcherOf(pattern))] : []),
    ...(isInteger && schema.format !== 'int32' ? [EXACT_INTEGER] : []),
  ];
}
