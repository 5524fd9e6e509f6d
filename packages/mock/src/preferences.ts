import { HttpError } from '@gen/runtime/http/errors';

const LONGEST_DELAY_MS = 600_000;

/** What a request asks of the mock. */
export interface Preferences {
  readonly status?: number;
  /** The name of a fixture, or of an example in the description. */
  readonly example?: string;
  readonly dynamic?: boolean;
  readonly delay?: number;
}

const KEYS = ['code', 'example', 'dynamic', 'delay'];

export const PREFERENCE_KEYS: readonly string[] = KEYS.map((key) => `__${key}`);

/** From the `Prefer` header, or from query keys such as `__code`, for where no header can be set. */
export function readPreferences(header: string | undefined, querystring: string): Preferences {
  if (header === undefined && !querystring.includes('__')) return {};
  const query = new URLSearchParams(querystring);
  const stated = new Map(
    [...(header ?? '').matchAll(/([\w-]+)\s*=\s*(?:"([^"]*)"|([^,;]*))/g)].map(
      ([, key = '', quoted, plain = '']) => [key.toLowerCase(), quoted ?? plain.trim()],
    ),
  );
  const [code, example, dynamic, delay] = KEYS.map(
    (key) => stated.get(key) ?? query.get(`__${key}`) ?? undefined,
  );
  if (code !== undefined && !/^[2-5]\d\d$/.test(code))
    throw badPreference('code takes a status from 200 to 599.');
  if (dynamic !== undefined && !/^(true|false)$/.test(dynamic))
    throw badPreference('dynamic takes true or false.');
  if (delay !== undefined && !(/^\d+$/.test(delay) && Number(delay) <= LONGEST_DELAY_MS))
    throw badPreference(`delay takes milliseconds, up to ${LONGEST_DELAY_MS}.`);
  return {
    ...(code !== undefined && { status: Number(code) }),
    ...(example !== undefined && { example }),
    ...(dynamic !== undefined && { dynamic: dynamic === 'true' }),
    ...(delay !== undefined && { delay: Number(delay) }),
  };
}

export function badPreference(message: string): HttpError {
  return new HttpError(400, `The mock can't do as Prefer asks: ${message}`, {
    errors: [{ in: 'header', pointer: '/Prefer', message }],
  });
}
