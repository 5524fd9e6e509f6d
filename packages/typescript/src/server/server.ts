import type { OutputFile, ProjectInfo, TargetOutput } from '@gen/core';
import { SchemaCollector } from '../data/schema.ts';
import { schemasFile } from '../data/schemas-file.ts';
import { generatedFile } from '../output/files.ts';
import { formatEach, formatFile } from '../output/format.ts';
import type { Packages } from '../output/manifest.ts';
import { runtimeFor, type Adapter } from '../output/runtime.ts';
import { render } from '../output/templates.ts';
import { environmentFile, reviseExample, variablesOf } from '../service/environment.ts';
import { serviceFiles, servicePackages } from '../service/features.ts';
import { reviseStubs, type GrowingFile } from '../stubs/revise.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { testingFiles } from '../testing/files.ts';
import { modelsDependency } from '../types/imported.ts';
import { modelsFile } from '../types/models.ts';
import { definitionFiles } from './definition.ts';
import { handlersFile } from './handlers.ts';
import type { ServerModel } from './model.ts';
import { projectFiles } from './scaffold.ts';
import { securityFile } from './security.ts';
import { senderFile } from './sender.ts';
import { checkSettings, streamsUploads } from './settings.ts';

/** The user's sources, and those among them that get a stub or wiring when the description grows. */
export interface Scaffold {
  readonly files: readonly OutputFile[];
  readonly growing: readonly GrowingFile[];
}

/** What one framework adds to the shared parts of a server. */
export interface Framework extends Packages {
  /** Its own runtime sources, if it has any. */
  readonly adapter?: Adapter;
  readonly files: readonly OutputFile[];
  /** What `index.ts` should export as well. Names may start with `type `. */
  readonly exports: readonly { readonly from: string; readonly names: readonly string[] }[];
  /** The user's sources. Absent when the server goes into an existing app. */
  readonly scaffold: Scaffold | undefined;
  /** What the framework needs in `tsconfig.json`. */
  readonly compilerOptions: Readonly<Record<string, boolean>>;
  /** The versions of Node that it runs on. The default is `>=20.19`. */
  readonly node?: string;
}

/** Adds the framework-free files, the runtime and the project's own to a framework's, and formats them. */
export async function assembleServer(
  model: ServerModel,
  project: ProjectInfo,
  framework: Framework,
): Promise<TargetOutput> {
  const { api, settings, catalog, groups } = model;
  const { adapter, scaffold } = framework;
  const diagnostics = [...checkSettings(model), ...catalog.imported.diagnostics];
  if (diagnostics.length > 0) return { files: [], diagnostics };

  const schemas = new SchemaCollector(api.schemas);
  const hasSecurity = api.securitySchemes.length > 0;
  const hasSender = settings.webhooks === 'send' && api.webhooks.length > 0;
  const index = {
    groups: groups.map(({ file }) => stringLiteral(`./${file}.js`)),
    hasSecurity,
    hasAuthenticators: model.schemes.length > 0,
    hasSender,
    exports: framework.exports.map(({ from, names }) => ({ from: stringLiteral(from), names })),
  };
  const own = await formatEach([...(scaffold?.files ?? []), ...framework.files], (file) => file);
  const ofGroups = await formatEach(groups, (group) => handlersFile(group, model));
  const definition = definitionFiles(model, schemas);
  const service = serviceFiles(settings, project);
  const { variables, diagnostics: warnings } = variablesOf(api);
  const testing = settings.testing
    ? testingFiles(api, catalog, {
        kind: 'server',
        operations: groups.flatMap(({ routes }) => routes.map(({ operation }) => operation)),
        isReversed: settings.webhooks === 'receive',
        streamsUploads: (operation) => streamsUploads(operation, settings),
      })
    : undefined;
  const others = [
    generatedFile('index.ts', render('index', index)),
    definition.source,
    ...service.sources,
    ...(scaffold || variables.length > 0 ? [environmentFile(variables)] : []),
    ...(settings.tests ? [generatedFile('trials.ts', render('trials', {}))] : []),
    ...(hasSecurity ? [securityFile(model)] : []),
    ...(hasSender ? [senderFile(model, schemas)] : []),
    ...(testing?.sources ?? []),
  ].map(formatFile);
  const ofSchemas = schemasFile(schemas);
  const models = await modelsFile(api, catalog);
  const formatted = await Promise.all([...own, ...ofGroups, ...others]);

  const sources = [...formatted, ...definition.data, ofSchemas, ...(testing?.data ?? [])];
  const runtime = runtimeFor(sources, adapter);
  const packages = {
    dependencies: {
      ...runtime.dependencies,
      ...servicePackages(settings).generated,
      ...framework.dependencies,
      ...modelsDependency(settings, project),
    },
    devDependencies: { ...runtime.devDependencies, ...framework.devDependencies },
  };
  return {
    files: [
      ...(scaffold ? projectFiles(model, project, packages, framework, variables) : []),
      ...sources,
      ...service.data,
      models,
      ...runtime.files,
    ],
    packages: packages.dependencies,
    devPackages: packages.devDependencies,
    diagnostics: warnings,
    ...(scaffold && {
      async revise(user) {
        const fresh = new Map(formatted.map(({ path, content }) => [path, content]));
        const { files, notes } = await reviseStubs(scaffold.growing, fresh, user);
        return { files: [...files, ...reviseExample(variables, user)], notes };
      },
    }),
  };
}
