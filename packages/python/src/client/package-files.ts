import { readdirSync, readFileSync } from 'node:fs';
import { gitAttributesFile, type OutputFile } from '@gen/core';
import { contentKind, SchemaCollector } from '@gen/core/data';
import type { PythonModel } from '../model.ts';
import { groupModule } from '../operations/group.ts';
import { Statuses } from '../operations/statuses.ts';
import { textOf } from '../syntax/docstring.ts';
import { statement } from '../syntax/layout.ts';
import { literal } from '../syntax/literal.ts';
import { HEADER, PythonModule } from '../syntax/module.ts';
import { render } from '../templates.ts';
import { modelModules } from '../types/models.ts';
import { clientModule } from './client.ts';
import { errorsModule } from './errors.ts';
import { serversModule } from './servers.ts';

const RUNTIME = new URL('../../runtime/_runtime/', import.meta.url);

/** What the package exports beside its own errors, by where that comes from. */
const EXPORTS: Readonly<Record<string, readonly string[]>> = {
  pydantic: ['MISSING'],
  '.': ['models', 'servers'],
  '.client': ['AsyncClient', 'Client'],
  '._runtime.calling.options': ['CallOptions', 'CredentialRequest', 'Login', 'Reconnect', 'Retry'],
  '._runtime.calling.result': ['Result'],
  '._runtime.calling.streams': ['AsyncDownload', 'AsyncStream', 'Download', 'Stream'],
  '._runtime.errors': [
    'CallError',
    'CallTimeoutError',
    'NetworkError',
    'ResponseError',
    'StatusError',
    'UndeclaredStatusError',
    'UndecodableBodyError',
  ],
  '._runtime.values.files': ['File', 'FileInput'],
  '._runtime.values.model': ['ApiModel', 'UnknownVariant'],
};

/** All of the generated package, which lies in `folder`. */
export function packageFiles(model: PythonModel, folder: string): OutputFile[] {
  const { api, groups, catalog } = model;
  const statuses = new Statuses();
  const xmlSchemas = new SchemaCollector(api.schemas, { examples: 'none', strips: false });
  const calls = groups.map((group) => groupModule(model, group, { statuses, xmlSchemas }));
  const errors = errorsModule(model);
  const hasXml = api.operations.some(({ body, responses }) =>
    [body, ...responses].some((one) =>
      one?.content.some((content) => contentKind(content) === 'xml'),
    ),
  );
  const modules = [
    entryModule(model, errors.names),
    clientModule(model),
    errors.file,
    serversModule(api),
    new PythonModule('groups/__init__.py', "The API's operations, by their groups."),
    ...calls,
    statuses.toModule(),
    hasXml ? xmlModule(xmlSchemas) : undefined,
    ...modelModules(catalog),
  ];
  const plain = { 'py.typed': '', '.ruff.toml': render('ruff', {}), ...runtimeSources(hasXml) };
  return [
    ...modules.flatMap((module) => module?.toFile(folder) ?? []),
    ...Object.entries(plain).map(([path, text]): OutputFile => ({
      path: `${folder}/${path}`,
      content: HEADER + text,
      owner: 'gen',
    })),
    gitAttributesFile(folder),
  ];
}

function entryModule({ api }: PythonModel, errors: readonly string[]): PythonModule {
  const summary = textOf(api.docs).split('\n\n')[0];
  const text = [`A client of ${api.title.trim() || 'an API'}.`, summary].join('\n\n');
  const file = new PythonModule('__init__.py', text);
  const all = Object.entries({ ...EXPORTS, '.errors': errors });
  file.addExports(all.flatMap(([module, names]) => names.map((name) => file.use(module, name))));
  return file;
}

function xmlModule(schemas: SchemaCollector): PythonModule {
  const file = new PythonModule('_xml.py', 'The schemas that XML bodies are laid out by.');
  const layout = file.use('._runtime.xml.layout', 'Layout');
  file.add(statement(`LAYOUT = ${layout}(${literal(schemas.finish())})`));
  return file;
}

function runtimeSources(hasXml: boolean): Record<string, string> {
  const paths = readdirSync(RUNTIME, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path.endsWith('.py') && (hasXml || !path.startsWith('xml/')))
    .sort();
  return Object.fromEntries(
    paths.map((path) => [
      `_runtime/${path}`,
      readFileSync(new URL(path, RUNTIME), 'utf8').replaceAll('\r\n', '\n'),
    ]),
  );
}
