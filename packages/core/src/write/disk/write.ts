import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { UNFINISHED, type Change } from '../../base/files/change.ts';

/**
 * Carries out what `generate` has planned, on disk. No file is ever half written, and if the run is
 * killed or fails, the next one finishes the job.
 */
export function writeChanges(directory: string, changes: readonly Change[]): void {
  const folders = new Set<string>();
  for (const change of changes) {
    const path = join(directory, change.path);
    if (change.action === 'delete') {
      rmSync(path, { force: true });
      removeEmptyFolders(directory, posix.dirname(change.path));
      folders.clear();
    } else if (change.action === 'update') {
      // The file may be the user's, so it stays a link if it is one.
      const real = realpathSync(path);
      replace(real, change.content, statSync(real));
    } else {
      if (!folders.has(dirname(path))) makeFolder(directory, posix.dirname(change.path));
      folders.add(dirname(path));
      replace(path, change.content, undefined);
    }
  }
}

function replace(path: string, content: string, former: Stats | undefined): void {
  const draft = path + UNFINISHED;
  // With `wx`, whatever has the draft's name is never opened. It may be a link to any file.
  const write = (): void => writeFileSync(draft, content, { flag: 'wx', mode: former?.mode });
  try {
    try {
      write();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      rmSync(draft);
      write();
    }
    if (former) keepAccess(draft, former);
    renameSync(draft, path);
  } catch (error) {
    succeeds(() => rmSync(draft));
    // The error of a full disk names no file.
    throw Object.assign(error as Error, { path });
  }
}

/** A new file belongs to whoever runs Gen, and the umask has narrowed its mode. */
function keepAccess(draft: string, { uid, gid, mode }: Stats): void {
  const made = statSync(draft);
  // Only root may give a file away, and some disks have no modes.
  if (made.uid !== uid || made.gid !== gid) succeeds(() => chownSync(draft, uid, gid));
  if (made.mode !== mode) succeeds(() => chmodSync(draft, mode));
}

function makeFolder(directory: string, folder: string): void {
  // Where the disk ignores case, an empty folder that a killed run has left would keep its old spelling.
  const isSpelledOtherwise = (name: string, index: number, names: readonly string[]): boolean => {
    const parent = join(directory, ...names.slice(0, index));
    return name !== '..' && existsSync(join(parent, name)) && !readdirSync(parent).includes(name);
  };
  if (folder !== '.' && folder.split('/').some(isSpelledOtherwise))
    removeEmptyFolders(directory, folder);
  mkdirSync(join(directory, folder), { recursive: true });
}

function removeEmptyFolders(directory: string, folder: string): void {
  const path = join(directory, folder);
  if (folder !== '.' && (!existsSync(path) || succeeds(() => rmdirSync(path))))
    removeEmptyFolders(directory, posix.dirname(folder));
}

function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
