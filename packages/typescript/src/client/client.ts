import { gitAttributesFile, type OutputFile, type ProjectInfo, type TargetOutput } from '@gen/core';
import { PlaceCollector } from '../data/places.ts';
import { checkingCollector } from '../data/checking.ts';
import { schemasFile } from '../data/schemas-file.ts';
import { SecretFinder } from '../data/secrets.ts';
import { sendingLimits } from '../limits.ts';
import { withImportEnding } from '../link/endings.ts';
import { libraryFiles } from '../link/library.ts';
import { withRuntime } from '../link/runtime.ts';
import { generatedFile, GENERATED_FOLDER } from '../output/files.ts';
import { formatEach, startEach } from '../output/format.ts';
import type { Versions } from '../output/manifest.ts';
import { render } from '../output/templates.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { modelsDependency } from '../types/imported.ts';
import { modelsFile } from '../types/models.ts';
import { extrasOf, type Extra } from './extras.ts';
import { functionsFileOf, type ClientFlavour } from './flavour.ts';
import { exportsOf, functionsOf, type Functions } from './function-names.ts';
import { groupFiles } from './group-files.ts';
import type { GroupContext, MethodView } from './group.ts';
import { wantsFunctions, type ClientModel } from './model.ts';
import { setupFile } from './setup.ts';

/** Adds the types, the runtime and the project's own files to a flavour's, and formats them. */
export async function assembleClient(
  model: ClientModel,
  project: ProjectInfo,
  flavour: ClientFlavour,
): Promise<TargetOutput> {
  const { api, settings, catalog, groups } = model;
  const context = contextOf(model, flavour);
  const functions = context.hasFunctions ? functionsOf(model, flavour) : undefined;
  const methods = new Map<string, MethodView>();
  const ofGroups = await startEach(groups, (group) => {
    const { methods: own, files } = groupFiles(group, context, functions);
    if (settings.testing || settings.msw || settings.query)
      for (const method of own) methods.set(method.operation.name, method);
    return files;
  });
  const extras = extrasOf(model, flavour, methods, functions, context.places);
  const others = await formatEach(
    [
      indexFile(model, flavour, functions),
      setupFile(model),
      ...flavour.files,
      ...extras.flatMap(({ sources }) => sources),
    ],
    (file) => file,
  );
  const models = await modelsFile(api, catalog);
  const sources = [
    ...(await Promise.all([...ofGroups, ...others])).flat(),
    ...(context.hasValues || hasXml(model) ? [schemasFile(context.schemas)] : []),
    ...extras.flatMap(({ data = [] }) => data),
    ...context.places.files(),
  ];

  const runtime = withRuntime(sources, {
    side: 'client',
    adapter: flavour.adapter,
    settings,
    project,
  });
  const peers = versionsIn(extras, 'peers');
  const own = Object.entries(runtime.dependencies).filter(([name]) => !(name in peers));
  const packages = {
    dependencies: { ...Object.fromEntries(own), ...modelsDependency(settings, project) },
    devDependencies: { ...runtime.devDependencies, ...versionsIn(extras, 'devDependencies') },
  };
  const library = {
    ...flavour,
    peerDependencies: { ...flavour.peerDependencies, ...peers },
    devDependencies: { ...flavour.devDependencies, ...peers },
    entries: extras.map(({ name }) => name),
  };
  return {
    diagnostics: [
      ...catalog.imported.diagnostics,
      ...(functions?.diagnostics ?? []),
      ...sendingLimits(api.operations),
      ...runtime.diagnostics,
    ],
    ...runtime.sharing,
    files: withImportEnding(
      [
        ...(settings.scaffold ? libraryFiles(api, project, library, packages, settings) : []),
        ...runtime.files,
        models,
        gitAttributesFile(GENERATED_FOLDER),
      ],
      settings.importEnding,
    ),
    packages: { ...packages.dependencies, ...library.peerDependencies },
    devPackages: packages.devDependencies,
  };
}

function contextOf(model: ClientModel, flavour: ClientFlavour): GroupContext {
  const { api, settings, catalog } = model;
  return {
    model,
    flavour,
    schemas: checkingCollector(api, catalog),
    hasValues: settings.validateResponses || settings.int64 === 'bigint',
    places: new PlaceCollector(),
    secrets: flavour.marksSecrets ? new SecretFinder(api.schemas) : undefined,
    hasFunctions: flavour.functions !== undefined && wantsFunctions(settings),
  };
}

function indexFile(
  { groups }: ClientModel,
  flavour: ClientFlavour,
  functions: Functions | undefined,
): OutputFile {
  const exports = [...flavour.exports];
  if (functions && flavour.functions?.isApart)
    for (const group of groups)
      exports.push({
        from: `./${functionsFileOf(group, flavour.functions)}.js`,
        names: group.operations.flatMap(({ name }) => exportsOf(functions.of(name))),
      });
  const view = {
    groups: groups.map(({ file }) => stringLiteral(`./${file}.js`)),
    exports: exports.map(({ from, names }) => ({
      from: stringLiteral(from),
      names: names.every((name) => name.startsWith('type '))
        ? `type { ${names.map((name) => name.slice(5)).join(', ')} }`
        : `{ ${names.join(', ')} }`,
    })),
  };
  return generatedFile('index.ts', render('client/index', view));
}

function hasXml({ groups }: ClientModel): boolean {
  return groups.some(({ operations }) =>
    operations.some(({ body, responses }) =>
      [body, ...responses].some((message) => message?.content.some(({ xml }) => xml)),
    ),
  );
}

function versionsIn(extras: readonly Extra[], kind: 'peers' | 'devDependencies'): Versions {
  return Object.fromEntries(extras.flatMap((extra) => Object.entries(extra[kind] ?? {})));
}
