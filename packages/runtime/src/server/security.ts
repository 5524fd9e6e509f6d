import { getOwn, isFields, type Fields } from '../data.ts';
import type { ParameterSource } from '../decode/parameter.ts';
import { HttpError, NotImplementedError } from '../http/errors.ts';
import type { Operation, SecurityScheme } from '../operation.ts';
import { challengeOf, extractCredential, UNUSABLE } from './credentials.ts';

export interface SecuritySetup {
  /** A scheme that is missing here was never described, and lets no request in. */
  readonly schemes: Readonly<Record<string, SecurityScheme>>;
  /** An object with a method for each scheme. */
  readonly authenticators: object | undefined;
  /** Stands in for an authenticator that is unwritten. Only the mock has one. */
  readonly standIn: ((scheme: string) => unknown) | undefined;
}

type Outcome =
  | { readonly kind: 'accepted'; readonly principal: unknown }
  | { readonly kind: 'absent' | 'refused' | 'lacksScope' };

/** Tries an operation's alternatives in order, and gives the principal of the first that holds. */
export async function authenticate(
  security: NonNullable<Operation['security']>,
  setup: SecuritySetup,
  source: ParameterSource,
  context: unknown,
): Promise<unknown> {
  const failures = new Set<Outcome['kind']>();
  const outcomes = new Map<string, Outcome>();

  for (const requirement of security) {
    const needs = Object.entries(requirement);
    const principals: Fields = {};
    let accepted = 0;
    let lacksScope = false;
    for (const [name, scopes] of needs) {
      const key = scopes.length === 0 ? name : JSON.stringify([name, scopes]);
      const outcome = outcomes.get(key) ?? (await tryScheme(name, scopes, setup, source, context));
      outcomes.set(key, outcome);
      if (outcome.kind === 'accepted') principals[name] = outcome.principal;
      else if (outcome.kind === 'lacksScope') lacksScope = true;
      else failures.add(outcome.kind);
      if (outcome.kind === 'accepted' || outcome.kind === 'lacksScope') accepted++;
    }
    if (needs.length === 0 || accepted < needs.length) continue;
    if (!lacksScope) return needs.length === 1 ? Object.values(principals)[0] : principals;
    failures.add('lacksScope');
  }

  if (failures.has('lacksScope')) {
    throw new HttpError(403, 'The token lacks a scope that this operation needs.', {
      headers: { 'www-authenticate': 'Bearer error="insufficient_scope"' },
    });
  }
  if (
    !failures.has('refused') &&
    security.some((requirement) => Object.keys(requirement).length === 0)
  )
    return undefined;
  const schemes = security
    .flatMap((requirement) => Object.keys(requirement))
    .flatMap((name) => getOwn(setup.schemes, name) ?? []);
  const challenges = [...new Set(schemes.flatMap((scheme) => challengeOf(scheme) ?? []))].join(
    ', ',
  );
  throw new HttpError(
    401,
    failures.has('refused')
      ? 'The credentials are not valid.'
      : 'This operation needs credentials.',
    {
      headers: challenges === '' ? {} : { 'www-authenticate': challenges },
    },
  );
}

async function tryScheme(
  name: string,
  scopes: readonly string[],
  setup: SecuritySetup,
  source: ParameterSource,
  context: unknown,
): Promise<Outcome> {
  const scheme = getOwn(setup.schemes, name);
  const credential = scheme && extractCredential(scheme, source);
  if (!scheme || credential === undefined) return { kind: 'absent' };
  if (credential === UNUSABLE) return { kind: 'refused' };
  // A certificate is not in the request, so only its authenticator knows whether there was one.
  const refused: Outcome = { kind: scheme.type === 'mutualTLS' ? 'absent' : 'refused' };

  let verdict: unknown;
  try {
    const authenticator = (setup.authenticators as Fields | undefined)?.[name];
    if (typeof authenticator !== 'function' || name in Object.prototype)
      throw new NotImplementedError();
    verdict = await authenticator.call(setup.authenticators, { ...credential, scopes }, context);
  } catch (error) {
    if (!(error instanceof NotImplementedError)) throw error;
    return setup.standIn ? { kind: 'accepted', principal: setup.standIn(name) } : refused;
  }

  if (scheme.type !== 'oauth2')
    return isRefusal(verdict) ? refused : { kind: 'accepted', principal: verdict };
  if (!isFields(verdict) || isRefusal(verdict['principal'])) return refused;
  const granted: unknown[] = Array.isArray(verdict['scopes']) ? verdict['scopes'] : [];
  return scopes.every((scope) => granted.includes(scope))
    ? { kind: 'accepted', principal: verdict['principal'] }
    : { kind: 'lacksScope' };
}

function isRefusal(verdict: unknown): boolean {
  return verdict === undefined || verdict === null || verdict === false;
}
