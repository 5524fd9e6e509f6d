import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Api } from '../../base/ir/api.ts';
import type { DeclaredCode } from '../../base/ir/declared-code.ts';
import type { Workspace } from '../workspace/package-manager.ts';
import type { OptionSchema, OptionValues } from './options.ts';
import { SHARED_OPTIONS } from './shared-options.ts';

/** A file that a target wants in the project. */
export interface OutputFile {
  /** Relative to the project, with forward slashes. */
  readonly path: string;
  readonly content: string;
  /**
   * Gen's files lie in the target's `generatedFolder`, carry `GENERATED_NOTICE` in their first
   * lines, and are rewritten on every run. The user's are written once.
   */
  readonly owner: 'gen' | 'user';
  /** Whether a file of the user's own at this path serves as well, and so is kept without complaint. */
  readonly isIncidental?: boolean;
}

/** What a target is told about the project that it writes into. */
export interface ProjectInfo {
  /** The name of its folder. */
  readonly name: string;
  /** What a new project's package is called, where the user or the workspace has a say. */
  readonly packageName?: string;
  /** The description, as a URL or a path relative to the project. */
  readonly spec: string;
  /** The description as one JSON document, after overlays and filters. */
  readonly document: () => string;
  /** Where the project of Gen's with this package name is, as a path from this one. It searches the current folder. */
  readonly findPackage: (name: string) => string | undefined;
  /** A file's text. The path starts from the project, and may lead out of it. */
  readonly read?: (path: string) => string | undefined;
  /** The way back to the project from a folder, which is given as a path from the project. */
  readonly pathFrom?: (folder: string) => string;
  /** How its packages are installed. Only the user's files may depend on that. */
  readonly workspace?: () => Workspace;
  /** The user's code, where the description was made from that. Its paths start from the project. */
  readonly code?: DeclaredCode;
}

/** Code outside the project, which every project that names its folder keeps up to date. */
export interface SharedCode {
  /** As a path from the project. */
  readonly folder: string;
  /** The part of it that Gen owns. This path and those of the files start from `folder`. */
  readonly generatedFolder: string;
  readonly files: readonly OutputFile[];
}

export interface TargetOutput {
  readonly files: readonly OutputFile[];
  readonly shared?: SharedCode;
  /** What the target can't do, or was wrongly asked to. With an error among them, nothing is written. */
  readonly diagnostics?: readonly Diagnostic[];
  /** The npm packages that the files need, with their versions. The user is told of missing ones. */
  readonly packages?: Readonly<Record<string, string>>;
  /** The same, for those that only its development needs. */
  readonly devPackages?: Readonly<Record<string, string>>;
  /** What the user should do to their own files, which it sees as they will be after this run. */
  readonly advise?: (user: UserFiles) => readonly string[];
  /** Adds to the user's files in a project that already has them, such as a stub for a new operation. */
  readonly revise?: (user: UserFiles) => Revision | Promise<Revision>;
  /**
   * Adds the generated code to an existing app. It is called in the place of `revise`: on the first
   * run with `scaffold: false`, on the run that turns `stubs` on, and with `force`.
   */
  readonly mount?: (user: UserFiles) => Revision | Promise<Revision>;
}

/** A project's files outside its generated folder. Paths are relative to it, with forward slashes. */
export interface UserFiles {
  read(path: string): string | undefined;
  list(folder: string): string[];
}

export interface Revision {
  /** New files, and whole texts that have all of the user's text in them. Gen refuses any other. */
  readonly files: readonly { readonly path: string; readonly content: string }[];
  /** What the user should know or do. */
  readonly notes: readonly string[];
}

/** A folder that has no `gen.config.json` yet, and may be an app of the user's. */
export interface NewProject {
  /** The name of the folder. */
  readonly name?: string;
  /** The options that the user gave. */
  readonly options: OptionValues;
  /** A file's text. The path starts from the project, and may lead out of it. */
  readonly read: (path: string) => string | undefined;
}

export interface Target<Options = never> {
  /** The package and the generator: `@gen/nest:server`. */
  readonly name: string;
  /** The generator's `schema.json`, which gives it its flags, prompts and help. */
  readonly schema: OptionSchema;
  /** The folder, relative to the project, that Gen owns. */
  readonly generatedFolder: string | ((options: Options) => string);
  /** The absolute path of each template that a user may eject and override, by name. */
  readonly templates?: () => Readonly<Record<string, string>>;
  /** Values for the core's options `xml`, `mediaTypeParameters` and `preciseTypes`, where the target offers no choice. */
  readonly fixedOptions?: OptionValues;
  /** Options that fit what is already there. They go into a new config, under those that the user gave. */
  readonly suggest?: (project: NewProject) => OptionValues;
  /** Turns the IR into files. It must not print, and must give the same bytes for the same input. */
  generate(api: Api, options: Options, project: ProjectInfo): TargetOutput | Promise<TargetOutput>;
}

/** Declares a target. Options reach it checked against `schema`, with defaults filled in. It gains the options that all targets share. */
export function defineTarget<Options>(target: Target<Options>): Target<Options> {
  const { schema } = target;
  return {
    ...target,
    schema: { ...schema, properties: { ...schema.properties, ...SHARED_OPTIONS } },
  };
}

export function generatedFolderOf({ generatedFolder }: Target, options: OptionValues): string {
  return typeof generatedFolder === 'string' ? generatedFolder : generatedFolder(options as never);
}

/** The words by which Gen knows its own files. Put them in a comment at the top. */
export const GENERATED_NOTICE: string =
  'Generated by Gen. Do not edit: the next run overwrites this file.';
