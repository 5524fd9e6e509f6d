import type { OutputFile, Render } from '@gen/core';
import { userFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { Imports } from '../syntax/imports.ts';
import type { ServerGroup, ServerModel } from './model.ts';
import { growingFiles } from './growing.ts';
import { authenticatorViews } from './security.ts';
import type { Scaffold } from './server.ts';

/**
 * The user's sources for a framework whose handlers are plain objects, and whose routes come from
 * `createApi`. `renderOwn` has the framework's templates. The type `Context` comes from the package
 * `framework`, or else from the generated index.
 */
export function plainScaffold(model: ServerModel, renderOwn: Render, framework?: string): Scaffold {
  const hasAuth = model.schemes.length > 0;
  return {
    files: [
      userFile('src/main.ts', renderOwn('scaffold/main', {})),
      userFile('src/mock.ts', renderOwn('scaffold/mock', {})),
      userFile('src/app.ts', renderOwn('scaffold/app', appView(model))),
      userFile('src/app.test.ts', renderOwn('scaffold/app-test', {})),
      ...(hasAuth ? [authFile(model, framework)] : []),
      ...model.groups.map((group) => handlersFile(group, framework)),
    ],
    growing: growingFiles(
      model.groups.map(({ name, file, handlers }) => ({
        file,
        name: `${name}Handlers`,
        type: handlers,
      })),
      hasAuth ? { name: 'authenticators', type: 'Authenticators' } : undefined,
    ),
  };
}

function appView({ groups, schemes }: ServerModel): object {
  const imports = new Imports();
  const wiring = render('scaffold/wiring', {
    groups: groups.map(({ name, file }) => ({
      name,
      handlers: imports.value(`${name}Handlers`, `./handlers/${file}.js`),
    })),
    authenticators: schemes.length > 0 && imports.value('authenticators', './auth.js'),
  });
  return {
    imports,
    wiring,
    createApi: imports.value('createApi', './generated/index.js'),
    options: imports.type('ApiOptions', './generated/index.js'),
  };
}

function handlersFile(group: ServerGroup, framework: string | undefined): OutputFile {
  const generated = '../generated/index.js';
  const imports = new Imports([`${group.name}Handlers`]);
  const view = {
    ...group,
    imports,
    context: imports.type('Context', framework ?? generated),
    type: imports.type(group.handlers, generated),
    notImplemented: imports.value('NotImplementedError', generated),
  };
  return userFile(`src/handlers/${group.file}.ts`, render('scaffold/handlers', view));
}

function authFile(model: ServerModel, framework: string | undefined): OutputFile {
  const generated = './generated/index.js';
  const imports = new Imports(['Caller']);
  const view = {
    imports,
    context: imports.type('Context', framework ?? generated),
    type: imports.type('Authenticators', generated),
    notImplemented: imports.value('NotImplementedError', generated),
    methods: authenticatorViews(model, new Imports(), {
      credentials: generated,
      principal: () => 'Caller',
    }),
  };
  return userFile('src/auth.ts', render('scaffold/auth', view));
}
