import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** What a module takes from another module of the runtime, or from a package. */
export type Import = ({ readonly module: string } | { readonly package: string }) & {
  /** As it is exported, or `default`, or `*`. */
  readonly name: string;
  readonly isType: boolean;
};

/** Where a top-level name stands in a declaration's code. */
export type Mention = readonly [offset: number, name: string, isShorthand?: true];

/** One top-level statement. */
export interface Declaration {
  /** With the comments and the blank line before it. */
  readonly code: string;
  /** None for a statement that is there for its effect. */
  readonly names: readonly string[];
  readonly isType: boolean;
  /** Where `export` would go. Absent if it has one. */
  readonly privateAt?: number;
  readonly mentions: readonly Mention[];
}

/** A module of the runtime, as `tools/node/index-runtime.js` has cut it up. */
export interface Module {
  /** Below `runtime/`, with no ending. */
  readonly path: string;
  readonly directives: readonly string[];
  readonly comment: string;
  /** By local name. */
  readonly imports: Readonly<Record<string, Import>>;
  /** What it exports from elsewhere. */
  readonly passedOn: Readonly<Record<string, Import>>;
  readonly globals: readonly string[];
  /** The names of all its inner scopes. */
  readonly locals: readonly string[];
  readonly declarations: readonly Declaration[];
}

/** A top-level name of a module, with the statements that declare it. */
export interface Member {
  readonly module: Module;
  readonly name: string;
  readonly declarations: readonly Declaration[];
}

/** By path, in the order in which they must run. */
export type Modules = ReadonlyMap<string, Module>;

// Like a plugin's code, these are read once for all projects of a run.
const indexes = new Map<string, Modules | undefined>();
const members = new WeakMap<Module, Map<string, Member>>();

/** The modules in a folder of sources. Only the packages of this repository have an index. */
export function modulesOf(sources: URL): Modules | undefined {
  const file = fileURLToPath(new URL('dist/runtime-index.json', sources));
  if (!indexes.has(file)) indexes.set(file, existsSync(file) ? readIndex(file) : undefined);
  return indexes.get(file);
}

function readIndex(file: string): Modules {
  const index = JSON.parse(readFileSync(file, 'utf8')) as Record<string, Omit<Module, 'path'>>;
  return new Map(Object.entries(index).map(([path, module]) => [path, { ...module, path }]));
}

export function membersOf(module: Module): ReadonlyMap<string, Member> {
  let found = members.get(module);
  if (found) return found;
  members.set(module, (found = new Map<string, Member>()));
  for (const declaration of module.declarations)
    for (const name of declaration.names)
      found.set(name, {
        module,
        name,
        declarations: [...(found.get(name)?.declarations ?? []), declaration],
      });
  return found;
}

/** What a module exports by this name, wherever that is declared. */
export function exportOf(modules: Modules, path: string, name: string): Member | undefined {
  const module = modules.get(path);
  const passed = module && Object.hasOwn(module.passedOn, name) ? module.passedOn[name] : undefined;
  if (passed) return 'module' in passed ? exportOf(modules, passed.module, passed.name) : undefined;
  return module && membersOf(module).get(name);
}

/** What a top-level name stands for inside a module: a member of the runtime, or an import of a package. */
export function meaningOf(modules: Modules, module: Module, name: string): Member | PackageImport {
  const own = membersOf(module).get(name);
  if (own) return own;
  const imported = module.imports[name] as Import;
  if ('package' in imported) return imported;
  const member = exportOf(modules, imported.module, imported.name);
  if (!member) throw new Error(`${imported.module} does not export ${imported.name}.`);
  return member;
}

export type PackageImport = Extract<Import, { package: string }>;
