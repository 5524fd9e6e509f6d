import type { DeclaredMethod, OutputFile } from '@gen/core';
import { variablesOf } from '@gen/core/data';
import { principalType, requestView } from '../operations/request.ts';
import { responseVariants } from '../operations/response.ts';
import { OperationScope, RUNTIME_TYPES } from '../operations/scope.ts';
import { generatedFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { importDeclared } from '../types/declared.ts';
import { printMember } from '../types/members.ts';
import { printGlobal } from '../types/printer.ts';
import type { ServerGroup, ServerModel, ServerRoute, ServerSettings } from './model.ts';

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
    types: route.declared
      ? declaredTypes(
          route,
          route.declared,
          new OperationScope(catalog, incoming, imports),
          settings,
        )
      : render('call-types', {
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

/** The types of the user's own method, with what a server adds to every request. */
function declaredTypes(
  { request, response, operation }: ServerRoute,
  { owner, name, parameters, plainStatus }: DeclaredMethod,
  scope: OperationScope,
  { importEnding }: ServerSettings,
): string {
  const type = importDeclared(owner, scope.imports, importEnding);
  const without =
    parameters > 0 &&
    operation.security.length > 0 &&
    scope.imports.type('WithoutPrincipal', RUNTIME_TYPES);
  return render('declared-types', {
    sent: (written: string) => (without ? `${without}<${written}>` : written),
    request,
    response,
    plainStatus,
    takesRequest: parameters > 0,
    method: `${type}${owner.takesContext ? '<never>' : ''}[${stringLiteral(name)}]`,
    members: [
      ...(operation.security.length > 0
        ? [printMember('principal', true, principalType(operation, scope))]
        : []),
      printMember('signal', true, scope.global('AbortSignal')),
    ],
  });
}
