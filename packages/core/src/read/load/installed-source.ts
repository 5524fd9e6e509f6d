import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { LoadFailure } from '../../base/diagnostics/load-failure.ts';
import { posixPath } from '../../base/files/paths.ts';
import type { DocumentSource } from './document-source.ts';

interface Manifest {
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly gen?: { readonly reads?: readonly string[] };
}

/** The source of the installed package whose manifest lists this file's ending in `gen.reads`, if there is one. */
export async function installedSource(
  path: string,
  cwd: string,
): Promise<DocumentSource | undefined> {
  const ending = extname(path).toLowerCase();
  if (ending === '') return undefined;
  const entry = readerOf(ending, [dirname(path), cwd, dirname(fileURLToPath(import.meta.url))]);
  if (entry === undefined) {
    // Any other file is tried as YAML, which would bury this advice under a syntax error.
    if (!/^\.[cm]?tsx?$/.test(ending)) return undefined;
    const place = { file: posixPath(cwd, path), pointer: '' };
    const message = 'To read TypeScript, @gen/code-first must be installed here.';
    throw new LoadFailure(diagnostic('missing-source', message, place));
  }
  const { source } = (await import(pathToFileURL(entry).href)) as { source: DocumentSource };
  return async (address, surroundings) => {
    // What was made by one build of the source is stale with another.
    surroundings.host.read(entry);
    const made = await source(address, surroundings);
    return { ...made, inputs: [...(made.inputs ?? []), entry] };
  };
}

function readerOf(ending: string, starts: readonly string[]): string | undefined {
  for (const folder of new Set(starts.flatMap(foldersUpFrom))) {
    const { resolve } = createRequire(join(folder, 'package.json'));
    for (const name of packagesOf(folder)) {
      const manifest = attempt(() => manifestAt(resolve(`${name}/package.json`)));
      if (manifest?.gen?.reads?.includes(ending)) return resolve(name);
    }
  }
  return undefined;
}

/** An install from git brings Gen's packages without naming each. */
function packagesOf(folder: string): Set<string> {
  const manifest = attempt(() => manifestAt(join(folder, 'package.json')));
  const own = attempt(() => readdirSync(join(folder, 'node_modules/@gen'))) ?? [];
  return new Set([
    ...own.map((name) => `@gen/${name}`),
    ...Object.keys({ ...manifest?.dependencies, ...manifest?.devDependencies }),
  ]);
}

function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

function manifestAt(path: string): Manifest {
  return JSON.parse(readFileSync(path, 'utf8')) as Manifest;
}

/** A folder may have no manifest, and a package may hide its own. */
function attempt<Outcome>(job: () => Outcome): Outcome | undefined {
  try {
    return job();
  } catch {
    return undefined;
  }
}
