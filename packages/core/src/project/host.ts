import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** How Gen sees files: the disk, an Nx tree, or memory. Paths are absolute. */
export interface Host {
  /** The file's bytes, or nothing if it is not there. */
  read(path: string): Uint8Array | undefined;
  /** Every file in a folder, at any depth. Empty if the folder is not there. */
  list(folder: string, skipsFolder?: (name: string) => boolean): string[];
}

export const diskHost: Host = {
  read(path) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw new Error('it is a folder');
    return stats && readFileSync(path);
  },

  list(folder, skipsFolder) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) return entry.isFile() ? [path] : [];
      return skipsFolder?.(entry.name) ? [] : diskHost.list(path, skipsFolder);
    });
  },
};
