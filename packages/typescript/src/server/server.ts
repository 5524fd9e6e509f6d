import { gitAttributesFile, type OutputFile, type ProjectInfo, type TargetOutput } from '@gen/core';
import { SchemaCollector, streamsUploads } from '@gen/core/data';
import { PlaceCollector } from '../data/places.ts';
import { schemasFile } from '../data/schemas-file.ts';
import { bodiesOfGets, sendingLimits, servingLimits } from '../limits.ts';
import { withImportEnding } from '../link/endings.ts';
import { withRuntime, type Adapter } from '../link/runtime.ts';
import { generatedFile, GENERATED_FOLDER } from '../output/files.ts';
import { formatEach, formatFile } from '../output/format.ts';
import type { Packages } from '../output/manifest.ts';
import { render } from '../output/templates.ts';
import { idleCaching } from '../service/caching.ts';
import { environmentFile, reviseExample, variablesOf } from '../service/environment.ts';
import { serviceFiles, servicePackages } from '../service/features.ts';
import { standardSchemaFiles } from '../standard/files.ts';
import { reviseStubs } from '../stubs/revise.ts';
import type { Scaffold } from '../stubs/scaffold.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { testingFiles } from '../testing/files.ts';
import { modelsDependency } from '../types/imported.ts';
import { modelsFile } from '../types/models.ts';
import { ignoredAddresses } from './addresses.ts';
import { definitionFiles } from './definition.ts';
import { handlersFile } from './handlers.ts';
import type { ServerModel } from './model.ts';
import { projectFiles } from './scaffold.ts';
import { securityFile } from './security.ts';
import { senderFile } from './sender.ts';
import { checkSettings } from './settings.ts';
import { storageFiles, storagePackages } from './storage.ts';

const SHARED_EXPORTS = [
  { from: './runtime/http/errors.js', names: ['notImplemented'] },
  { from: './runtime/service/pace.js', names: ['allowSlowUploads'] },
];

/** What one framework adds to the shared parts of a server. */
export interface Framework extends Packages {
  /** Its own runtime sources, if it has any. */
  readonly adapter?: Adapter;
  readonly files: readonly OutputFile[];
  /** What `index.ts` should export as well. Names may start with `type `. */
  readonly exports: readonly { readonly from: string; readonly names: readonly string[] }[];
  /** The user's sources. Absent when the server goes into an existing app without stubs. */
  readonly scaffold: Scaffold | undefined;
  /** What the framework needs in `tsconfig.json`. */
  readonly compilerOptions: Readonly<Record<string, boolean>>;
  /** The versions of Node that it runs on. The default is `>=20.19`. */
  readonly node?: string;
  /** Whether it gets a web `Request`, which has no body with a `GET`. */
  readonly takesWebRequests?: boolean;
}

/** Adds the framework-free files, the runtime and the project's own to a framework's, and formats them. */
export async function assembleServer(
  model: ServerModel,
  project: ProjectInfo,
  framework: Framework,
): Promise<TargetOutput> {
  const { api, settings, catalog, groups } = model;
  const { adapter, scaffold } = framework;
  const isWhole = scaffold !== undefined && !scaffold.place;
  const diagnostics = [...checkSettings(model), ...catalog.imported.diagnostics];
  if (diagnostics.length > 0) return { files: [], diagnostics };

  const schemas = new SchemaCollector(api.schemas, {
    hasBigints: catalog.int64 === 'bigint',
    narrowsUint64: catalog.uint64 !== catalog.int64,
  });
  const places = new PlaceCollector();
  const hasSecurity = api.securitySchemes.length > 0;
  const hasSender = settings.webhooks === 'send' && api.webhooks.length > 0;
  const index = {
    groups: groups.map(({ file }) => stringLiteral(`./${file}.js`)),
    hasSecurity,
    hasAuthenticators: model.schemes.length > 0,
    hasSender,
    // An ejected template lists these too, whenever it was ejected.
    exports: [...SHARED_EXPORTS, ...framework.exports].map(({ from, names }) => ({
      from: stringLiteral(from),
      names,
    })),
  };
  const own = await formatEach([...(scaffold?.files ?? []), ...framework.files], (file) => file);
  const ofGroups = await formatEach(groups, (group) => handlersFile(group, model));
  const definition = definitionFiles(model, schemas, places);
  const service = serviceFiles(settings, project);
  const { variables, diagnostics: warnings } = variablesOf(api, settings);
  const testing = settings.testing
    ? testingFiles(
        api,
        catalog,
        {
          kind: 'server',
          serverPaths: settings.serverPaths === true,
          operations: groups.flatMap(({ routes }) => routes.map(({ operation }) => operation)),
          isReversed: settings.webhooks === 'receive',
          streamsUploads: (operation) => streamsUploads(operation, settings),
        },
        places,
      )
    : undefined;
  const standard = settings.schemas
    ? standardSchemaFiles(api, catalog, places, settings.webhooks === 'receive')
    : undefined;
  const others = [
    generatedFile('index.ts', render('index', index)),
    definition.source,
    ...service.sources,
    ...storageFiles(model),
    ...(isWhole || variables.length > 0 ? [environmentFile(variables)] : []),
    ...(settings.tests ? [generatedFile('trials.ts', render('trials', {}))] : []),
    ...(hasSecurity ? [securityFile(model)] : []),
    ...(hasSender ? [senderFile(model, schemas, places)] : []),
    ...(testing?.sources ?? []),
    ...(standard?.sources ?? []),
  ].map(formatFile);
  const ofSchemas = schemasFile(schemas);
  const models = await modelsFile(api, catalog, settings.importEnding);
  const formatted = await Promise.all([...own, ...ofGroups, ...others]);

  const sources = [
    ...formatted,
    ...definition.data,
    ofSchemas,
    ...(testing?.data ?? []),
    ...(standard?.data ?? []),
    ...places.files(),
  ];
  const runtime = withRuntime(sources, { side: 'server', adapter, settings, project });
  const packages = {
    dependencies: {
      ...runtime.dependencies,
      ...servicePackages(settings).generated,
      ...storagePackages(settings).dependencies,
      ...framework.dependencies,
      ...modelsDependency(settings, project),
    },
    devDependencies: {
      ...runtime.devDependencies,
      ...storagePackages(settings).devDependencies,
      ...framework.devDependencies,
    },
  };
  const files = withImportEnding(
    [...runtime.files, ...service.data, models],
    settings.importEnding,
  );
  const fresh = new Map(files.map(({ path, content }) => [path, content]));
  return {
    files: [
      ...(isWhole ? projectFiles(model, project, packages, framework, variables) : []),
      ...files.filter(({ owner }) => owner === 'gen' || !scaffold?.place),
      gitAttributesFile(GENERATED_FOLDER),
    ],
    ...runtime.sharing,
    packages: packages.dependencies,
    devPackages: packages.devDependencies,
    diagnostics: [
      ...warnings,
      ...runtime.diagnostics,
      ...(settings.serverPaths ? [] : ignoredAddresses(api)),
      ...idleCaching(api.operations, settings),
      ...servingLimits(api.operations),
      ...(framework.takesWebRequests ? bodiesOfGets(api.operations, 'never arrives') : []),
      ...(hasSender ? sendingLimits(api.webhooks) : []),
    ],
    ...scaffold?.place?.(fresh),
    ...(isWhole && {
      async revise(user) {
        const { files, notes } = await reviseStubs(scaffold.growing, fresh, user);
        return { files: [...files, ...reviseExample(variables, user)], notes };
      },
    }),
  };
}
