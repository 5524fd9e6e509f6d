import type { OutputFile } from '@gen/core';
import { generatedFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { keyVariableOf } from '../service/environment.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import type { ServerModel } from './model.ts';

export interface AuthenticatorView {
  readonly name: string;
  readonly comment: string;
  readonly credential: string;
  readonly verdict: string;
  /** For an API key, the environment variable that its stub compares it with. */
  readonly variable: string | undefined;
}

export interface SecurityTypes {
  /** The module that has the types of credentials. */
  readonly credentials: string;
  /** The type of a scheme's principal. It is given the scheme's name as a literal. */
  readonly principal: (scheme: string) => string;
}

/** The signature of each authenticator, with its types imported. */
export function authenticatorViews(
  { schemes }: ServerModel,
  imports: Imports,
  from: SecurityTypes,
): AuthenticatorView[] {
  return schemes.map(({ name, comment, credential, grantsScopes }) => {
    const principal = from.principal(stringLiteral(name));
    const accepted = grantsScopes
      ? `${imports.type('Grant', from.credentials)}<${principal}>`
      : principal;
    return {
      name,
      comment,
      credential: imports.type(credential, from.credentials),
      variable: credential === 'ApiKeyCredential' ? keyVariableOf(name) : undefined,
      verdict: `${imports.type('Verdict', from.credentials)}<${accepted}>`,
    };
  });
}

export function securityFile(model: ServerModel): OutputFile {
  const imports = new Imports();
  const authenticators = authenticatorViews(model, imports, {
    credentials: './runtime/server/credentials.js',
    principal: (scheme) => `Principals[${scheme}]`,
  });
  const names = model.api.securitySchemes.map(({ name }) =>
    stringLiteral(model.names.scheme(name)),
  );
  const exported = [
    ...new Set(
      model.schemes.flatMap(({ credential, grantsScopes }) => [
        credential,
        'Verdict',
        ...(grantsScopes ? ['Grant'] : []),
      ]),
    ),
  ].sort();
  return generatedFile(
    'security.ts',
    render('security', { imports, authenticators, names, exported }),
  );
}
