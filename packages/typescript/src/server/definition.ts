import type { OutputFile } from '@gen/core';
import type { ContentKind } from '@gen/runtime/operation';
import { contentKind, operationData, schemeData } from '../data/operation.ts';
import { schemasFile, type SchemaCollector } from '../data/schema.ts';
import { generatedFile } from '../output/files.ts';
import { formatCode } from '../output/format.ts';
import { render } from '../output/templates.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { objectBody, valueLiteral, valueMember } from '../syntax/value.ts';
import type { ServerModel } from './model.ts';

/** The runtime's optional body readers: the export, and its module. */
const BODY_READERS: Partial<Record<ContentKind, readonly [string, string]>> = {
  form: ['readForm', 'body/form'],
  multipart: ['readMultipart', 'body/multipart'],
  streamedMultipart: ['readStreamedMultipart', 'body/streamed-multipart'],
  lines: ['readLines', 'body/lines'],
  events: ['readEvents', 'body/events'],
  eventData: ['readEvents', 'body/events'],
};

/** `operations.ts` and `schemas.ts`, formatted. */
export async function dataFiles(
  { names, groups }: ServerModel,
  collector: SchemaCollector,
): Promise<OutputFile[]> {
  const routes = groups.flatMap((group) => group.routes);
  const operations = routes.map(({ method, operation, streamsUploads }) =>
    valueMember(method, operationData(operation, names, collector, streamsUploads)),
  );
  const union = routes.map(({ method }) => stringLiteral(method)).join(' | ') || 'never';
  return [
    generatedFile(
      'operations.ts',
      render('operations', {
        names: await formatCode('operations.ts', `export type OperationName = ${union};`),
        body: objectBody(operations),
      }),
    ),
    schemasFile(collector),
  ];
}

/** The files that put the data together. */
export function definitionFiles({
  api,
  settings,
  names,
  groups,
  schemes,
}: ServerModel): OutputFile[] {
  const imports = new Imports(['Handlers', 'ServerOptions']);
  const kinds = new Set(
    groups.flatMap(({ routes }) =>
      routes.flatMap(({ operation, streamsUploads }) =>
        (operation.body?.content ?? []).map((content) =>
          streamsUploads && content.kind === 'multipart'
            ? 'streamedMultipart'
            : contentKind(content),
        ),
      ),
    ),
  );
  const used = api.securitySchemes.filter(({ name }) =>
    schemes.some((scheme) => scheme.name === names.scheme(name)),
  );
  const view = {
    imports,
    type: imports.type('ApiDefinition', './runtime/server/server.js'),
    options: imports.type('ServerOptions', './runtime/server/options.js', 'RuntimeOptions'),
    call: imports.type('CallOf', './runtime/server/options.js'),
    operations: imports.value('operations', './operations.js'),
    schemas: imports.value('schemas', './schemas.js'),
    int64: settings.int64 === 'bigint' && imports.value('int64', './runtime/int64/int64.js'),
    receivesWebhooks: settings.webhooks === 'receive',
    basePath: stringLiteral(api.basePath),
    groups: groups.map(({ name, handlers, file }) => ({
      name,
      handlers: imports.type(handlers, `./${file}.js`),
    })),
    schemes: used.map((scheme) => ({
      name: names.scheme(scheme.name),
      value: valueLiteral(schemeData(scheme)),
    })),
    readers: Object.entries(BODY_READERS)
      .filter(([kind]) => kinds.has(kind as ContentKind))
      .map(([kind, [name, module]]) => `${kind}: ${imports.value(name, `./runtime/${module}.js`)}`),
  };
  return [
    generatedFile('api.ts', render('api', view)),
    generatedFile('mock.ts', render('mock', {})),
  ];
}
