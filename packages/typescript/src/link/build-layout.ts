import { posix } from 'node:path';
import type { ProjectInfo } from '@gen/core';
import type { OutputSettings } from '../output/settings.ts';
import { importsByPath } from './sharing.ts';

/** Where a project that builds itself has its compiler start, and finds `src` again. Paths are the project's. */
export interface BuildLayout {
  readonly rootDir: string;
  readonly output: string;
  /** The project's path from the folder that holds both it and what it imports, if that is another. */
  readonly nestedAt?: string;
}

/** `sources` are further files that the project imports. */
export function buildLayoutOf(
  settings: OutputSettings,
  project: ProjectInfo,
  sources: readonly string[] = [],
): BuildLayout {
  const outside = [
    ...(importsByPath(settings, project) ? [settings.runtime ?? ''] : []),
    ...sources,
  ].filter((path) => !path.startsWith('src/'));
  if (outside.length === 0) return { rootDir: 'src', output: 'dist' };
  const rootDir = outside
    .flatMap((path) => /^\.\.(\/\.\.)*(?=\/|$)/.exec(path)?.[0] ?? [])
    .sort()
    .at(-1);
  if (rootDir === undefined) return { rootDir: '.', output: 'dist/src' };
  const nestedAt = project.pathFrom?.(rootDir) ?? project.name;
  return { rootDir, output: posix.join('dist', nestedAt, 'src'), nestedAt };
}

/** As part of a JSON string. */
export function inJson(path: string): string {
  return JSON.stringify(path).slice(1, -1);
}

/** As one word of a shell's line. */
export function inShell(path: string): string {
  return /^[\w@./-]+$/.test(path) ? path : `"${path.replace(/["$`\\]/g, '\\$&')}"`;
}
