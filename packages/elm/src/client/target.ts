import { createRequire } from 'node:module';
import {
  defineTarget,
  gitAttributesFile,
  NameTable,
  typeMappings,
  type Api,
  type Operation,
  type OptionSchema,
  type OutputFile,
  type Target,
  type TypeMappings,
} from '@gen/core';
import { declareConfig } from '../requests/config.ts';
import { declareRequests } from '../requests/module.ts';
import { ElmModule, GENERATED_FOLDER } from '../syntax/module.ts';
import { upperName } from '../syntax/names.ts';
import { render } from '../templates.ts';
import { Catalog } from '../types/catalog.ts';
import { declareTypes } from '../types/module.ts';
import { limitWarnings } from './limits.ts';
import { manifestNotes, projectFiles } from './project.ts';
import { supportFile } from './support.ts';

export interface ElmSettings {
  readonly scaffold: boolean;
  readonly module: string;
  readonly unknownEnums: boolean;
  readonly serverPaths?: boolean;
  readonly mediaTypeParameters?: boolean;
  /** `Module#Type` by schema, or by `format:NAME`. */
  readonly types?: Readonly<Record<string, string>>;
}

/** Those of Elm's own packages that the generated modules import, or that every module does. */
const TAKEN_PREFIXES = [
  'Basics',
  'Bytes',
  'Char',
  'Debug',
  'Dict',
  'File',
  'Http',
  'List',
  'Maybe',
  'Platform',
  'Result',
  'String',
  'Task',
  'Tuple',
  'Url',
];
/** Modules beside the groups' own, and names that Windows keeps for devices. */
const TAKEN_MODULES = ['types', 'config', 'aux', 'con', 'nul', 'prn'];
const LONGEST_MODULE_NAME = 60;

export const client: Target<ElmSettings> = defineTarget({
  name: '@gen/elm:client',
  schema: createRequire(import.meta.url)('../../src/client/schema.json') as OptionSchema,
  generatedFolder: GENERATED_FOLDER,
  templates: render.list,

  generate(api, settings, project) {
    const prefix = settings.module;
    if (!/^[A-Z]\w*(\.[A-Z]\w*)*$/.test(prefix) || TAKEN_PREFIXES.includes(prefix)) {
      const message = `"${prefix}" can't be the prefix of Elm modules.`;
      return {
        files: [],
        diagnostics: [
          {
            severity: 'error',
            code: 'invalid-option',
            message,
            hint: 'Use a name of your own, such as Api or Shop.Api.',
          },
        ],
      };
    }
    const imported = typeMappings(settings.types, api, /^[A-Z]\w*(\.[A-Z]\w*)*#[A-Z]\w*$/);
    return {
      files: [
        ...(settings.scaffold ? projectFiles(prefix, project) : []),
        ...moduleFiles(api, settings, imported),
        gitAttributesFile(GENERATED_FOLDER),
      ],
      diagnostics: [...imported.diagnostics, ...limitWarnings(api)],
      advise: manifestNotes,
    };
  },
});

function moduleFiles(
  api: Api,
  { module: prefix, unknownEnums, serverPaths = false, mediaTypeParameters = false }: ElmSettings,
  imported: TypeMappings,
): OutputFile[] {
  const catalog = new Catalog(api, prefix, imported);
  const operations = mediaTypeParameters ? api.operations : api.operations.map(withoutPartTypes);
  // Some file systems ignore letter case.
  const files = new NameTable(TAKEN_MODULES);
  const groups = api.groups.map((group) => {
    const wanted = upperName(group.name).slice(0, LONGEST_MODULE_NAME);
    const suffix = files
      .claim(wanted.toLowerCase(), `${wanted.toLowerCase()}api`)
      .slice(wanted.length);
    const module = new ElmModule(prefix, wanted + suffix.replace('api', 'Api'));
    declareRequests(
      operations.filter((operation) => operation.group === group.name),
      api,
      catalog,
      module,
      serverPaths,
    );
    return module;
  });
  declareTypes(catalog, unknownEnums);
  const config = new ElmModule(prefix, 'Config');
  declareConfig(api, config);
  const modules = [config, catalog.module, ...groups].filter((module) => !module.isEmpty);
  return [
    supportFile(
      prefix,
      modules.flatMap((module) => [...module.support]),
      mediaTypeParameters,
    ),
    ...modules.map((module) => module.toFile()),
  ];
}

/** A part's media type takes a further case of `Part`, which a project of the first release may not expect. */
function withoutPartTypes(operation: Operation): Operation {
  if (!operation.body) return operation;
  const content = operation.body.content.map((one) =>
    one.kind === 'multipart'
      ? { ...one, fields: one.fields.map(({ name, serialization }) => ({ name, serialization })) }
      : one,
  );
  return { ...operation, body: { ...operation.body, content } };
}
