import { escapeComponent } from '../encode/style.ts';
import type { SecurityScheme } from '../operation.ts';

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

/** A credential in its place, escaped for it. */
export type PlacedCredential = readonly [
  location: 'header' | 'query' | 'cookie',
  name: string,
  text: string,
];

export function placeCredential(scheme: SecurityScheme, value: unknown): PlacedCredential {
  if (scheme.type === 'apiKey') {
    // A cookie goes back as it was set, unless that would end it early.
    const isVerbatim =
      scheme.in === 'header' || (scheme.in === 'cookie' && !/[^!-~]|[;"]/.test(value as string));
    return [
      scheme.in,
      scheme.name,
      isVerbatim ? (value as string) : escapeComponent(value as string),
    ];
  }
  const word = scheme.type === 'http' ? scheme.scheme : 'bearer';
  const { username, password } = value as BasicLogin;
  const token =
    word === 'basic'
      ? btoa(String.fromCharCode(...new TextEncoder().encode(`${username}:${password}`)))
      : (value as string);
  return ['header', 'authorization', `${word.charAt(0).toUpperCase()}${word.slice(1)} ${token}`];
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
  schemes: Readonly<Record<string, SecurityScheme>> = {},
  sources: Readonly<Record<string, unknown>> = {},
): Generator<unknown, PlacedCredential[], unknown> {
  for (const requirement of security) {
    // A client certificate is the platform's to send.
    const needs = Object.entries(requirement).filter(
      ([name]) => schemes[name]?.type !== 'mutualTLS',
    );
    if (needs.length === 0 || !needs.every(([name]) => schemes[name] && sources[name])) continue;
    const placed: PlacedCredential[] = [];
    for (const [name, scopes] of needs) {
      const source = sources[name] as CredentialSource<string>;
      const value = yield typeof source === 'function' ? source({ operation, scopes }) : source;
      if (value) placed.push(placeCredential(schemes[name] as SecurityScheme, value));
    }
    if (placed.length === needs.length) return placed;
  }
  return [];
}
