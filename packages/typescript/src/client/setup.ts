import { defaultUrl, type OutputFile, type Server } from '@gen/core';
import { generatedFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { docComment } from '../syntax/comment.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { valueLiteral } from '../syntax/value.ts';
import { printBlock, printMember } from '../types/members.ts';
import { credentialViews } from './definition.ts';
import type { ClientModel } from './model.ts';

/** `api.ts`: what a client is set up with, whatever sends its requests. */
export function setupFile({ api, names, settings }: ClientModel): OutputFile {
  const imports = new Imports();
  const runtime = (name: string, module: string): string =>
    imports.value(name, `./runtime/client/${module}.js`);
  const withSchemas = (name: string, module: string): string =>
    `${runtime(name, module)}(${imports.value('schemas', './schemas.js')})`;
  const isExact = settings.int64 === 'bigint';
  const values = [
    ...(isExact ? [withSchemas('exactIntegers', 'exact-integers')] : []),
    ...(settings.validateResponses ? [withSchemas('validation', 'validation')] : []),
  ];
  const view = {
    imports,
    credentials: credentialViews(api, api.operations, names, imports),
    baseUrl: api.servers[0] && stringLiteral(defaultUrl(api.servers[0])),
    servers: api.servers.map((server) =>
      serverView(server, () => runtime('serverUrl', 'server-url')),
    ),
    values:
      values.length > 1 ? `{ ${values.map((value) => `...${value}`).join(', ')} }` : values[0],
    valuesType: values.length > 0 && imports.type('Values', './runtime/client/operation.js'),
  };
  return generatedFile('api.ts', render('client/api', view));
}

function serverView({ url, variables, docs }: Server, serverUrl: () => string): object {
  const comment = docComment(docs);
  if (variables.length === 0) return { comment, parameter: '', url: stringLiteral(url) };
  const members = variables.map(({ name, values }) =>
    printMember(name, false, [...new Set(values)].map(stringLiteral).join(' | ') || 'string'),
  );
  const defaults = Object.fromEntries(
    variables.map((variable) => [variable.name, variable.default]),
  );
  return {
    comment,
    // An empty object has members such as `toString`, which a variable may be named after.
    parameter: `variables: ${printBlock(members)} = ${variables.some(({ name }) => name in Object.prototype) ? '{} as never' : '{}'}`,
    url: `${serverUrl()}(${stringLiteral(url)}, ${valueLiteral(defaults)}, variables)`,
  };
}
