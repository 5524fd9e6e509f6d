import type { OutputFile } from '@gen/core';
import {
  firstServerData,
  isWorthShowing,
  operationData,
  ownServerData,
  schemeData,
  statusKey,
  type MoreData,
  type SchemaCollector,
} from '@gen/core/data';
import { mockedResponse } from '@gen/runtime/mock/status';
import type { Operation } from '@gen/runtime/operation';
import { datesData, REVIVE, useDates } from '../data/dates.ts';
import type { PlaceCollector } from '../data/places.ts';
import { bodyReaderMembers } from '../data/readers.ts';
import { laidOut } from '../link/statements.ts';
import { generatedFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { cacheSecondsOf } from '../service/caching.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { LINE_WIDTH, objectBody, valueLiteral, valueMember } from '../syntax/value.ts';
import type { ServerModel, ServerRoute, ServerSettings } from './model.ts';

/** The files that hold the API as data, which are laid out already, and the one that puts them together. */
export function definitionFiles(
  model: ServerModel,
  collector: SchemaCollector,
  places: PlaceCollector,
): { source: OutputFile; data: OutputFile[] } {
  const routes = model.groups.flatMap((group) => group.routes);
  const imports = new Imports();
  const dates: MoreData = ({ type }, direction) =>
    direction === 'request' ? datesData(type, model.catalog, places.referFrom(imports)) : {};
  const operations = routes.map((route) => ({
    ...operationData(route.operation, model.names, collector, route.streamsUploads, dates),
    ...(model.settings.serverPaths && ownServerData(route.operation, model.api)),
    ...declaredData(route),
    ...(model.settings.cache && cacheData(route)),
  }));
  const names = routes.map(({ method }) => stringLiteral(method));
  const union = ` ${names.join(' | ') || 'never'}`;
  return {
    source: apiFile(model, operations),
    data: [
      generatedFile(
        'operations.ts',
        laidOut(imports) +
          render('operations', {
            union:
              union.length <= LINE_WIDTH - 'export type OperationName =;'.length
                ? union
                : union.length <= LINE_WIDTH - 2
                  ? `\n ${union}`
                  : names.map((name) => `\n  | ${name}`).join(''),
            body: objectBody(operations.map((operation) => valueMember(operation.name, operation))),
          }),
      ),
      ...(hasMock(model.settings) ? [mockFile(routes, operations)] : []),
    ],
  };
}

function cacheData({ operation }: ServerRoute): Pick<Operation, 'cacheSeconds'> {
  const cacheSeconds = cacheSecondsOf(operation);
  return cacheSeconds === undefined ? {} : { cacheSeconds };
}

function declaredData({ declared, member, method }: ServerRoute): Pick<Operation, 'declared'> {
  if (!declared) return {};
  const { plainStatus: status, rawBody } = declared;
  return {
    declared: {
      ...(member !== method && { name: member }),
      ...(status && { status }),
      ...(rawBody && { rawBody }),
    },
  };
}

/** A whole project has a script that starts the mock. */
function hasMock({ mock, scaffold }: ServerSettings): boolean {
  return mock !== false || scaffold;
}

function mockFile(routes: readonly ServerRoute[], operations: readonly Operation[]): OutputFile {
  const examples = routes.flatMap((route, index) =>
    exampleMember(route, operations[index] as Operation),
  );
  return generatedFile('mock.ts', render('mock', { examples: objectBody(examples) }));
}

/** The first example of each body that a mock answers with. */
function exampleMember({ method, operation }: ServerRoute, data: Operation): string[] {
  const { key } = mockedResponse(data);
  const response = operation.responses.find(({ status }) => statusKey(status) === key);
  const bodies = (response?.content ?? []).flatMap(({ mediaType, examples: [example] }) =>
    example && isWorthShowing(example.value) ? [[mediaType, example.value] as const] : [],
  );
  return bodies.length > 0 ? [valueMember(method, Object.fromEntries(bodies))] : [];
}

function apiFile(
  { api, settings, names, catalog, groups, schemes, tables }: ServerModel,
  operations: readonly Operation[],
): OutputFile {
  const imports = new Imports(['Handlers', 'ServerOptions']);
  const used = api.securitySchemes.filter(({ name }) =>
    schemes.some((scheme) => scheme.name === names.scheme(name)),
  );
  const { serverPaths } = settings.serverPaths ? firstServerData(api) : {};
  const view = {
    imports,
    type: imports.type('ApiDefinition', './runtime/server/server.js'),
    options: imports.type('ServerOptions', './runtime/server/options.js', 'RuntimeOptions'),
    call: imports.type('CallOf', './runtime/server/options.js'),
    operations: imports.value('operations', './operations.js'),
    schemas: imports.value('schemas', './schemas.js'),
    int64: settings.int64 === 'bigint' && imports.value('int64', './runtime/int64/int64.js'),
    inflatesRawBodies:
      settings.inflateRawBodies === true &&
      api.operations.some(({ body }) => body?.content.some(({ kind }) => kind === 'binary')),
    receivesWebhooks: settings.webhooks === 'receive',
    // As part of this value, these members are written by a template that was ejected at any time.
    basePath:
      stringLiteral(api.basePath) +
      (serverPaths ? `,\nserverPaths: ${valueLiteral(serverPaths)}` : '') +
      (tables ? `,\n${imports.member('nearest', './runtime/http/nearest.js')}` : '') +
      (useDates(api.operations, catalog) ? `,\n${imports.member('reviveDates', REVIVE)}` : ''),
    groups: groups.map(({ name, handlers, file }) => ({
      name,
      handlers: imports.type(handlers, `./${file}.js`),
    })),
    schemes: used.map((scheme) => ({
      name: names.scheme(scheme.name),
      value: valueLiteral(schemeData(scheme)),
    })),
    readers: bodyReaderMembers(operations, imports),
  };
  return generatedFile('api.ts', render('api', view));
}
