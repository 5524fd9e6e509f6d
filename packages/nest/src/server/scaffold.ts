import type { OutputFile } from '@gen/core';
import {
  authenticatorViews,
  declaredInterface,
  featureWiring,
  hexagonalWiring,
  Imports,
  portsOf,
  renderStubs,
  scaffoldOf,
  tableCall,
  takesRequest,
  userFile,
  type Scaffold,
  type ServerModel,
  type ServerRoute,
  type ServerSettings,
} from '@gen/typescript';
import type { NestGroup } from './groups.ts';
import { mountInAppModule } from './mount.ts';
import { render } from './templates.ts';

const NEST = '@nestjs/common';

/** The user's sources. */
export function scaffoldFiles(
  model: ServerModel,
  groups: readonly NestGroup[],
  platform: string,
): Scaffold {
  const byName = new Map(groups.map((group) => [group.name, group]));
  return scaffoldOf(model, {
    render,
    app: appFile(model, groups, platform),
    mount: (user, wiring) => mountInAppModule(user, wiring, model.settings),
    auth:
      model.schemes.length > 0
        ? { name: 'AppAuthenticators', type: 'ApiAuthenticators', file: authFile(model) }
        : undefined,
    handlers({ name }) {
      const group = byName.get(name) as NestGroup;
      return {
        name: group.service,
        type: group.declared?.name ?? group.token,
        ...(group.declared && { sign: group.service }),
        file: handlersFile(group, model.settings),
      };
    },
  });
}

function appFile(
  { schemes, settings }: ServerModel,
  groups: readonly NestGroup[],
  platform: string,
): OutputFile {
  const imports = new Imports(['AppModule']);
  const view = {
    imports,
    ...(settings.scaffold && startingView(imports, platform)),
    apiModule: imports.value('ApiModule', './generated/index.js'),
    features: featureWiring(settings, imports),
    // Functions, so that an ejected template which does not call them imports nothing more.
    compress: () =>
      settings.compression && imports.value('compressReplies', './generated/index.js'),
    providers: () =>
      injectedBy(settings)
        .map(
          ({ name, type }) =>
            `{ provide: ${imports.value(type, `./generated/storage/${name}.js`)}, useValue: ${imports.value(name, `./${name}.js`)} }`,
        )
        .join(', '),
    authenticators: schemes.length > 0 && imports.value('AppAuthenticators', './auth.js'),
    groups: groups.map((group) => ({
      name: group.name,
      service:
        settings.layout === 'hexagonal'
          ? `{ useValue: ${hexagonalWiring(group, imports, settings)} }`
          : imports.value(group.service, `./handlers/${group.file}.js`),
    })),
  };
  return userFile(
    'src/app.ts',
    render(settings.scaffold ? 'scaffold/app' : 'scaffold/mounted', view),
  );
}

/** In the hexagonal layout, the domain is given them in the place of the handlers. */
function injectedBy(settings: ServerSettings): { name: string; type: string }[] {
  return settings.layout === 'hexagonal'
    ? []
    : portsOf(settings).map((name) => ({ name, type: name === 'cache' ? 'Cache' : 'Database' }));
}

/** What a whole project needs to make its app. */
function startingView(imports: Imports, platform: string): object {
  return {
    module: imports.value('Module', NEST),
    application: imports.type('INestApplication', NEST),
    factory: imports.value('NestFactory', '@nestjs/core'),
    options: imports.type('ApiModuleOptions', './generated/index.js'),
    fastify: platform === 'fastify' && {
      adapter: imports.value('FastifyAdapter', '@nestjs/platform-fastify'),
      options: imports.value('fastifyOptions', './generated/index.js'),
    },
  };
}

function authFile(model: ServerModel): OutputFile {
  const generated = './generated/index.js';
  const imports = new Imports(['AppAuthenticators', 'Caller']);
  const view = {
    imports,
    injectable: imports.value('Injectable', NEST),
    token: imports.type('ApiAuthenticators', generated),
    isSame:
      model.schemes.some(({ credential }) => credential === 'ApiKeyCredential') &&
      imports.value('isSameSecret', generated),
    methods: authenticatorViews(model, imports, {
      credentials: './generated/security.js',
      principal: () => 'Caller',
    }),
  };
  return userFile('src/auth.ts', renderStubs(render, 'scaffold/auth', view, generated));
}

function handlersFile(group: NestGroup, settings: ServerSettings): OutputFile {
  const { file, service, token, routes } = group;
  const generated = '../generated/index.js';
  const imports = new Imports([service]);
  const declared = declaredInterface(
    group,
    imports,
    () => imports.type('ExecutionContext', NEST),
    settings,
  );
  // The generated type has more, which a member that is written as a property may not ask for.
  const requestOf = ({ member, request }: ServerRoute): string =>
    declared ? `Parameters<${declared}['${member}']>[0]` : imports.type(request, generated);
  const view = {
    imports,
    service,
    injected: () =>
      routes.some(({ table }) => table)
        ? []
        : injectedBy(settings).map(({ name, type }) => {
            const token = imports.value(type, `../generated/storage/${name}.js`);
            const member = routes.some((route) => route.member === name) ? `${name}Port` : name;
            return `@${imports.value('Inject', NEST)}(${token}) readonly ${member}: ${name === 'cache' ? `${token}<${imports.type('CacheEntries', '../cache.js')}>` : token}`;
          }),
    injectable: imports.value('Injectable', NEST),
    token: declared ?? imports.type(token, generated),
    routes: routes.map((route) => ({
      ...route,
      table: tableCall(route, imports),
      takesRequest: takesRequest(route, group),
      // It is imported only if the template prints it.
      request: { toString: () => requestOf(route) },
      response: imports.type(route.response, generated) + route.given,
    })),
  };
  return userFile(
    `src/handlers/${file}.ts`,
    renderStubs(render, 'scaffold/handlers', view, generated),
  );
}
