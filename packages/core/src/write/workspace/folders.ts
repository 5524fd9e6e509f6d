import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Host } from '../../base/files/host.ts';
import { posixPath } from '../../base/files/paths.ts';
import { isFields, type Fields } from '../../base/values/fields.ts';
import { isIgnoredBy } from './glob.ts';
import { parseJson } from './json.ts';

const ROOT_SIGNS = ['.git', 'nx.json', 'pnpm-workspace.yaml'];

/** A project's folder, or one above it. */
export class Folder {
  /** Absolute. */
  readonly path: string;
  readonly #host: Host;

  constructor(path: string, host: Host) {
    this.path = path;
    this.#host = host;
  }

  has(name: string): boolean {
    try {
      return this.#host.read(join(this.path, name), 0) !== undefined;
    } catch {
      // It is a folder, or is not ours to read.
      return true;
    }
  }

  /** Nothing for a file that is not there, can't be read, or is no UTF-8. */
  text(name: string): string | undefined {
    try {
      const bytes = this.#host.read(join(this.path, name));
      return bytes && new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    } catch {
      return undefined;
    }
  }

  json(name: string): Fields {
    return parseJson(this.text(name) ?? '');
  }

  /** Whether its `package.json` names a package. */
  uses(name: string): boolean {
    const { dependencies, devDependencies } = this.json('package.json');
    return [dependencies, devDependencies].some((all) => isFields(all) && name in all);
  }
}

/**
 * A project's folder and those above it, up to the root of its repository or workspace, or else up
 * to `cwd`. A project that git ignores is a trial, and has nothing to do with what is above it.
 */
export function foldersAround(directory: string, cwd: string, host: Host): Folder[] {
  const all = [new Folder(directory, host)];
  for (let path = directory; path !== dirname(path) && dirname(path) !== homedir();)
    all.push(new Folder((path = dirname(path)), host));
  const root = all.findIndex((folder) => ROOT_SIGNS.some((name) => folder.has(name)));
  const top = root === -1 ? all.findIndex(({ path }) => path === cwd) : root;
  const folders = all.slice(0, Math.max(top, 0) + 1);
  const ignorer = folders.findIndex(
    (folder, height) =>
      height > 0 && isIgnoredBy(folder.text('.gitignore') ?? '', posixPath(folder.path, directory)),
  );
  if (ignorer === -1) return folders;
  return folders.slice(
    0,
    Math.max(
      folders.slice(0, ignorer).findIndex(({ path }) => path === cwd),
      0,
    ) + 1,
  );
}
