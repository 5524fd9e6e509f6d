import { createRequire } from 'node:module';
import { defineTarget, type OptionSchema, type Target } from '@gen/core';
import {
  assembleServer,
  GENERATED_FOLDER,
  serverModel,
  sharedTemplates,
  suggestForService,
  withServiceDefaults,
  type ServerSettings,
} from '@gen/typescript';
import { DEPENDENCIES, versionsFor } from '../versions.ts';
import { controllerFile } from './controller.ts';
import { moduleFile } from './module.ts';
import { nestGroups } from './groups.ts';
import { PLATFORMS } from './platforms.ts';
import { scaffoldFiles } from './scaffold.ts';
import { render } from './templates.ts';

export interface ServerOptions extends ServerSettings {
  readonly platform: keyof typeof PLATFORMS;
}

export const server: Target<ServerOptions> = defineTarget({
  name: '@gen/nest:server',
  schema: createRequire(import.meta.url)('../../src/server/schema.json') as OptionSchema,
  generatedFolder: GENERATED_FOLDER,
  suggest: (project) => ({
    ...suggestForService(project),
    ...(project.options['scaffold'] === false &&
      project.read('src/main.ts')?.includes('@nestjs/platform-fastify') && { platform: 'fastify' }),
  }),
  templates: () => ({ ...sharedTemplates('server'), ...render.list() }),

  generate(api, options, project) {
    const { platform } = options;
    const { dialect, dependencies, exports } = PLATFORMS[platform];
    const compression = options.compression ? PLATFORMS[platform].compression : undefined;
    const model = serverModel(api, withServiceDefaults(options), project);
    const groups = nestGroups(model);
    return assembleServer(model, project, {
      adapter: {
        name: 'nest',
        sources: new URL('../../runtime', import.meta.url),
      },
      files: [
        moduleFile(model, groups, platform),
        ...groups.map((group) => controllerFile(group, model, dialect)),
      ],
      exports: [
        ...exports,
        ...(compression
          ? [{ from: `./runtime/nest/${platform}-compression.js`, names: ['compressReplies'] }]
          : []),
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
      scaffold:
        options.scaffold || options.stubs ? scaffoldFiles(model, groups, platform) : undefined,
      dependencies: versionsFor(options.testRunner, {
        ...DEPENDENCIES,
        ...dependencies,
        ...compression?.dependencies,
      }),
      devDependencies: { ...compression?.devDependencies },
      compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
    });
  },
});
