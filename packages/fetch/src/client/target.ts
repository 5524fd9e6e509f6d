import { createRequire } from 'node:module';
import {
  defineTarget,
  templatesIn,
  type OptionSchema,
  type OutputFile,
  type Target,
} from '@gen/core';
import {
  assembleClient,
  clientModel,
  sharedTemplates,
  suggestForLibrary,
  GENERATED_FOLDER,
  generatedFile,
  Imports,
  type ClientGroup,
  type ClientModel,
  type ClientSettings,
  type GroupView,
} from '@gen/typescript';

const render = templatesIn(new URL('../../templates', import.meta.url));

const RUNTIME = './runtime/fetch/client.js';
const TRANSPORT = './runtime/client/transport.js';
const RESULT = './runtime/client/result.js';

export const client: Target<ClientSettings> = defineTarget({
  name: '@gen/fetch:client',
  schema: createRequire(import.meta.url)('../../src/client/schema.json') as OptionSchema,
  generatedFolder: GENERATED_FOLDER,
  suggest: suggestForLibrary,
  templates: () => ({ ...sharedTemplates('client'), ...render.list() }),

  generate(api, options, project) {
    const model = clientModel(api, options);
    const { exported } = model.names;
    const whole = model.stem
      ? exported.claim(`${model.stem}Client`, `${model.stem}ApiClient`)
      : 'Client';
    const interfaces = new Map(
      model.groups.map(({ name, stem }) => [
        name,
        exported.claim(`${stem}Client`, `${stem}ApiClient`),
      ]),
    );
    const interfaceOf = ({ name }: ClientGroup): string => interfaces.get(name) as string;

    return assembleClient(model, project, {
      adapter: { name: 'fetch', sources: new URL('../../runtime', import.meta.url) },
      declares: (group) => [interfaceOf(group), `create${interfaceOf(group)}`],
      groupCode: (group) => groupCode(group, interfaceOf(group)),
      operationsType: (group) =>
        `${group.imports.type('Operations', RUNTIME)}<${interfaceOf(group)}>`,
      marksSecrets: true,
      functions: {
        runtime: './runtime/fetch/callable.js',
        parameter: 'config',
        connection: ['ClientConfig', './client.js'],
        operation: ['ClientOperation', './runtime/client/operation.js'],
        options: ['CallOptions', TRANSPORT],
      },
      files: [clientFile(model, whole, interfaceOf)],
      exports: [
        {
          from: './client.js',
          names: [`create${whole}`, 'isStatusError', `type ${whole}`, 'type ClientConfig'],
        },
        { from: RESULT, names: ['StatusError', 'type WithResponse'] },
        { from: TRANSPORT, names: ['type CallOptions', 'type Middleware'] },
        { from: RUNTIME, names: ['unwrap'] },
        { from: './runtime/fetch/logger.js', names: ['logger'] },
        { from: './runtime/fetch/refresh.js', names: ['refreshOn401'] },
        { from: './runtime/fetch/retry.js', names: ['retry'] },
      ],
      usage: (name, baseUrl) => render('usage', { name, whole, baseUrl }),
    });
  },
});

function groupCode(group: GroupView, client: string): string {
  const { imports } = group;
  return render('group', {
    ...group,
    client,
    connect: imports.value('connect', RUNTIME),
    config: imports.type('ClientConfig', './client.js'),
    options: imports.type('CallOptions', TRANSPORT),
    withResponse: imports.type('WithResponse', RESULT),
    promise: group.global('Promise'),
  });
}

function clientFile(
  { groups }: ClientModel,
  whole: string,
  interfaceOf: (group: ClientGroup) => string,
): OutputFile {
  const imports = new Imports([whole, 'ClientConfig']);
  const view = {
    imports,
    whole,
    auth: imports.type('Auth', './api.js'),
    transportOptions: imports.type('TransportOptions', TRANSPORT),
    statusError: imports.value('StatusError', RESULT),
    statusErrorOf: imports.type('StatusErrorOf', RESULT),
    groups: groups.map((group) => ({
      name: group.name,
      type: imports.type(interfaceOf(group), `./${group.file}.js`),
      create: imports.value(`create${interfaceOf(group)}`, `./${group.file}.js`),
    })),
  };
  return generatedFile('client.ts', render('client', view));
}
