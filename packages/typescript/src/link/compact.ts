import type { OutputFile } from '@gen/core';
import { GENERATED_FOLDER, generatedFile } from '../output/files.ts';
import { ownLayout, SHARED, SHARED_LAYOUT, STANDARD, TESTING } from './jobs.ts';
import { JoinedFile } from './join.ts';
import { exportOf, type Declaration, type Member, type Modules } from './modules.ts';
import { moduleAt, specifierOf } from './paths.ts';
import { place, type Placement } from './place.ts';
import type { SharedPart } from './shared.ts';
import { redirect, statementsOf, type Statement } from './statements.ts';

export const RUNTIME_FOLDER: string = `${GENERATED_FOLDER}/runtime/`;

/** An import that does not list its names, such as `export * from`. */
const WHOLE_IMPORT =
  /^(?:import|export) (?:type )?(?:\*|[\w$]+(?:,| from)|['"])[^;]*?['"]?(\.[^'"\n]*\/runtime\/[^'"\n]*)['"]/gm;

/** A file, with what it takes from the runtime. */
export interface Importer {
  readonly file: OutputFile;
  readonly statements: readonly Statement[];
  readonly members: readonly Member[];
}

export interface Joined {
  /** Those that were given, with their imports changed, and the runtime's. */
  readonly files: OutputFile[];
  /** What the runtime imports. */
  readonly packages: readonly string[];
  readonly devPackages: readonly string[];
}

/** Nothing, if a template or a plugin of the user's imports the runtime in a way that needs its modules as they are. */
export function importersOf(
  files: readonly OutputFile[],
  modules: Modules,
): Importer[] | undefined {
  const importers: Importer[] = [];
  for (const file of files) {
    const code = file.path.endsWith('.ts') ? file.content : '';
    const isOfRuntime = (from: string): boolean => modules.has(runtimePath(file, from));
    if ([...code.matchAll(WHOLE_IMPORT)].some(([, from = '']) => isOfRuntime(from)))
      return undefined;
    const statements = statementsOf(code).filter(({ from }) => isOfRuntime(from));
    const members = statements
      .flatMap(({ bindings }) => bindings)
      .map(({ from, name }) => exportOf(modules, runtimePath(file, from), name));
    if (members.includes(undefined)) return undefined;
    importers.push({ file, statements, members: members as Member[] });
  }
  return importers;
}

function runtimePath({ path }: OutputFile, from: string): string {
  const module = moduleAt(path, from);
  return module.startsWith(RUNTIME_FOLDER) ? module.slice(RUNTIME_FOLDER.length) : '';
}

/** Makes a file import each member from the joined file that has it. */
export function linked(
  { file, statements }: Importer,
  modules: Modules,
  fileOf: (member: Member) => JoinedFile,
  specifier: (job: string) => string,
): OutputFile {
  if (statements.length === 0) return file;
  const content = redirect(file.content, statements, (binding) => {
    const member = exportOf(modules, runtimePath(file, binding.from), binding.name) as Member;
    const joined = fileOf(member);
    return { ...binding, from: specifier(joined.job), name: joined.export(member) };
  });
  return { ...file, content };
}

/** The files of a placement, the last job first, and the way to find a member's. */
export function joinedFiles(
  jobs: readonly string[],
  modules: Modules,
  placement: Placement,
  preferred: ReadonlySet<Member>,
): { joined: JoinedFile[]; fileOf: (member: Member) => JoinedFile } {
  const used = new Set(placement.values());
  const joined = jobs
    .filter((job) => used.has(job))
    .map((job) => new JoinedFile(job, modules, placement, preferred))
    .reverse();
  const fileOf = ({ declarations: [first] }: Member): JoinedFile =>
    joined.find(({ job }) => job === (first && placement.get(first))) as JoinedFile;
  return { joined, fileOf };
}

export interface OwnRuntime {
  readonly modules: Modules;
  /** The folder of the target's own modules. */
  readonly adapter: string | undefined;
  /** The job for what belongs to no other. */
  readonly side: 'server' | 'client';
  readonly isForDevelopment: (file: OutputFile) => boolean;
  /** Whether what only this file needs must stay out of the files that others import. */
  readonly isApart: (file: OutputFile) => boolean;
  /** What the project takes from elsewhere, and how the file at `path` imports one of its jobs. */
  readonly shared?: SharedPart & { readonly specifier: (path: string, job: string) => string };
}

/** Gives a project a runtime of its own: one file for each job, with only what its files need. */
export function withOwnRuntime(
  importers: readonly Importer[],
  { modules, adapter, side, isForDevelopment, isApart, shared }: OwnRuntime,
): Joined {
  const own = ownLayout(adapter);
  const layout = { ...own, jobs: [...SHARED_LAYOUT.jobs, ...own.jobs] };
  const stageOf = (file: OutputFile): string =>
    isForDevelopment(file) ? TESTING : isApart(file) ? STANDARD : side;
  const placement: Placement = new Map(shared?.placement);
  for (const stage of [side, STANDARD, TESTING]) {
    const wanted = importers.flatMap(({ file, members }) =>
      stageOf(file) === stage ? members : [],
    );
    const homes = stage === side ? layout : { ...layout, homeOf: () => undefined };
    place(placement, wanted, modules, homes, stage);
  }

  const preferred = new Set(importers.flatMap(({ members }) => members));
  const { joined, fileOf: ownFileOf } = joinedFiles(own.jobs, modules, placement, preferred);
  const fileOf = (member: Member): JoinedFile =>
    shared?.placement.has(member.declarations[0] as Declaration)
      ? shared.fileOf(member)
      : ownFileOf(member);
  const importedBy =
    (path: string) =>
    (job: string): string =>
      shared && job.startsWith(SHARED)
        ? shared.specifier(path, job.slice(SHARED.length))
        : specifierOf(path, RUNTIME_FOLDER + job);
  const files = importers.map((importer) =>
    linked(importer, modules, fileOf, importedBy(importer.file.path)),
  );
  return {
    files: [
      ...files,
      ...joined.map((file) =>
        generatedFile(
          `runtime/${file.job}.ts`,
          file.print(fileOf, importedBy(RUNTIME_FOLDER + file.job)),
        ),
      ),
    ],
    packages: joined.flatMap((file) => (file.job === TESTING ? [] : file.packages())),
    devPackages: joined.flatMap((file) => (file.job === TESTING ? file.packages() : [])),
  };
}
