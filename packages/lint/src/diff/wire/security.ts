import type { Api, OperationBase, SecurityScheme } from '@gen/core';
import type { Subject } from '../findings/subject.ts';

/** What a caller must show: how each credential travels, and each scope. */
type Demand = readonly string[];

export function compareSecurity(
  [oldApi, old]: readonly [Api, OperationBase],
  [api, current]: readonly [Api, OperationBase],
  subject: Subject,
): void {
  const [was, is] = [demandsOf(oldApi, old), demandsOf(api, current)];
  const unmet = (offers: readonly Demand[], demands: readonly Demand[]): Demand[] =>
    offers.filter(
      (offer) => !demands.some((demand) => demand.every((part) => offer.includes(part))),
    );
  const words = (demands: readonly Demand[]): string =>
    demands.map((demand) => demand.join(' and ') || 'no credential').join(', or ');
  const [refused, admitted] = [unmet(was, is), unmet(is, was)];
  if (refused.length > 0)
    subject.report(
      'security-tightened',
      'narrower',
      `now needs ${words(is)}, and took ${words(refused)}`,
      { detail: [sorted(refused), sorted(is)] },
    );
  if (admitted.length > 0 && (refused.length === 0 || subject.flow === 'response'))
    subject.report('security-loosened', 'wider', `now also goes with ${words(admitted)}`, {
      detail: sorted(admitted),
    });
}

function sorted(demands: readonly Demand[]): string[] {
  return demands.map((demand) => demand.toSorted().join()).sort();
}

function demandsOf({ securitySchemes }: Api, { security }: OperationBase): Demand[] {
  return (security.length > 0 ? security : [[]]).map((entry) =>
    entry.flatMap(({ scheme, scopes }) => [
      wireFormOf(securitySchemes.find(({ name }) => name === scheme) as SecurityScheme),
      ...scopes.map((scope) => `the scope ${scope}`),
    ]),
  );
}

function wireFormOf(scheme: SecurityScheme): string {
  switch (scheme.kind) {
    case 'apiKey':
      return `a key in the ${scheme.in} ${scheme.in === 'header' ? scheme.parameter.toLowerCase() : scheme.parameter}`;
    case 'http':
      return `a ${scheme.scheme} credential`;
    case 'oauth2':
    case 'openIdConnect':
      return 'a bearer credential';
    case 'mutualTLS':
      return 'a client certificate';
    case 'undeclared':
      return `the undeclared scheme ${scheme.key}`;
  }
}
