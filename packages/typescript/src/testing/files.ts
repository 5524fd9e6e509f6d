import type { Api, Operation, OutputFile } from '@gen/core';
import { variablesOf } from '@gen/core/data';
import { mockedResponse } from '@gen/runtime/mock/status';
import { apiData } from '../data/api.ts';
import { datesData, modelDates, REVIVE } from '../data/dates.ts';
import type { PlaceCollector } from '../data/places.ts';
import { bodyReaderMembers } from '../data/readers.ts';
import { laidOut } from '../link/statements.ts';
import { requestView } from '../operations/request.ts';
import { responseVariants } from '../operations/response.ts';
import { OperationScope } from '../operations/scope.ts';
import { generatedFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { packerFor } from '../syntax/packed.ts';
import { objectBody, valueLiteral, valueMember } from '../syntax/value.ts';
import type { Catalog } from '../types/catalog.ts';
import { formsOf } from '../types/forms.ts';
import { printBlock } from '../types/members.ts';
import { printGlobal } from '../types/printer.ts';

const BUILDERS = './runtime/testing/builders.js';
const SERVER = './runtime/testing/server.js';

/** What differs between the builders of a client and those of a server. */
export interface TestingSide {
  readonly kind: 'client' | 'server';
  readonly operations: readonly Operation[];
  /** Whether the operations are webhooks, whose requests have the form of responses. */
  readonly isReversed?: boolean;
  /** Whether operations are under the paths of their own servers. */
  readonly serverPaths?: boolean;
  /** Whether to write only what MSW handlers import: no builders and no test server. */
  readonly isBare?: boolean;
  readonly hasRequestType?: (operation: Operation) => boolean;
  readonly streamsUploads?: (operation: Operation) => boolean;
}

/** The `testing` folder: the sources that need formatting, and the data that does not. */
export function testingFiles(
  api: Api,
  catalog: Catalog,
  side: TestingSide,
  places: PlaceCollector,
): { sources: OutputFile[]; data: OutputFile[] } {
  const ofData = new Imports([], '../');
  const data = apiData(
    { ...api, operations: side.operations },
    {
      names: catalog.names,
      everySchema: true,
      serverPaths: side.serverPaths === true,
      hasBigints: catalog.int64 === 'bigint',
      more: ({ type }) => datesData(type, catalog, places.referFrom(ofData)),
    },
  );
  const imports = new Imports(['api'], '../');
  const definition = render('testing/api', {
    imports,
    type: imports.type('ApiDefinition', './runtime/server/server.js'),
    members: [
      `basePath: ${stringLiteral(data.basePath)}`,
      ...(data.serverPaths ? [`serverPaths: ${valueLiteral(data.serverPaths)}`] : []),
      `securitySchemes: ${valueLiteral(data.securitySchemes)}`,
      `bodyReaders: { ${bodyReaderMembers(Object.values(data.operations), imports).join(', ')} }`,
      ...(catalog.int64 === 'bigint' ? [imports.value('int64', './runtime/int64/int64.js')] : []),
      ...(catalog.hasDates ? [imports.member('reviveDates', REVIVE)] : []),
      ...(side.isReversed ? ['receivesWebhooks: true'] : []),
    ],
  });
  const pack = packerFor(api, ofData);
  const record = (values: Readonly<Record<string, object>>): string =>
    objectBody(Object.entries(values).map(([key, value]) => valueMember(key, pack(value))));
  const dataCode = render('testing/data', {
    operations: record(data.operations),
    schemas: record(data.schemas),
  });
  const usualStatus = (name: string): number =>
    mockedResponse(data.operations[name] as never).status;
  return {
    sources: [
      generatedFile('testing/api.ts', definition),
      serverFile(api, catalog, side),
      ...(side.isBare
        ? []
        : [
            generatedFile('testing/index.ts', render('testing/index', {})),
            samplesFile(api, catalog, side, places, usualStatus),
          ]),
    ],
    data: [generatedFile('testing/data.ts', laidOut(ofData) + dataCode)],
  };
}

function serverFile(
  api: Api,
  catalog: Catalog,
  { operations, isReversed, serverPaths, isBare }: TestingSide,
): OutputFile {
  const imports = new Imports(['Operations', 'TestServer'], '../');
  const [incoming, outgoing] = [
    new OperationScope(catalog, isReversed ? 'response' : 'request', imports),
    new OperationScope(catalog, isReversed ? 'request' : 'response', imports),
  ];
  // The client's own types have the comments.
  incoming.describesParameters = outgoing.describesParameters = !isBare;
  const view = {
    imports,
    operations: operations.map((operation) => {
      const { members, variants } = requestView(operation, incoming, {
        isRecorded: true,
        variables: serverPaths ? variablesOf(operation, api) : [],
      });
      const parts = [
        ...(members.length > 0 ? [printBlock(members)] : []),
        ...(variants.length > 0 ? [`(${variants.join(' | ')})`] : []),
      ];
      return {
        name: catalog.names.operation(operation.name).method,
        request: parts.join(' & ') || `${incoming.global('Record')}<string, never>`,
        reply: responseVariants(operation, outgoing, 'testWrites')
          .map(({ type }) => type)
          .join(' | '),
      };
    }),
  };
  if (isBare) return generatedFile('testing/operations.ts', render('testing/operations', view));
  const server = {
    start: imports.value('startTestServer', SERVER),
    server: imports.type('TestServer', SERVER, 'AnyTestServer'),
    options: imports.type('TestServerOptions', SERVER),
    promise: printGlobal('Promise', catalog),
  };
  return generatedFile('testing/server.ts', render('testing/server', { ...view, ...server }));
}

function samplesFile(
  api: Api,
  catalog: Catalog,
  side: TestingSide,
  places: PlaceCollector,
  usualStatus: (method: string) => number,
): OutputFile {
  const { names } = catalog;
  const imports = new Imports(['build', 'api'], '../');
  const declare = (
    stem: string,
    method: string,
    types: readonly string[],
    args: readonly string[],
  ): object => ({ stem, method, types, args });

  const models = api.types
    .filter(
      (named) =>
        Object.hasOwn(api.schemas, named.id) &&
        !catalog.isInlined(named) &&
        named.type.kind !== 'never',
    )
    .flatMap((named) => {
      const { id } = named;
      const takesFiles = !catalog.carriers(id).text;
      const dates = modelDates(id, catalog, places.referFrom(imports));
      return formsOf(named, names).map(([name, direction]) =>
        declare(
          name,
          'model',
          [imports.type(name, './models.js')],
          [
            stringLiteral(id),
            ...(dates || takesFiles || direction === 'request' ? [stringLiteral(direction)] : []),
            ...(dates || takesFiles ? [String(takesFiles)] : []),
            ...(dates ? [valueLiteral(dates)] : []),
          ],
        ),
      );
    });
  const calls = side.operations.flatMap((operation) => {
    const { method, request, response } = names.operation(operation.name);
    const [key, file] = [stringLiteral(method), `./${names.file(operation.group)}.js`];
    const isServer = side.kind === 'server';
    const reply = isServer
      ? imports.type(response, file)
      : `${imports.type('Operations', './testing/server.js')}[${key}]['reply']`;
    return [
      ...((side.hasRequestType?.(operation) ?? true)
        ? [
            declare(
              request,
              isServer ? 'handlerRequest' : 'request',
              [imports.type(request, file)],
              [key, ...(side.streamsUploads?.(operation) ? ['true'] : [])],
            ),
          ]
        : []),
      declare(response, 'reply', [reply, String(usualStatus(method))], [key]),
    ];
  });
  const builders = [...models, ...calls];
  return generatedFile(
    'testing/samples.ts',
    render('testing/samples', {
      imports,
      builders,
      class: builders.length > 0 && imports.value('Builders', BUILDERS),
    }),
  );
}
