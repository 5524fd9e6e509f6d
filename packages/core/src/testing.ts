// Runs Gen on descriptions that are given inline, with no disk, for the tests of targets.
import { relative, resolve, sep } from 'node:path';
import { formatDiagnostics } from './base/diagnostics/format.ts';
import type { Host } from './base/files/host.ts';
import type { Api } from './base/ir/api.ts';
import { readApi } from './check/verdict/read-api.ts';
import type { ReadResult } from './read/interpret/read-ir.ts';
import type { ReadOptions } from './read/open/open.ts';
import { generate } from './write/generate/generate.ts';
import type { GenerateResult } from './write/generate/request.ts';
import type { OptionValues } from './write/kit/options.ts';
import type { Target } from './write/kit/target.ts';

/** YAML or JSON text, or the value that it would parse to. */
export type Description = string | object;

/** Files by path, relative to the description. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface RunOptions {
  readonly options?: OptionValues;
  /** Other files: those that the description refers to, and those of the project, under `project/`. */
  readonly files?: Files;
  readonly force?: boolean;
}

export interface RunResult extends GenerateResult {
  /** What was created or updated, by path in the project. */
  readonly files: Readonly<Record<string, string>>;
}

const ROOT = resolve('/memory');
const SPEC = 'openapi.yaml';

/** Reads a description, with its diagnostics. */
export function readDescription(
  description: Description,
  files: Files = {},
  options: ReadOptions = {},
): Promise<ReadResult> {
  return readApi(SPEC, { ...options, ...inMemory(description, files) });
}

/** The options with which any call finds a description as `openapi.yaml`. */
export function inMemory(description: Description, files: Files = {}): { cwd: string; host: Host } {
  return { cwd: ROOT, host: hostFor(description, files) };
}

/** The IR of a description. It throws if the description has an error. */
export async function apiOf(description: Description, files: Files = {}): Promise<Api> {
  const { api, diagnostics } = await readDescription(description, files);
  if (!api) throw new Error(formatDiagnostics(diagnostics));
  return api;
}

/** Runs a target as `gen` would, into the folder `project`. */
export async function runTarget(
  target: Target,
  description: Description,
  { options = {}, files = {}, force = false }: RunOptions = {},
): Promise<RunResult> {
  const host = hostFor(description, files);
  const result = await generate({
    target,
    spec: SPEC,
    directory: 'project',
    options,
    force,
    cwd: ROOT,
    host,
  });
  const written = result.changes.filter((change) => change.action !== 'delete');
  return {
    ...result,
    files: Object.fromEntries(written.map(({ path, content }) => [path, content])),
  };
}

function hostFor(description: Description, others: Files): Host {
  const text = typeof description === 'string' ? description : JSON.stringify(description, null, 2);
  const files = new Map(Object.entries<Files[string]>({ ...others, [SPEC]: text }));
  const nameOf = (path: string): string => relative(ROOT, path).split(sep).join('/');
  return {
    read(path) {
      const content = files.get(nameOf(path));
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
    list: (folder) =>
      [...files.keys()]
        .filter((name) => name.startsWith(`${nameOf(folder)}/`))
        .map((name) => resolve(ROOT, name)),
  };
}
