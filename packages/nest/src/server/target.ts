import { createRequire } from 'node:module';
import { defineTarget, type OptionSchema, type Target } from '@gen/core';
import { assembleServer, GENERATED_FOLDER, serverModel } from '@gen/typescript';
import { DEPENDENCIES } from '../versions.ts';
import { controllerFile } from './controller.ts';
import { moduleFile } from './module.ts';
import { nestGroups } from './groups.ts';
import { scaffoldFiles } from './scaffold.ts';

export interface ServerOptions {
  readonly scaffold: boolean;
}

export const server: Target<ServerOptions> = defineTarget({
  name: '@gen/nest:server',
  schema: createRequire(import.meta.url)('../../src/server/schema.json') as OptionSchema,
  generatedFolder: GENERATED_FOLDER,

  generate(api, options, project) {
    const model = serverModel(api);
    const groups = nestGroups(model);
    return assembleServer(model, project, {
      adapter: {
        name: 'nest',
        sources: new URL('../../runtime', import.meta.url),
        entries: ['module.ts', 'serves.ts'],
      },
      files: [
        moduleFile(model, groups),
        ...groups.map((group) => controllerFile(group, api.basePath)),
      ],
      exports: [
        { from: './runtime/nest/call.js', names: ['ProblemException'] },
        { from: './runtime/nest/serves.js', names: ['operationOf'] },
        {
          from: './module.js',
          names: [
            ...(model.schemes.length > 0 ? ['ApiAuthenticators'] : []),
            'ApiModule',
            'type ApiModuleOptions',
          ],
        },
        ...groups.map(({ file, token, controller }) => ({
          from: `./${file}.controller.js`,
          names: [token, controller],
        })),
      ],
      scaffold: options.scaffold ? scaffoldFiles(model, groups) : undefined,
      dependencies: DEPENDENCIES,
      devDependencies: {},
      compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
    });
  },
});
