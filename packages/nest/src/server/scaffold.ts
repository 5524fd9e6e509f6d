import type { OutputFile } from '@gen/core';
import {
  authenticatorViews,
  growingFiles,
  Imports,
  userFile,
  type Scaffold,
  type ServerModel,
} from '@gen/typescript';
import type { NestGroup } from './groups.ts';
import { render } from './templates.ts';

const NEST = '@nestjs/common';

/** The user's sources. */
export function scaffoldFiles(
  model: ServerModel,
  groups: readonly NestGroup[],
  platform: string,
): Scaffold {
  const hasAuth = model.schemes.length > 0;
  const files = [
    userFile('src/main.ts', render('scaffold/main', {})),
    userFile('src/mock.ts', render('scaffold/mock', {})),
    appFile(groups, hasAuth, platform),
    userFile('src/app.test.ts', render('scaffold/app-test', {})),
    ...(hasAuth ? [authFile(model)] : []),
    ...groups.map(handlersFile),
  ];
  const growing = growingFiles(
    groups.map(({ file, service, token }) => ({ file, name: service, type: token })),
    hasAuth ? { name: 'AppAuthenticators', type: 'ApiAuthenticators' } : undefined,
  );
  return { files, growing };
}

function appFile(groups: readonly NestGroup[], hasAuth: boolean, platform: string): OutputFile {
  const imports = new Imports(['AppModule']);
  const view = {
    imports,
    module: imports.value('Module', NEST),
    application: imports.type('INestApplication', NEST),
    factory: imports.value('NestFactory', '@nestjs/core'),
    apiModule: imports.value('ApiModule', './generated/index.js'),
    options: imports.type('ApiModuleOptions', './generated/index.js'),
    fastify: platform === 'fastify' && {
      adapter: imports.value('FastifyAdapter', '@nestjs/platform-fastify'),
      options: imports.value('fastifyOptions', './generated/index.js'),
    },
    authenticators: hasAuth && imports.value('AppAuthenticators', './auth.js'),
    groups: groups.map(({ name, file, service }) => ({
      name,
      service: imports.value(service, `./handlers/${file}.js`),
    })),
  };
  return userFile('src/app.ts', render('scaffold/app', view));
}

function authFile(model: ServerModel): OutputFile {
  const generated = './generated/index.js';
  const imports = new Imports(['AppAuthenticators', 'Caller']);
  const view = {
    imports,
    injectable: imports.value('Injectable', NEST),
    token: imports.type('ApiAuthenticators', generated),
    notImplemented: imports.value('NotImplementedError', generated),
    methods: authenticatorViews(model, imports, {
      credentials: './generated/security.js',
      principal: () => 'Caller',
    }),
  };
  return userFile('src/auth.ts', render('scaffold/auth', view));
}

function handlersFile({ file, service, token, routes }: NestGroup): OutputFile {
  const generated = '../generated/index.js';
  const imports = new Imports([service]);
  const view = {
    imports,
    service,
    injectable: imports.value('Injectable', NEST),
    token: imports.type(token, generated),
    notImplemented: imports.value('NotImplementedError', generated),
    routes: routes.map((route) => ({
      ...route,
      request: imports.type(route.request, generated),
      response: imports.type(route.response, generated),
    })),
  };
  return userFile(`src/handlers/${file}.ts`, render('scaffold/handlers', view));
}
