import type { OutputFile } from '@gen/core';
import { authenticatorViews, generatedFile, Imports, type ServerModel } from '@gen/typescript';
import type { NestGroup } from './groups.ts';
import { render } from './templates.ts';

const NEST = '@nestjs/common';
const ADAPTER = './runtime/nest/module.js';

/** `ApiModule`, and the token of the authenticators. */
export function moduleFile(
  model: ServerModel,
  groups: readonly NestGroup[],
  platform: string,
): OutputFile {
  const imports = new Imports(['ApiModule', 'ApiModuleOptions', 'ApiAuthenticators']);
  const hasAuth = model.schemes.length > 0;
  const view = {
    imports,
    module: imports.value('Module', NEST),
    dynamicModule: imports.type('DynamicModule', NEST),
    api: imports.value('api', './api.js'),
    platform: imports.value(platform, `./runtime/nest/${platform}.js`),
    context: imports.type('ExecutionContext', NEST),
    handlers: imports.type('Handlers', './api.js'),
    serverOptions: imports.type('ServerOptions', './api.js'),
    createModule: imports.value('createModule', ADAPTER),
    options: imports.type('ModuleOptions', ADAPTER),
    implementation: groups.length > 0 && imports.type('Implementation', ADAPTER),
    auth: hasAuth && {
      context: imports.type('ExecutionContext', NEST),
      type: imports.type('Authenticators', './security.js'),
      methods: authenticatorViews(model, imports, {
        credentials: './security.js',
        principal: (scheme) => `${imports.type('Principals', './security.js')}[${scheme}]`,
      }),
    },
    groups: groups.map(({ name, file, token, controller }) => ({
      name,
      token: imports.value(token, `./${file}.controller.js`),
      controller: imports.value(controller, `./${file}.controller.js`),
    })),
  };
  return generatedFile('module.ts', render('module', view));
}
