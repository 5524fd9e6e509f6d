import type { OutputFile, ProjectInfo, TargetOutput } from '@gen/core';
import { generatedFile } from '../output/files.ts';
import { formatFiles } from '../output/format.ts';
import { copyRuntime, type Adapter } from '../output/runtime.ts';
import { render } from '../output/templates.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { Catalog } from '../types/catalog.ts';
import { modelsFile } from '../types/models.ts';
import { dataFiles, definitionFiles } from './definition.ts';
import { handlersFile } from './handlers.ts';
import type { ServerModel } from './model.ts';
import { projectFiles, type Packages } from './scaffold.ts';
import { securityFile } from './security.ts';

/** What one framework adds to the shared parts of a server. */
export interface Framework extends Packages {
  /** `entries` are the adapter's files that generated code imports. */
  readonly adapter: Adapter & { readonly entries: readonly string[] };
  readonly files: readonly OutputFile[];
  /** What `index.ts` should export as well. Names may start with `type `. */
  readonly exports: readonly { readonly from: string; readonly names: readonly string[] }[];
  /** The user's sources. Absent when the server goes into an existing app. */
  readonly scaffold: readonly OutputFile[] | undefined;
  /** What the framework needs in `tsconfig.json`. */
  readonly compilerOptions: Readonly<Record<string, boolean>>;
}

/** Adds the framework-free files, the runtime and the project's own to a framework's, and formats them. */
export async function assembleServer(
  model: ServerModel,
  project: ProjectInfo,
  framework: Framework,
): Promise<TargetOutput> {
  const { api, names, groups } = model;
  const { adapter, scaffold } = framework;
  const catalog = new Catalog(api, names);
  const hasSecurity = api.securitySchemes.length > 0;
  const definition = definitionFiles(model);
  const index = {
    groups: groups.map(({ file }) => stringLiteral(`./${file}.js`)),
    hasSecurity,
    hasAuthenticators: model.schemes.length > 0,
    exports: framework.exports.map(({ from, names: exported }) => ({
      from: stringLiteral(from),
      names: exported,
    })),
  };
  const formatted = await formatFiles([
    ...(scaffold ?? []),
    generatedFile('index.ts', render('index', index)),
    ...definition.files,
    ...(hasSecurity ? [securityFile(model)] : []),
    ...groups.map((group) => handlersFile(group, catalog)),
    ...framework.files,
  ]);

  const entries = [
    'server/server.ts',
    'types.ts',
    ...definition.modules,
    ...adapter.entries.map((entry) => `${adapter.name}/${entry}`),
  ];
  const serving = copyRuntime(entries, adapter);
  const mocking = copyRuntime(['mock/mock.ts']);
  const onlyMocking = Object.entries(mocking.dependencies).filter(
    ([name]) => !(name in serving.dependencies),
  );
  const packages = {
    dependencies: { ...serving.dependencies, ...framework.dependencies },
    devDependencies: { ...Object.fromEntries(onlyMocking), ...framework.devDependencies },
  };
  return {
    files: [
      ...(scaffold ? projectFiles(model, project, packages, framework.compilerOptions) : []),
      ...formatted,
      await modelsFile(api, catalog),
      ...(await dataFiles(model)),
      ...[...new Map([...serving.files, ...mocking.files])].map(([path, code]) =>
        generatedFile(`runtime/${path}`, code),
      ),
    ],
    packages: { ...packages.dependencies, ...packages.devDependencies },
  };
}
