import { escapeComponent, escapeCookieName } from '../encode/style.ts';

export interface BasicLogin {
  readonly username: string;
  readonly password: string;
}

/** What an operation asks a credential for. */
export interface CredentialRequest {
  readonly operation: string;
  readonly scopes: readonly string[];
}

/** A credential, or a function that is asked for it on each call. With nothing, the next alternative is tried. */
export type CredentialSource<Value> =
  | Value
  | undefined
  | ((request: CredentialRequest) => Value | undefined | Promise<Value | undefined>);

/** Where a scheme's credential travels. */
export interface Carrier {
  readonly in: 'header' | 'query' | 'cookie';
  readonly name: string;
  /** Gives a header's value, or a whole pair of the query or the cookies. */
  readonly encode: (credential: never) => string;
}

/** A credential in its place. */
export type PlacedCredential = readonly [carrier: Carrier, text: string];

export function headerKey(name: string): Carrier {
  return { in: 'header', name, encode: String };
}

export function queryKey(name: string): Carrier {
  return { in: 'query', name, encode: (key) => `${escapeComponent(name)}=${escapeComponent(key)}` };
}

/** A cookie goes back as it was set, unless that would end it early. */
export function cookieKey(name: string): Carrier {
  return {
    in: 'cookie',
    name,
    encode: (key: string) =>
      `${escapeCookieName(name)}=${/[^!-~]|[;"]/.test(key) ? escapeComponent(key) : key}`,
  };
}

/** `word` comes before the token in `Authorization`. */
export function httpToken(word: string): Carrier {
  return { in: 'header', name: 'authorization', encode: (token: string) => `${word} ${token}` };
}

export function basicLogin(): Carrier {
  const encode = ({ username, password }: BasicLogin): string =>
    `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`${username}:${password}`)))}`;
  return { in: 'header', name: 'authorization', encode };
}

/**
 * Finds the first alternative for which every credential is at hand. It yields each source's answer
 * and is given that back when it has settled, so that it serves callers that can't wait, too.
 */
export function* chooseCredentials(
  {
    name: operation,
    security = [],
  }: { name: string; security?: readonly Readonly<Record<string, readonly string[]>>[] },
  carriers: Readonly<Record<string, Carrier>> = {},
  sources: Readonly<Record<string, unknown>> = {},
): Generator<unknown, PlacedCredential[], unknown> {
  for (const needs of security.map(Object.entries<readonly string[]>)) {
    const placed: PlacedCredential[] = [];
    for (const [name, scopes] of needs) {
      const carrier = carriers[name];
      const source = sources[name] as CredentialSource<string>;
      const value = yield typeof source === 'function' ? source({ operation, scopes }) : source;
      if (!carrier || !value) break;
      if (placed.push([carrier, carrier.encode(value as never)]) === needs.length) return placed;
    }
  }
  return [];
}
