import { posix } from 'node:path';
import type { NewProject } from '@gen/core';
import type { ImportEnding } from '../output/settings.ts';
import { nearest, readJson } from './files.ts';

interface CompilerOptions {
  readonly module?: string;
  readonly moduleResolution?: string;
  readonly allowImportingTsExtensions?: boolean;
  readonly rewriteRelativeImportExtensions?: boolean;
}

interface Tsconfig {
  readonly extends?: string | readonly string[];
  readonly compilerOptions?: CompilerOptions;
}

const DEEPEST_EXTENSION = 16;

/** Only Node's own ESM needs an ending. Jest and some bundlers can't find `x.ts` by `x.js`. */
export function importEndingOf(project: NewProject): ImportEnding {
  const config = nearest(project, ['tsconfig.app.json', 'tsconfig.lib.json', 'tsconfig.json']);
  const options = config === undefined ? {} : compilerOptionsOf(project, config);
  const resolution = options.moduleResolution ?? options.module;
  if (config === undefined || typeof resolution !== 'string') return 'js';
  const manifest = nearest(project, ['package.json']);
  const isEsm = manifest && readJson<{ type?: string }>(project, manifest)?.type === 'module';
  if (!/^node(1[68]|2\d|next)$/i.test(resolution) || !isEsm) return 'none';
  const takesTs = options.allowImportingTsExtensions ?? options.rewriteRelativeImportExtensions;
  // A config further up may not be the one that compiles this folder.
  return takesTs && !config.startsWith('..') ? 'ts' : 'js';
}

function compilerOptionsOf(project: NewProject, path: string, depth: number = 0): CompilerOptions {
  const config = depth > DEEPEST_EXTENSION ? undefined : readJson<Tsconfig>(project, path);
  const bases = [config?.extends ?? []]
    .flat()
    .flatMap((base) => (typeof base === 'string' && locate(project, base, path)) || []);
  return Object.assign(
    {},
    ...bases.map((base) => compilerOptionsOf(project, base, depth + 1)),
    config?.compilerOptions,
  ) as CompilerOptions;
}

function locate(project: NewProject, base: string, from: string): string | undefined {
  const file = base.endsWith('.json') ? base : `${base}.json`;
  return base.startsWith('.')
    ? posix.join(posix.dirname(from), file)
    : nearest(project, [`node_modules/${file}`, `node_modules/${base}/tsconfig.json`]);
}
