import type { OutputFile } from '@gen/core';
import { requestView } from '../operations/request.ts';
import { responseVariants } from '../operations/response.ts';
import { OperationScope } from '../operations/scope.ts';
import { generatedFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { Imports } from '../syntax/imports.ts';
import type { Catalog } from '../types/catalog.ts';
import { printGlobal } from '../types/printer.ts';
import type { ServerGroup } from './model.ts';

/** A group's request and response types, and its handler interface. */
export function handlersFile(group: ServerGroup, catalog: Catalog): OutputFile {
  const imports = new Imports([
    group.handlers,
    ...group.routes.flatMap(({ request, response }) => [request, response]),
  ]);
  const routes = group.routes.map((route) => ({
    ...route,
    received: requestView(route.operation, new OperationScope(catalog, 'request', imports)),
    variants: responseVariants(route.operation, new OperationScope(catalog, 'response', imports)),
  }));
  return generatedFile(
    `${group.file}.ts`,
    render('handlers', { ...group, routes, imports, promise: printGlobal('Promise', catalog) }),
  );
}
