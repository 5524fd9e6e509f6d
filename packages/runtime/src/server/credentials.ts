import type { ParameterSource } from '../decode/parameter.ts';
import { unescapeForm, unescapePercent, type Unescape } from '../decode/text.ts';
import type { SecurityScheme } from '../operation.ts';

export interface Credential {
  /** The scopes or roles that the operation asks of this scheme. */
  readonly scopes: readonly string[];
}

export interface ApiKeyCredential extends Credential {
  readonly key: string;
}

export interface BasicCredential extends Credential {
  readonly username: string;
  readonly password: string;
}

/** What follows the scheme's word in `Authorization`. */
export interface TokenCredential extends Credential {
  readonly token: string;
}

/** What an OAuth 2 or OpenID Connect authenticator returns. A missing scope is then a 403. */
export interface Grant<Principal> {
  readonly principal: Principal;
  /** The scopes that the token has. */
  readonly scopes: readonly string[];
}

/** The caller, or `undefined` to refuse the credential. */
export type Verdict<Accepted> = Promise<Accepted | undefined>;

/** A credential that was sent, but is of no use: empty, garbled or given twice. */
export const UNUSABLE: unique symbol = Symbol('unusable');

/** Finds a scheme's credential in a request. Nothing, if none was sent. */
export function extractCredential(
  scheme: SecurityScheme,
  source: ParameterSource,
): object | typeof UNUSABLE | undefined {
  if (scheme.type === 'mutualTLS') return {};
  if (scheme.type === 'apiKey') {
    if (scheme.in === 'query') return apiKey(source.query.get(scheme.name), unescapeForm);
    if (scheme.in === 'cookie')
      return apiKey(source.cookies.get(scheme.name)?.slice(0, 1), unescapeCookie);
    // No request can have such a header, and a web platform throws when asked for it.
    if (/[^\w!#$%&'*+.^`|~-]/.test(scheme.name)) return undefined;
    const key = source.header(scheme.name.toLowerCase());
    return key === undefined ? undefined : key === '' ? UNUSABLE : { key };
  }

  const word = scheme.type === 'http' ? scheme.scheme : 'bearer';
  const header = source.header('authorization') ?? '';
  const [sent = ''] = header.split(' ', 1);
  if (sent.toLowerCase() !== word) return undefined;
  const token = header.slice(sent.length).trim();
  if (token === '') return UNUSABLE;
  return word === 'basic' ? basic(token) : { token };
}

/** What tells a client how to authenticate, for schemes that have such a thing. */
export function challengeOf(scheme: SecurityScheme): string | undefined {
  if (scheme.type === 'oauth2') return 'Bearer';
  if (scheme.type !== 'http') return undefined;
  const word = scheme.scheme.charAt(0).toUpperCase() + scheme.scheme.slice(1);
  return word === 'Basic' ? 'Basic realm="api", charset="UTF-8"' : word;
}

function apiKey(
  values: readonly string[] | undefined,
  unescape: Unescape,
): object | typeof UNUSABLE | undefined {
  if (!values) return undefined;
  try {
    return values.length === 1 && values[0] ? { key: unescape(values[0]) } : UNUSABLE;
  } catch {
    return UNUSABLE;
  }
}

/** A session cookie may hold a percent sign that escapes nothing. */
function unescapeCookie(text: string): string {
  try {
    return unescapePercent(text);
  } catch {
    return text;
  }
}

/** Swagger UI and Python's requests send Latin-1, whatever charset the challenge names. */
function loginText(latin1: string): string {
  const bytes = Uint8Array.from(latin1, (char) => char.charCodeAt(0));
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return latin1;
  }
}

function basic(token: string): object | typeof UNUSABLE {
  try {
    const text = loginText(atob(token));
    const colon = text.indexOf(':');
    return colon === -1 || text === ':'
      ? UNUSABLE
      : { username: text.slice(0, colon), password: text.slice(colon + 1) };
  } catch {
    return UNUSABLE;
  }
}
