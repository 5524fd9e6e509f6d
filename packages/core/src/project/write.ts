import {
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { UNFINISHED, type Change } from './plan.ts';

/** Carries out what `generate` has planned, on disk. A run that is killed leaves no file half written. */
export function writeChanges(directory: string, changes: readonly Change[]): void {
  const folders = new Set<string>();
  for (const change of changes) {
    const path = join(directory, change.path);
    if (change.action === 'delete') {
      rmSync(path, { force: true });
      if (readdirSync(dirname(path)).length === 0) rmdirSync(dirname(path));
    } else if (change.action === 'update') {
      // The file may be the user's, so it keeps its permissions, and stays a link if it is one.
      const real = realpathSync(path);
      writeFileSync(real + UNFINISHED, change.content, { mode: statSync(real).mode });
      renameSync(real + UNFINISHED, real);
    } else {
      if (!folders.has(dirname(path))) mkdirSync(dirname(path), { recursive: true });
      folders.add(dirname(path));
      writeFileSync(path + UNFINISHED, change.content);
      renameSync(path + UNFINISHED, path);
    }
  }
}
