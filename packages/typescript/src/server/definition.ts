import type { OutputFile } from '@gen/core';
import type { ContentKind } from '@gen/runtime/operation';
import { contentKind, operationData, schemeData } from '../data/operation.ts';
import { SchemaCollector } from '../data/schema.ts';
import { generatedFile } from '../output/files.ts';
import { formatCode } from '../output/format.ts';
import { render } from '../output/templates.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { valueLiteral, valueMember } from '../syntax/value.ts';
import type { ServerModel } from './model.ts';

/** The runtime's optional body readers: the export, and its module. */
const BODY_READERS: Partial<Record<ContentKind, readonly [string, string]>> = {
  form: ['readForm', 'body/form'],
  multipart: ['readMultipart', 'body/multipart'],
  lines: ['readLines', 'body/lines'],
  events: ['readEvents', 'body/events'],
  eventData: ['readEvents', 'body/events'],
};

/** `operations.ts` and `schemas.ts`, formatted. */
export async function dataFiles({ api, names, groups }: ServerModel): Promise<OutputFile[]> {
  const routes = groups.flatMap((group) => group.routes);
  const collector = new SchemaCollector(api.schemas);
  const bodyOf = (members: readonly string[]): string =>
    members.length === 0 ? '' : `\n${members.join('\n')}\n`;
  const operations = routes.map(({ method, operation }) =>
    valueMember(method, operationData(operation, operation.path, names, collector)),
  );
  const schemas = Object.entries(collector.finish()).map(([name, schema]) =>
    valueMember(name, schema),
  );
  const union = routes.map(({ method }) => stringLiteral(method)).join(' | ') || 'never';
  return [
    generatedFile(
      'operations.ts',
      render('operations', {
        names: await formatCode('operations.ts', `export type OperationName = ${union};`),
        body: bodyOf(operations),
      }),
    ),
    generatedFile('schemas.ts', render('schemas', { body: bodyOf(schemas) })),
  ];
}

/** The files that put the data together, and the optional runtime modules that they need. */
export function definitionFiles({ api, names, groups, schemes }: ServerModel): {
  files: OutputFile[];
  modules: string[];
} {
  const routes = groups.flatMap((group) => group.routes);
  const imports = new Imports();
  const kinds = new Set(
    routes.flatMap(({ operation }) => operation.body?.content.map(contentKind) ?? []),
  );
  const readers = Object.entries(BODY_READERS).filter(([kind]) => kinds.has(kind as ContentKind));
  const used = api.securitySchemes.filter(({ name }) =>
    schemes.some((scheme) => scheme.name === names.scheme(name)),
  );
  const view = {
    imports,
    type: imports.type('ApiDefinition', './runtime/server/server.js'),
    operations: imports.value('operations', './operations.js'),
    schemas: imports.value('schemas', './schemas.js'),
    basePath: stringLiteral(api.basePath),
    schemes: used.map((scheme) => ({
      name: names.scheme(scheme.name),
      value: valueLiteral(schemeData(scheme)),
    })),
    readers: readers.map(
      ([kind, [name, module]]) => `${kind}: ${imports.value(name, `./runtime/${module}.js`)}`,
    ),
  };
  return {
    files: [
      generatedFile('api.ts', render('api', view)),
      generatedFile('mock.ts', render('mock', {})),
    ],
    modules: readers.map(([, [, module]]) => `${module}.ts`),
  };
}
