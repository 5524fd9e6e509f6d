import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { gitAttributesFile, type Diagnostic, type OutputFile, type ProjectInfo } from '@gen/core';
import { GENERATED_FOLDER, generatedFile } from '../output/files.ts';
import type { Packages, Versions } from '../output/manifest.ts';
import type { OutputSettings } from '../output/settings.ts';
import {
  importersOf,
  RUNTIME_FOLDER,
  withOwnRuntime,
  type Joined,
  type OwnRuntime,
} from './compact.ts';
import { withDataInOneFile } from './data.ts';
import { modulesOf, type Modules } from './modules.ts';
import { sharedPartOf } from './shared.ts';
import { share, type Sharing } from './sharing.ts';

/** A target's own runtime sources, which import the shared ones as `@gen/runtime/…`. */
export interface Adapter {
  /** Its folder in the output, below `runtime/`. */
  readonly name: string;
  readonly sources: URL;
}

interface RuntimeCopy {
  /** By path below `runtime/`. */
  readonly files: ReadonlyMap<string, string>;
  /** What they import. */
  readonly packages: readonly string[];
}

interface RuntimeModule {
  readonly code: string;
  /** By path below `runtime/`. */
  readonly imports: readonly string[];
  readonly packages: readonly string[];
}

interface RuntimeSource {
  readonly folder: string;
  readonly version: string;
  /** Of the packages that it may import. */
  readonly versions: Readonly<Record<string, string>>;
}

// Like a plugin's code, these are read once for all projects of a run.
const modules = new Map<string, RuntimeModule>();
let source: RuntimeSource | undefined;

const RUNTIME_IMPORT = /^(?:import|export|\})[^\n']* from '\.\.?\/runtime\/([\w/-]+)\.js';$/gm;
const SPECIFIER = /^((?:import|export)\s[^;]*?\sfrom ')([^']+)(?=';$)/gm;

/** A project's own code may import a copied module by the path that it had in the first release. */
const FORMER_PATHS: ReadonlyMap<string, string> = new Map([
  ['http/errors.ts', 'server/errors.ts'],
  ['http/limits.ts', 'server/limits.ts'],
  ['http/problem.ts', 'server/problem.ts'],
  ['decode/inspector.ts', 'server/inspector.ts'],
  ['server/service.ts', 'service/service.ts'],
]);

/** What production code never imports. */
const FOR_DEVELOPMENT = /\/generated\/((mock|trials)\.ts$|testing[./]|msw\/)/;

export interface RuntimeRequest {
  readonly side: 'server' | 'client';
  readonly adapter: Adapter | undefined;
  readonly settings: OutputSettings & { readonly testRunner?: string };
  readonly project: ProjectInfo;
}

export interface WithRuntime extends Packages {
  readonly files: OutputFile[];
  readonly diagnostics: readonly Diagnostic[];
  readonly sharing: Sharing['output'];
}

/** The last versions that jest can load, of packages that have since become ESM only. */
const FOR_COMMONJS: Versions = { '@faker-js/faker': '9.9.0' };

const NOT_JOINED: Diagnostic = {
  severity: 'error',
  code: 'invalid-option',
  message: "A template imports a whole module of the runtime, so the project can't share one.",
  hint: 'Import its members by name, or leave out --runtime.',
};

/** The files with the runtime that they need, and the packages that it imports. */
export function withRuntime(files: readonly OutputFile[], request: RuntimeRequest): WithRuntime {
  const { settings, project } = request;
  const part = settings.runtime ? sharedPartOf(neutralModules()) : undefined;
  const sharing =
    part &&
    share(
      settings.runtime as string,
      [...part.files, gitAttributesFile(GENERATED_FOLDER)],
      runtimeSource().version,
      settings,
      project,
    );
  const linked =
    (settings.compact || sharing) &&
    joined(files, request, sharing && { ...part, specifier: sharing.specifier });
  const { files: all, packages, devPackages } = linked || copied(files, request.adapter);
  const mayMeetJest = settings.importEnding === 'none' || settings.testRunner === 'jest';
  const versions = { ...runtimeSource().versions, ...(mayMeetJest && FOR_COMMONJS) };
  const versionsOf = (isWanted: (name: string) => boolean): Versions =>
    Object.fromEntries(Object.entries(versions).filter(([name]) => isWanted(name)));
  const has = (specifiers: readonly string[], name: string): boolean =>
    specifiers.some((one) => one === name || one.startsWith(`${name}/`));
  return {
    files: all,
    diagnostics: sharing && !linked ? [NOT_JOINED] : (sharing?.diagnostics ?? []),
    sharing: sharing?.output ?? {},
    dependencies: versionsOf((name) => has(packages, name)),
    devDependencies: versionsOf((name) => has(devPackages, name) && !has(packages, name)),
  };
}

function joined(
  files: readonly OutputFile[],
  { side, adapter }: RuntimeRequest,
  shared: OwnRuntime['shared'],
): Joined | undefined {
  const indexed = adapter && modulesOf(adapter.sources);
  const modules = new Map([...neutralModules(), ...(indexed ?? [])]);
  // Another plugin's modules stay as they are, and import the joined files as generated code does.
  const foreign =
    adapter && !indexed
      ? copied(files, adapter).files.filter(({ path }) =>
          path.startsWith(`${RUNTIME_FOLDER}${adapter.name}/`),
        )
      : [];
  const importers = importersOf([...withDataInOneFile(files), ...foreign], modules);
  return (
    importers &&
    withOwnRuntime(importers, {
      modules,
      side,
      adapter: indexed && adapter.name,
      isForDevelopment,
      isApart: ({ path }) => side === 'client' && path.startsWith(`${GENERATED_FOLDER}/schemas/`),
      ...(shared && { shared }),
    })
  );
}

function neutralModules(): Modules {
  return modulesOf(pathToFileURL(runtimeSource().folder)) as Modules;
}

function copied(files: readonly OutputFile[], adapter: Adapter | undefined): Joined {
  const whole = copyRuntime(runtimeEntries(files), adapter);
  const production = files.filter((file) => !isForDevelopment(file));
  return {
    files: [
      ...files,
      ...[...whole.files].map(([path, code]) => generatedFile(`runtime/${path}`, code)),
    ],
    packages: copyRuntime(runtimeEntries(production), adapter).packages,
    devPackages: whole.packages,
  };
}

function isForDevelopment({ path }: OutputFile): boolean {
  return FOR_DEVELOPMENT.test(path);
}

/** The runtime modules that generated files import, as `copyRuntime` takes them. */
function runtimeEntries(files: readonly OutputFile[]): string[] {
  return files.flatMap(({ content }) =>
    [...content.matchAll(RUNTIME_IMPORT)].map(([, path]) => `${path}.ts`),
  );
}

/** Copies the given runtime modules (`server/server.ts`) and all that they import, and no others. */
function copyRuntime(entries: readonly string[], adapter?: Adapter): RuntimeCopy {
  const { folder } = runtimeSource();
  const paths = new Set(entries);
  const files = new Map<string, string>();
  const packages = new Set<string>();
  for (const path of paths) {
    const file =
      adapter && path.startsWith(`${adapter.name}/`)
        ? fileURLToPath(adapter.sources) + path.slice(adapter.name.length)
        : `${folder}/${path}`;
    const module = modules.get(file) ?? readModule(file, path);
    modules.set(file, module);
    files.set(path, module.code);
    for (const other of module.imports) paths.add(other);
    const former = FORMER_PATHS.get(path);
    if (former) paths.add(former);
    for (const name of module.packages) packages.add(name);
  }
  return { files, packages: [...packages] };
}

function runtimeSource(): RuntimeSource {
  return (source ??= findSource());
}

function findSource(): RuntimeSource {
  const require = createRequire(import.meta.url);
  const manifestPath = require.resolve('@gen/runtime/package.json');
  const manifest = require(manifestPath) as { version: string; devDependencies: Versions };
  return {
    folder: join(dirname(manifestPath), 'src'),
    version: manifest.version,
    versions: manifest.devDependencies,
  };
}

/** The module in `file`, as it must be to lie at `path` below `runtime/`. */
function readModule(file: string, path: string): RuntimeModule {
  const folder = posix.dirname(path);
  const [imports, packages]: [string[], string[]] = [[], []];
  const rewrite = (statement: string, head: string, specifier: string): string => {
    const common = /^@gen\/runtime\/(.+)$/.exec(specifier)?.[1];
    const target = common
      ? `${common}.ts`
      : specifier.startsWith('.')
        ? posix.join(folder, specifier)
        : undefined;
    if (target === undefined) {
      packages.push(specifier);
      return statement;
    }
    imports.push(target);
    return (
      head +
      posix
        .relative(folder, target)
        .replace(/^(?!\.)/, './')
        .replace(/\.ts$/, '.js')
    );
  };
  const code = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  return { code: code.replace(SPECIFIER, rewrite), imports, packages };
}
