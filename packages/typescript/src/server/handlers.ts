import type { OutputFile } from '@gen/core';
import { variablesOf } from '@gen/core/data';
import { requestView } from '../operations/request.ts';
import { responseVariants } from '../operations/response.ts';
import { OperationScope } from '../operations/scope.ts';
import { generatedFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { Imports } from '../syntax/imports.ts';
import { printGlobal } from '../types/printer.ts';
import type { ServerGroup, ServerModel } from './model.ts';

/** A group's request and response types, and its handler interface. */
export function handlersFile(
  group: ServerGroup,
  { api, catalog, settings }: ServerModel,
): OutputFile {
  const [incoming, outgoing] =
    settings.webhooks === 'receive'
      ? (['response', 'request'] as const)
      : (['request', 'response'] as const);
  const imports = new Imports([
    group.handlers,
    ...group.routes.flatMap(({ request, response }) => [request, response]),
  ]);
  const routes = group.routes.map((route) => ({
    ...route,
    types: render('call-types', {
      ...route,
      ...requestView(route.operation, new OperationScope(catalog, incoming, imports), {
        streamsUploads: route.streamsUploads,
        variables: settings.serverPaths ? variablesOf(route.operation, api) : [],
      }),
      results: responseVariants(
        route.operation,
        new OperationScope(catalog, outgoing, imports),
        'serverWrites',
      ),
    }),
  }));
  return generatedFile(
    `${group.file}.ts`,
    render('handlers', { ...group, routes, imports, promise: printGlobal('Promise', catalog) }),
  );
}
