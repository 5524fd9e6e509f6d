import type { OutputFile, Render } from '@gen/core';
import { userFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { featureWiring } from '../service/features.ts';
import { renderStubs } from '../stubs/render.ts';
import type { Scaffold } from '../stubs/scaffold.ts';
import { Imports } from '../syntax/imports.ts';
import { hexagonalWiring } from './hexagonal.ts';
import type { ServerGroup, ServerModel, ServerSettings } from './model.ts';
import { scaffoldOf } from './project.ts';
import { authenticatorViews } from './security.ts';
import { portsOf, tableCall } from './storage.ts';
import { declaredInterface, takesRequest } from './stubs.ts';

/**
 * The user's sources for a framework whose handlers are plain objects, and whose routes come from
 * `createApi`. `renderOwn` has the framework's templates. The type `Context` comes from the package
 * `framework`, or else from the generated index.
 */
export function plainScaffold(model: ServerModel, renderOwn: Render, framework?: string): Scaffold {
  const app = model.settings.scaffold ? 'scaffold/app' : 'scaffold/mounted';
  return scaffoldOf(model, {
    render: renderOwn,
    app: userFile('src/app.ts', renderOwn(app, appView(model))),
    mount: (_user, wiring) => ({
      files: [],
      notes: [renderOwn('scaffold/mount-note', { wiring }).trimEnd()],
    }),
    auth:
      model.schemes.length > 0
        ? { name: 'authenticators', type: 'Authenticators', file: authFile(model, framework) }
        : undefined,
    handlers: (group) => ({
      name: `${group.name}Handlers`,
      type: group.declared?.name ?? group.handlers,
      ...(group.declared && { sign: `${group.name}Handlers` }),
      file: handlersFile(group, model.settings, framework),
    }),
  });
}

function appView({ groups, schemes, settings }: ServerModel): object {
  const imports = new Imports();
  const wiring = render('scaffold/wiring', {
    groups: groups.map((group) => ({
      name: group.name,
      handlers:
        settings.layout === 'hexagonal'
          ? hexagonalWiring(group, imports, settings)
          : imports.value(`${group.name}Handlers`, `./handlers/${group.file}.js`),
    })),
    authenticators: schemes.length > 0 && imports.value('authenticators', './auth.js'),
  });
  return {
    imports,
    wiring,
    compression: settings.compression,
    features: featureWiring(settings, imports),
    createApi: imports.value('createApi', './generated/index.js'),
    options: settings.scaffold && imports.type('ApiOptions', './generated/index.js'),
  };
}

function handlersFile(
  group: ServerGroup,
  settings: ServerSettings,
  framework: string | undefined,
): OutputFile {
  const generated = '../generated/index.js';
  const imports = new Imports([`${group.name}Handlers`]);
  const context = (): string => imports.type('Context', framework ?? generated);
  const view = {
    ...group,
    imports,
    routes: group.routes.map((route) => ({
      ...route,
      table: tableCall(route, imports),
      parameter: takesRequest(route, group) ? 'request' : '',
    })),
    // A function, so that only a stub which is unwritten imports them.
    ports: () => portsOf(settings).map((name) => imports.value(name, `../${name}.js`)),
    declared: declaredInterface(group, imports, context, settings),
    // Each is imported only if the template prints it.
    context: { toString: context },
    type: { toString: () => imports.type(group.handlers, generated) },
  };
  return userFile(
    `src/handlers/${group.file}.ts`,
    renderStubs(render, 'scaffold/handlers', view, generated),
  );
}

function authFile(model: ServerModel, framework: string | undefined): OutputFile {
  const generated = './generated/index.js';
  const imports = new Imports(['Caller']);
  const view = {
    imports,
    context: imports.type('Context', framework ?? generated),
    type: imports.type('Authenticators', generated),
    isSame:
      model.schemes.some(({ credential }) => credential === 'ApiKeyCredential') &&
      imports.value('isSameSecret', generated),
    methods: authenticatorViews(model, new Imports(), {
      credentials: generated,
      principal: () => 'Caller',
    }),
  };
  return userFile('src/auth.ts', renderStubs(render, 'scaffold/auth', view, generated));
}
