import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hashOf } from './evidence.ts';

interface Manifest {
  readonly name?: string;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
}

const MANIFEST = 'package.json';
const NEVER_RUN = /^(\.|node_modules$|test$)|\.(d\.ts|map|tsbuildinfo)$/;

// A process keeps the code that it has loaded, whatever happens to the files.
const marks = new Map<string, string>();

/**
 * What tells one build of a plugin from another, with all that it stands on. A version number would
 * not: a plugin may be patched, or be in the making. Nothing for a plugin that is no package.
 */
export function codeVersionOf(name: string, entry: string): string | undefined {
  const home = packageAround(entry, name);
  const own = packageAround(fileURLToPath(import.meta.url), '@gen/cli');
  const core = own && installed('@gen/core', own);
  if (!home || !own || !core) return undefined;

  const whole = new Set([home, core]);
  const parts = [process.version, markOf(own, true)];
  for (const folder of whole) {
    parts.push(markOf(folder, true));
    const { dependencies, peerDependencies } = manifestIn(folder);
    for (const other of Object.keys({ ...dependencies, ...peerDependencies })) {
      const found = installed(other, folder);
      if (!found) continue;
      if (other.startsWith('@gen/') || !found.includes(`${sep}node_modules${sep}`))
        whole.add(found);
      else parts.push(markOf(found, false));
    }
  }
  return hashOf(parts.join('\n'));
}

/** An install gives a library's manifest another time, so its other files need no look. */
function markOf(folder: string, isWhole: boolean): string {
  const key = isWhole ? folder : join(folder, MANIFEST);
  if (!marks.has(key)) marks.set(key, (isWhole ? filesIn(folder) : [key]).map(timeOf).join('\n'));
  return marks.get(key) as string;
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (NEVER_RUN.test(entry.name)) return [];
    const path = folder + sep + entry.name;
    return entry.isDirectory() ? filesIn(path) : path;
  });
}

function timeOf(file: string): string {
  const { size, ctimeMs } = statSync(file);
  return `${file} ${size} ${ctimeMs}`;
}

export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

function packageAround(file: string, name: string): string | undefined {
  return foldersUpFrom(dirname(file)).find(
    (folder) => existsSync(join(folder, MANIFEST)) && manifestIn(folder).name === name,
  );
}

function installed(name: string, from: string): string | undefined {
  const found = foldersUpFrom(from)
    .map((folder) => join(folder, 'node_modules', name))
    .find((folder) => existsSync(folder));
  return found && realpathSync.native(found);
}

function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8')) as Manifest;
}
