import { createRequire } from 'node:module';
import { defineTarget, type OptionSchema, type OutputFile, type Target } from '@gen/core';
import {
  assembleServer,
  GENERATED_FOLDER,
  generatedFile,
  plainScaffold,
  routePattern,
  serverModel,
  sharedTemplates,
  suggestForService,
  withServiceDefaults,
  stringLiteral,
  type RouteDialect,
  type ServerModel,
  type ServerSettings,
} from '@gen/typescript';
import { DEPENDENCIES, JEST_DEPENDENCIES, NODE_DEPENDENCIES } from '../versions.ts';
import { render } from './templates.ts';

/** Those that Hono has a function for. */
const METHODS = new Set(['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']);

/** Hono has no escapes, and a parameter takes its whole segment. */
const DIALECT: RouteDialect = {
  literal: /^[\w.~@-]*$/,
  escape: (text) => text,
  splitsSegments: false,
};

export const server: Target<ServerSettings> = defineTarget({
  name: '@gen/hono:server',
  schema: createRequire(import.meta.url)('../../src/server/schema.json') as OptionSchema,
  generatedFolder: GENERATED_FOLDER,
  suggest: suggestForService,
  templates: () => ({ ...sharedTemplates('server'), ...render.list() }),

  generate(api, options, project) {
    // Hono's own middleware has no Brotli, and can't tell a small body from a stream.
    const settings = { ...options, compressesAsFeature: options.compression === true };
    const model = serverModel(api, withServiceDefaults(settings), project);
    return assembleServer(model, project, {
      adapter: { name: 'hono', sources: new URL('../../runtime', import.meta.url) },
      files: [routesFile(model)],
      exports: [{ from: './routes.js', names: ['createApi', 'type ApiOptions'] }],
      scaffold:
        options.scaffold || options.stubs ? plainScaffold(model, render, 'hono') : undefined,
      dependencies: {
        ...(options.testRunner === 'jest' ? JEST_DEPENDENCIES : DEPENDENCIES),
        ...(options.scaffold && NODE_DEPENDENCIES),
      },
      devDependencies: {},
      compilerOptions: {},
      node: '>=22.12',
      takesWebRequests: true,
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
        pattern: stringLiteral(routePattern(path, DIALECT)),
      })),
    ),
  };
  return generatedFile('routes.ts', render('routes', view));
}
