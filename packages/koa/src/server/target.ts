import { createRequire } from 'node:module';
import { defineTarget, type OptionSchema, type OutputFile, type Target } from '@gen/core';
import {
  assembleServer,
  EXPRESS_DIALECT,
  GENERATED_FOLDER,
  generatedFile,
  plainScaffold,
  routePattern,
  serverModel,
  sharedTemplates,
  suggestForService,
  withServiceDefaults,
  stringLiteral,
  type ServerModel,
  type ServerSettings,
} from '@gen/typescript';
import { COMPRESSION, DEPENDENCIES, DEV_DEPENDENCIES } from '../versions.ts';
import { render } from './templates.ts';

/** Those that the router has a function for. */
const METHODS = new Set(['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS']);

export const server: Target<ServerSettings> = defineTarget({
  name: '@gen/koa:server',
  schema: createRequire(import.meta.url)('../../src/server/schema.json') as OptionSchema,
  generatedFolder: GENERATED_FOLDER,
  suggest: suggestForService,
  templates: () => ({ ...sharedTemplates('server'), ...render.list() }),

  generate(api, options, project) {
    const model = serverModel(api, withServiceDefaults(options), project);
    return assembleServer(model, project, {
      adapter: { name: 'koa', sources: new URL('../../runtime', import.meta.url) },
      files: [routesFile(model)],
      exports: [
        { from: './routes.js', names: ['createApi', 'type ApiOptions'] },
        { from: './runtime/koa/targets.js', names: ['refuseBadTargets'] },
        ...(options.compression
          ? [{ from: './runtime/koa/compression.js', names: ['compressReplies'] }]
          : []),
      ],
      scaffold: options.scaffold || options.stubs ? plainScaffold(model, render, 'koa') : undefined,
      dependencies: { ...DEPENDENCIES, ...(options.compression && COMPRESSION) },
      devDependencies: DEV_DEPENDENCIES,
      compilerOptions: {},
    });
  },
});

function routesFile({ groups, schemes }: ServerModel): OutputFile {
  const view = {
    hasAuth: schemes.length > 0,
    groups: groups.map(({ routes }) =>
      routes.map(({ method: name, operation: { method, path } }) => ({
        name,
        verb: METHODS.has(method) && method.toLowerCase(),
        method: stringLiteral(method),
        pattern: stringLiteral(routePattern(path, EXPRESS_DIALECT)),
      })),
    ),
  };
  return generatedFile('routes.ts', render('routes', view));
}
