import { createHash } from 'node:crypto';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { withDefaults } from '../kit/options.ts';
import { generatedFolderOf, type Target } from '../kit/target.ts';
import { load } from '../load/load.ts';
import { isRemote } from '../load/read.ts';
import { CONFIG_FILE, readConfig } from './config.ts';
import { diskHost, type Host } from './host.ts';
import { posixPath } from './paths.ts';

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
  /** Absolute paths: the config, and every file of the description. */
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
  if (isRemote(config.spec)) return { generatedFolder, files: [own], digest: undefined };

  const { addresses, sources } = await load(resolve(directory, config.spec), {
    cwd: directory,
    host,
    allowRemoteRefs: false,
  });
  const downloads = options['allowRemoteRefs'] === true && addresses.some(isRemote);
  const hash = createHash('sha256').update(JSON.stringify(config));
  for (const { name, text } of sources) hash.update(`\0${name}\0`).update(text);
  return {
    generatedFolder,
    files: [own, ...localPaths(addresses)],
    digest: downloads ? undefined : hash.digest('hex').slice(0, 16),
  };
}

export function localPaths(addresses: readonly string[]): string[] {
  return addresses
    .filter((url) => /^file:\/\/\//.test(url) && !/%2F/i.test(url))
    .map((url) => fileURLToPath(url));
}
