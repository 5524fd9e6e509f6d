import { defaultUrl, NameTable, type Api, type SecurityScheme } from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import { stringLiteral } from '../syntax/expression.ts';
import type { ElmModule } from '../syntax/module.ts';
import { upperName } from '../syntax/names.ts';
import { render } from '../templates.ts';

/** Declares the default configuration, and a function that adds each scheme's credential to one. */
export function declareConfig(api: Api, module: ElmModule): void {
  const [config, dict] = [module.use('Api', 'Config'), module.use('Dict', 'empty')];
  module.declare(
    render('config', {
      config,
      dict,
      url: stringLiteral(api.servers[0] ? defaultUrl(api.servers[0]) : ''),
    }),
    'default',
    'withBaseUrl',
  );

  const names = new NameTable(['withBaseUrl']);
  const asked = new Set(
    api.operations.flatMap(({ security }) => security.flat().map(({ scheme }) => scheme)),
  );
  const schemes = api.securitySchemes.filter(({ name }) => asked.has(name));
  for (const scheme of schemes) {
    const credential = credentialOf(scheme, module);
    if (credential === undefined) continue;
    const name = names.claim(
      `with${upperName(scheme.name)}`,
      `with${upperName(scheme.name)}Credential`,
    );
    module.declare(
      render('credential', {
        name,
        config,
        credential,
        isLogin: isBasic(scheme),
        comment: docComment(scheme.docs),
        key: stringLiteral(scheme.name),
      }),
      name,
    );
  }
  if (schemes.some(isBasic))
    module.declare(render('base64', { percentEncode: module.use('Url', 'percentEncode') }));
}

function isBasic(scheme: SecurityScheme): boolean {
  return scheme.kind === 'http' && scheme.scheme === 'basic';
}

function credentialOf(scheme: SecurityScheme, module: ElmModule): string | undefined {
  const authorization = (word: string, token: string): string =>
    `${module.use('Api', 'InHeader')} "Authorization" (${stringLiteral(`${word} `)} ++ ${token})`;
  switch (scheme.kind) {
    case 'apiKey':
      return scheme.in === 'cookie'
        ? undefined
        : `${module.use('Api', scheme.in === 'query' ? 'InQuery' : 'InHeader')} ${stringLiteral(scheme.parameter)} secret`;
    case 'http':
      return isBasic(scheme)
        ? authorization('Basic', 'base64 (login.username ++ ":" ++ login.password)')
        : authorization(scheme.scheme.charAt(0).toUpperCase() + scheme.scheme.slice(1), 'secret');
    case 'oauth2':
    case 'openIdConnect':
      return authorization('Bearer', 'secret');
    default:
      return undefined;
  }
}
