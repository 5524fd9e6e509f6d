import { mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Change } from '@gen/core';
import { UsageError } from './exit.ts';

export function applyChanges(directory: string, changes: readonly Change[]): void {
  const folders = new Set<string>();
  for (const change of changes) {
    const path = join(directory, change.path);
    try {
      if (change.action === 'delete') {
        rmSync(path, { force: true });
        if (readdirSync(dirname(path)).length === 0) rmdirSync(dirname(path));
        continue;
      }
      if (folders.size < folders.add(dirname(path)).size)
        mkdirSync(dirname(path), { recursive: true });
      // Renaming is atomic, so a run that is killed leaves no file half written.
      writeFileSync(`${path}.gen-tmp`, change.content);
      renameSync(`${path}.gen-tmp`, path);
    } catch (error) {
      throw new UsageError(`Can't write ${path}: ${(error as Error).message}`);
    }
  }
}
