import { serverPathsOf, type Operation, type OutputFile, type PathPart } from '@gen/core';
import {
  docComment,
  generatedFile,
  Imports,
  routePattern,
  stringLiteral,
  type RouteDialect,
  type ServerModel,
} from '@gen/typescript';
import type { NestGroup } from './groups.ts';
import { render } from './templates.ts';

const NEST = '@nestjs/common';

/** Any other method is routed with `@All()`, and the runtime lets only the right one through. */
const DECORATORS = new Map([
  ['GET', 'Get'],
  ['POST', 'Post'],
  ['PUT', 'Put'],
  ['PATCH', 'Patch'],
  ['DELETE', 'Delete'],
  ['HEAD', 'Head'],
  ['OPTIONS', 'Options'],
]);

/** A group's injection token and its controller. */
export function controllerFile(
  group: NestGroup,
  { api, settings }: ServerModel,
  dialect: RouteDialect,
): OutputFile {
  // The module puts a route under its prefixes, which the decorators alone would not tell a reader.
  const remark = ({ servers }: Operation): string => {
    const paths = settings.serverPaths ? serverPathsOf(servers[0] ?? api.servers[0]) : [];
    if (paths.every(({ path }) => path === api.basePath)) return '';
    const listed = paths.map(({ path }) => `\`${path || '/'}\``).join(', ');
    return `${docComment({ summary: `Served under ${listed}.` }).trimEnd()}\n`;
  };
  // Nest adds one leading slash, unless there is one.
  const routePath = (path: readonly PathPart[]): string =>
    routePattern(path, dialect).replace(/^\/(?!\/)/, '');
  const imports = new Imports([group.token, group.controller]);
  const types = `./${group.file}.js`;
  const decorator = (name: string, path: string): string =>
    `@${imports.value(name, NEST)}(${path === '' ? '' : stringLiteral(path)})`;
  const view = {
    ...group,
    imports,
    context: imports.type('ExecutionContext', NEST),
    inject: imports.value('Inject', NEST),
    serves: imports.value('Serves', './runtime/nest/serves.js'),
    operations: imports.value('operations', './operations.js'),
    handlers: imports.type(group.handlers, types),
    decorator: decorator('Controller', routePath([{ kind: 'text', text: api.basePath }])),
    routes: group.routes.map(
      ({ method, member, isAsync, given, request, response, operation }) => ({
        method,
        member,
        isAsync,
        request: imports.type(request, types),
        response: imports.type(response, types) + given,
        decorator:
          remark(operation) +
          decorator(DECORATORS.get(operation.method) ?? 'All', routePath(operation.path)),
      }),
    ),
  };
  return generatedFile(`${group.file}.controller.ts`, render('controller', view));
}
