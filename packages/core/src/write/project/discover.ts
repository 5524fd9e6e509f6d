import { basename, dirname, join, resolve } from 'node:path';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { isRemote } from '../../base/files/addresses.ts';
import { diskHost, type Host } from '../../base/files/host.ts';
import { localPaths, posixPath, readableForm } from '../../base/files/paths.ts';
import { load } from '../../read/load/load.ts';
import { loadOptionsOf } from '../../read/open/open.ts';
import { withDefaults, type OptionValues } from '../kit/options.ts';
import { readOptionsOf } from '../kit/shared-options.ts';
import { generatedFolderOf, type Target } from '../kit/target.ts';
import { CONFIG_FILE, readConfig } from './config.ts';

/** A folder with a `gen.config.json`. */
export interface FoundProject {
  readonly directory: string;
  /** Absent when the config has a fault. */
  readonly target: string | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** What a project's generated folder is made from. */
export interface ProjectInputs {
  /** Relative to the project. */
  readonly generatedFolder: string;
  /** Absolute paths: the config, every file of the description, the overlays and the user's templates. */
  readonly files: readonly string[];
  /** Of those files. Absent when a part comes from a URL, and so can change unseen. */
  readonly digest: string | undefined;
}

const SKIPPED_FOLDERS = /^(\.|node_modules$|dist$|tmp$|coverage$|elm-stuff$)/;

/** Finds the projects in and under an absolute folder. Hidden folders, and those of packages and builds, are passed over. */
export function findProjects(
  folder: string,
  { host = diskHost, cwd = folder }: { host?: Host; cwd?: string } = {},
): FoundProject[] {
  const configs = host
    .list(folder, (name) => SKIPPED_FOLDERS.test(name))
    .filter((path) => basename(path) === CONFIG_FILE);
  return configs.sort().map((path) => {
    const { config, diagnostics } = readConfig(dirname(path), posixPath(cwd, path), host);
    return { directory: dirname(path), target: config?.target, diagnostics };
  });
}

/** Nothing, unless the project in this absolute folder is of one of the targets. It downloads nothing. */
export async function inputsOf(
  directory: string,
  targets: readonly Target[],
  host: Host = diskHost,
): Promise<ProjectInputs | undefined> {
  const { config } = readConfig(directory, CONFIG_FILE, host);
  const target = targets.find(({ name }) => name === config?.target);
  if (!config || !target) return undefined;
  const options = withDefaults(config.options, target.schema);
  const generatedFolder = generatedFolderOf(target, options);
  const own = join(directory, CONFIG_FILE);
  const reading = readOptionsOf(options, (path) => readableForm(path, directory));
  if ([config.spec, ...(reading.overlays ?? [])].some(isRemote))
    return { generatedFolder, files: [own], digest: undefined };

  const { addresses, sources, made } = await load(
    resolve(directory, config.spec),
    loadOptionsOf({ ...reading, cwd: directory, host, allowRemoteRefs: false }),
  );
  const templates = templateInputs(options, directory, host).slice(1);
  const downloads = options['allowRemoteRefs'] === true && addresses.some(isRemote);
  const hash = process
    .getBuiltinModule('node:crypto')
    .createHash('sha256')
    .update(JSON.stringify(config));
  for (const { name, text } of sources) hash.update(`\0${name}\0`).update(text);
  for (const path of templates)
    hash.update(`\0${posixPath(directory, path)}\0`).update(host.read(path) ?? '');
  // Code may say more than the document that is made of it. Of packages and tools, that document is all that counts.
  const files = made?.code
    ? localPaths(addresses).filter(
        (path) => made.code?.files.includes(path) || !/[\\/]node_modules[\\/]|\.js$/.test(path),
      )
    : localPaths(addresses);
  for (const path of made?.code?.files ?? []) hash.update(host.read(path) ?? '');
  return {
    generatedFolder,
    files: [own, ...files, ...templates],
    digest: downloads ? undefined : hash.digest('hex').slice(0, 16),
  };
}

/** The user's folder of templates and the files in it, as absolute paths. */
export function templateInputs(
  { templates }: OptionValues,
  directory: string,
  host: Host,
): string[] {
  if (typeof templates !== 'string' || templates === '') return [];
  const folder = resolve(directory, templates);
  return [folder, ...host.list(folder).sort()];
}
