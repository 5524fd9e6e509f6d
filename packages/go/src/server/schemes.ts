import type { SecurityScheme } from '@gen/core';
import type { GoModel, GoScheme } from '../model.ts';
import { principalType } from '../operations/declare.ts';
import { docComment } from '../syntax/comment.ts';
import type { GoFile } from '../syntax/file.ts';
import { alignedRows, type Row } from '../syntax/layout.ts';
import { tagLiteral } from '../syntax/literal.ts';
import { render } from '../templates.ts';
import { TypePrinter } from '../types/printer.ts';

/** The schemes that an operation asks for. The others sign the webhooks that the server sends. */
export function servedSchemes({ api, schemes }: GoModel): GoScheme[] {
  const asked = new Set(
    api.operations.flatMap(({ security }) => security.flat().map(({ scheme }) => scheme)),
  );
  return schemes.filter(({ name }) => asked.has(name));
}

/** The function of the runtime that takes a scheme's authenticator. */
export function registrarOf(scheme: SecurityScheme): 'Secret' | 'Login' | 'Grant' | 'Certificate' {
  if (scheme.kind === 'oauth2' || scheme.kind === 'openIdConnect') return 'Grant';
  if (scheme.kind === 'mutualTLS') return 'Certificate';
  return scheme.kind === 'http' && scheme.scheme === 'basic' ? 'Login' : 'Secret';
}

/** Adds `Authenticators`, `Principal` and `Principals`. */
export function declareSecurity(model: GoModel, file: GoFile): void {
  const types = new TypePrinter(model.catalog, file);
  const schemes = servedSchemes(model);
  file.add(
    render('server/security', {
      authenticators: alignedRows(schemes.map((scheme) => authenticatorRow(scheme, types))),
      principals: alignedRows(
        schemes.map((scheme) => ({
          cells: [
            scheme.field,
            `*${principalType(scheme, types)}`,
            tagLiteral({ principal: scheme.name }),
          ],
        })),
      ),
    }),
  );
}

function authenticatorRow(named: GoScheme, types: TypePrinter): Row {
  const { scheme, field } = named;
  const principal = principalType(named, types);
  const row = (remark: string, parameters: string, results = `${principal}, error`): Row => ({
    comment: docComment({}, { name: field, remark, indent: '\t' }),
    cells: [field, `func(ctx context.Context, ${parameters}) (${results})`],
  });
  switch (registrarOf(scheme)) {
    case 'Grant':
      return row(
        'checks a bearer token, and also returns its scopes. A missing one is then a 403.',
        'token string',
        `${principal}, []string, error`,
      );
    case 'Certificate':
      return row(
        "checks the client's certificate, which only the TLS configuration can have verified.",
        `state *${types.file.use('crypto/tls')}.ConnectionState`,
      );
    case 'Login':
      return row('checks a Basic login.', 'username, password string');
    case 'Secret':
      return scheme.kind === 'apiKey'
        ? row(`checks the key in the ${scheme.in} ${scheme.parameter}.`, 'key string')
        : row('checks the token in the header Authorization.', 'token string');
  }
}
