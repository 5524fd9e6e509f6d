import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { diagnostic } from '../diagnostics/diagnostic.ts';
import { causeOf, LoadFailure } from '../diagnostics/load-failure.ts';
import { posixPath } from './paths.ts';

/** How Gen sees files: the disk, an Nx tree, or memory. Paths are absolute. */
export interface Host {
  /** The file's bytes, or nothing if it is not there. It may stop once they pass `limit`. */
  read(path: string, limit?: number): Uint8Array | undefined;
  /** Every file in a folder, at any depth. Empty if the folder is not there. */
  list(folder: string, skipsFolder?: (name: string) => boolean): string[];
}

export const diskHost: Host = {
  read(path, limit = Infinity) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw new Error('it is a folder');
    if (!stats) return undefined;
    return stats.isFile() && stats.size <= limit ? readFileSync(path) : readStart(path, limit);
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

/** The same host, whose failures are diagnostics: a file that can't be read is no fault of Gen's. */
export function reportingHost(host: Host, cwd: string): Host {
  const reporting = <Result>(path: string, access: () => Result): Result => {
    try {
      return access();
    } catch (error) {
      const file = posixPath(cwd, path);
      const message = `Can't read ${file}: ${causeOf(error)}.`;
      throw new LoadFailure(diagnostic('unreadable-file', message, { file, pointer: '' }));
    }
  };
  return {
    read: (path, limit) => reporting(path, () => host.read(path, limit)),
    list: (folder, skipsFolder) => reporting(folder, () => host.list(folder, skipsFolder)),
  };
}

/** For a file that is too large, and for a pipe, whose size is not known. */
function readStart(path: string, limit: number): Uint8Array {
  const file = openSync(path, 'r');
  const chunks: Uint8Array[] = [];
  try {
    for (let size = 0, count = 1; count > 0 && size <= limit; size += count) {
      const chunk = Buffer.allocUnsafe(1 << 16);
      count = readSync(file, chunk);
      chunks.push(chunk.subarray(0, count));
    }
  } finally {
    closeSync(file);
  }
  return Buffer.concat(chunks);
}
