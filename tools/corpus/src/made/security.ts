import { setOwn, type Fields } from '@gen/runtime/data';
import type { Draft } from './draft.ts';

const NAMES = ['apiKey', 'api_key', 'Bearer-Auth', 'oauth2.0', 'default', 'constructor', '2fa'];
const SCOPES = { 'pets:read': '', 'https://example.com/all': "It's all" };
const TOKEN_URL = 'https://example.com/token';

/** Declares a few schemes, and gives what makes a `security` list of them. */
export function makeSecurity(draft: Draft): { schemes: Fields; requirements: () => Fields[] } {
  const { dice } = draft;
  const key = (place: string): Fields => ({ type: 'apiKey', in: place, name: `${place}-key` });
  const authorizations: Fields[] = draft.since('3.0.3')
    ? [
        { type: 'http', scheme: dice.pick(['basic', 'bearer', 'Bearer']) },
        { type: 'oauth2', flows: { clientCredentials: { tokenUrl: TOKEN_URL, scopes: SCOPES } } },
        { type: 'openIdConnect', openIdConnectUrl: TOKEN_URL },
      ]
    : [
        { type: 'basic' },
        { type: 'oauth2', flow: 'application', tokenUrl: TOKEN_URL, scopes: SCOPES },
      ];
  // Only one scheme of a request can have the Authorization header.
  const kinds = dice.some(
    [
      key('header'),
      key('query'),
      dice.pick(authorizations),
      ...(draft.since('3.0.3') ? [key('cookie')] : []),
      ...(draft.since('3.1.0') ? [{ type: 'mutualTLS' }] : []),
    ],
    0,
    3,
  );
  const names = dice.some(NAMES, kinds.length, kinds.length);
  const schemes: Fields = {};
  for (const [index, name] of names.entries()) setOwn(schemes, name, kinds[index]);
  const scopesOf = (name: string): string[] =>
    kinds[names.indexOf(name)]?.['type'] === 'oauth2' ? dice.some(Object.keys(SCOPES), 0, 2) : [];
  const requirement = (): Fields =>
    Object.fromEntries(dice.some(names, 0, 2).map((name) => [name, scopesOf(name)]));
  return { schemes, requirements: () => Array.from({ length: dice.integer(0, 2) }, requirement) };
}
