import { createRequire } from 'node:module';
import { defineTarget, type OptionSchema, type OutputFile, type Target } from '@gen/core';
import {
  assembleClient,
  clientModel,
  sharedTemplates,
  suggestForLibrary,
  GENERATED_FOLDER,
  generatedFile,
  Imports,
  wantsFunctions,
  type ClientGroup,
  type ClientModel,
  type ClientSettings,
} from '@gen/typescript';
import { DEV_DEPENDENCIES, PEER_DEPENDENCIES } from '../versions.ts';
import { definitionMembers } from './definition.ts';
import { responseType } from './response-type.ts';
import { OPTIONS, serviceCode, type ServiceNames } from './service.ts';
import { render } from './templates.ts';

export const client: Target<ClientSettings> = defineTarget({
  name: '@gen/angular:client',
  schema: createRequire(import.meta.url)('../../src/client/schema.json') as OptionSchema,
  generatedFolder: GENERATED_FOLDER,
  suggest: suggestForLibrary,
  templates: () => ({ ...sharedTemplates('client'), ...render.list() }),

  generate(api, options, project) {
    const model = clientModel(api, options, 'observable');
    const { exported } = model.names;
    const stem = model.stem.replace(/Api$/, '');
    const provide = `provide${stem}Api`;
    const inject = wantsFunctions(options) ? `inject${stem}Api` : undefined;
    const declared = new Map(
      model.groups.map(({ name, stem }) => [
        name,
        {
          service: exported.claim(`${stem}Service`, `${stem}ApiService`),
          responses: exported.claim(`${stem}Responses`, `${stem}ApiResponses`),
        },
      ]),
    );
    const connection = exported.claim(`${stem}ApiConnection`);
    const namesOf = ({ name }: ClientGroup): ServiceNames => declared.get(name) as ServiceNames;

    return assembleClient(model, project, {
      adapter: { name: 'angular', sources: new URL('../../runtime', import.meta.url) },
      declares: (group) => [namesOf(group).service, namesOf(group).responses],
      groupCode: (group) => serviceCode(group, namesOf(group)),
      operationsType(group) {
        const { imports, file } = group;
        const { responses } = namesOf(group);
        // With functions, the data is in their file.
        const local = inject ? imports.type(responses, `./${file}.js`) : responses;
        return `${imports.type('Operations', OPTIONS)}<${local}>`;
      },
      operationData({ operation }) {
        const type = responseType(operation, model);
        return type ? { responseType: type } : {};
      },
      definition: definitionMembers,
      functions: {
        runtime: './runtime/angular/callable.js',
        isApart: true,
        parameter: 'api',
        connection: [connection, './client.js'],
        operation: ['AngularOperation', OPTIONS],
        options: ['CallOptions', OPTIONS],
        response: ['HttpResponseBase', '@angular/common/http'],
      },
      files: [providerFile(model, { provide, inject, connection }, namesOf)],
      exports: [
        {
          from: './client.js',
          names: [
            'isStatusError',
            provide,
            'type ApiConfig',
            ...(inject ? [inject, `type ${connection}`] : []),
          ],
        },
        { from: './runtime/angular/refresh.js', names: ['refreshOn401'] },
        { from: './runtime/client/result.js', names: ['StatusError'] },
        { from: OPTIONS, names: ['type CallOptions', 'type ResourceOptions', 'type WithResponse'] },
      ],
      compiler: 'ngc',
      tsconfig: { angularCompilerOptions: { compilationMode: 'partial' } },
      peerDependencies: PEER_DEPENDENCIES,
      devDependencies: DEV_DEPENDENCIES,
      usage: (name, baseUrl) => render('usage', { name, provide, baseUrl }),
    });
  },
});

function providerFile(
  { groups }: ClientModel,
  {
    provide,
    inject,
    connection,
  }: { provide: string; inject: string | undefined; connection: string },
  namesOf: (group: ClientGroup) => ServiceNames,
): OutputFile {
  const imports = new Imports(['ApiConfig', 'Responses', connection]);
  const view = {
    imports,
    provide,
    token: imports.value('InjectionToken', '@angular/core'),
    provider: imports.type('Provider', '@angular/core'),
    auth: imports.type('Auth', './api.js'),
    config: imports.type('Config', OPTIONS),
    withResponse: imports.type('WithResponse', OPTIONS),
    source: imports.type('ConfigSource', './runtime/angular/config.js'),
    provideConfig: imports.value('provideConfig', './runtime/angular/config.js'),
    statusError: imports.value('StatusError', './runtime/client/result.js'),
    statusErrorOf: imports.type('StatusErrorOf', './runtime/client/result.js'),
    responses: groups.map((group) => imports.type(namesOf(group).responses, `./${group.file}.js`)),
  };
  const forFunctions = inject
    ? render('connection', {
        inject,
        connection,
        class: imports.value('Connection', './runtime/angular/connection.js'),
      })
    : '';
  return generatedFile('client.ts', render('client', view) + forFunctions);
}
