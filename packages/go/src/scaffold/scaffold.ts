import { NameTable, type OutputFile, type ProjectInfo, type TargetOutput } from '@gen/core';
import type { GoModel, GoScheme } from '../model.ts';
import { registrarOf, servedSchemes } from '../server/schemes.ts';
import { foreignName } from '../syntax/file.ts';
import { render } from '../templates.ts';
import { descriptionFiles } from './description.ts';
import { sourceFiles } from './files.ts';
import { growStubs } from './grow.ts';
import type { AuthenticatorStub, Service } from './service.ts';

/** A project may have its own of these. */
const INCIDENTAL = ['go.mod', 'README.md', '.gitignore', '.dockerignore'];

/** The service around the generated package, and how it grows with the description. */
export function serverScaffold(
  model: GoModel,
  project: ProjectInfo,
): Pick<TargetOutput, 'files' | 'revise'> {
  const { module, folder, settings } = model;
  const service = serviceOf(model);
  const hasDocker = settings.docker !== false;
  const own = {
    'go.mod': render('scaffold/go-mod', { module }),
    'README.md': render('scaffold/readme', {
      name: project.name,
      folder,
      hasDocker,
      basePath: model.api.basePath,
    }),
    '.gitignore': render('scaffold/gitignore', {}),
    ...(hasDocker && {
      Dockerfile: render('scaffold/dockerfile', {}),
      '.dockerignore': render('scaffold/dockerignore', {}),
    }),
    ...sourceFiles(service),
  };
  return {
    files: [
      ...Object.entries(own).map(([path, content]): OutputFile => ({
        path,
        content,
        owner: 'user',
        isIncidental: INCIDENTAL.includes(path),
      })),
      ...descriptionFiles(folder, project.document()),
    ],
    revise: (user) => growStubs(service, user),
  };
}

function serviceOf(model: GoModel): Service {
  const types = new NameTable(['New', 'Authenticators']);
  const tests = new NameTable(['TestMain']);
  const stems = new NameTable(['handlers', 'auth']);
  return {
    module: model.module,
    api: { path: model.importPath, name: model.packageName },
    hasTests: model.settings.tests !== false,
    groups: model.groups.map(({ field, type, stem, operations }) => ({
      field,
      interfaceName: type,
      type: types.claim(field, type),
      stem: stems.claim(stem, `${stem}api`),
      operations: operations.map(({ name, method, request, response, route }) => ({
        name,
        method,
        request,
        response,
        route,
        test: tests.claim(`Test${method}`, `Test${method}Operation`),
      })),
    })),
    authenticators: servedSchemes(model).map((scheme) => authenticatorOf(scheme, model)),
  };
}

function authenticatorOf(
  { scheme, field, principal }: GoScheme,
  model: GoModel,
): AuthenticatorStub {
  const stub = (
    credential: string,
    parameters: AuthenticatorStub['parameters'],
  ): AuthenticatorStub => ({
    field,
    name: `authenticate${field}`,
    credential: credential.replace(/[\s\p{C}]+/gu, ' '),
    parameters,
    principal(qualify) {
      if (!principal) return `${qualify(model.importPath, model.packageName)}Principal`;
      const { module, name } = principal;
      return module === '' ? name : qualify(module, foreignName(module)) + name;
    },
    grantsScopes: registrarOf(scheme) === 'Grant',
  });
  if (scheme.kind === 'apiKey')
    return stub(`the key in the ${scheme.in} ${scheme.parameter}`, () => 'key string');
  if (scheme.kind === 'mutualTLS')
    return stub(
      "the client's certificate",
      (qualify) => `state *${qualify('crypto/tls')}ConnectionState`,
    );
  return registrarOf(scheme) === 'Login'
    ? stub('a Basic login', () => 'username, password string')
    : stub('the token in the header Authorization', () => 'token string');
}
