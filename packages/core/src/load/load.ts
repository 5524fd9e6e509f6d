import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Host } from '../project/host.ts';
import { posixPath } from '../project/paths.ts';
import { Cursor } from './cursor.ts';
import { LIMITS } from './limits.ts';
import { parse } from './parse.ts';
import { causeOf, isRemote, readBytes } from './read.ts';
import { scan } from './scan.ts';
import { LoadFailure, type Source } from './source.ts';

export interface LoadOptions {
  readonly cwd: string;
  readonly host: Host;
  readonly allowRemoteRefs: boolean;
}

/** The files of one description. */
export interface Files {
  readonly rootUrl: string;
  readonly sources: Source[];
  /** Every URL that was wanted, whether or not it could be read. */
  readonly addresses: string[];
  /** Files by URL, and schemas by `$id` and anchor. */
  readonly resources: Map<string, Cursor>;
  /** Why a URL is missing from `resources`. It is reported only if a reference needs that URL. */
  readonly failures: Map<string, Diagnostic>;
}

/** Reads a description and every file that it may refer to. */
export async function load(spec: string, options: LoadOptions): Promise<Files> {
  const rootUrl =
    isRemote(spec) || spec.startsWith('file:')
      ? spec
      : pathToFileURL(resolve(options.cwd, spec)).href;
  const files: Files = {
    rootUrl,
    sources: [],
    addresses: [],
    resources: new Map(),
    failures: new Map(),
  };
  const wanted = new Set([rootUrl]);
  // The parts of a downloaded description, on the server that the user named.
  const parts = new Set([rootUrl]);
  let size = 0;

  for (const url of wanted) {
    if (files.resources.has(url)) continue;
    files.addresses.push(url);
    const name = nameOf(url, options.cwd);
    const place = { file: name, pointer: '' };
    if (isRemote(url) && !options.allowRemoteRefs && !parts.has(url)) {
      files.failures.set(
        url,
        diagnostic('remote-ref', `This refers to ${url}, and remote references are off.`),
      );
      continue;
    }
    try {
      const read = await readBytes(url, options.host).catch((error: unknown) => {
        throw new LoadFailure(
          diagnostic('unreadable-file', `Can't read ${name}: ${causeOf(error)}.`, place),
        );
      });
      size += read.bytes.length;
      if (size > LIMITS.bytes) {
        throw new LoadFailure(
          diagnostic('limit-exceeded', 'The description is larger than 128 MiB.', place),
        );
      }
      const source = parse(read.bytes, read.url, name);
      files.sources.push(source);
      const found = scan(source);
      const root = new Cursor(source.value, source);
      for (const [id, at] of found.identified)
        if (!files.resources.has(id)) files.resources.set(id, at);
      files.resources.set(url, root).set(read.url, root);
      for (const address of found.relative) if (sameOrigin(address, read.url)) parts.add(address);
      for (const address of found.addresses)
        if (isRemote(address) || !isRemote(url)) wanted.add(address);
    } catch (error) {
      if (!(error instanceof LoadFailure)) throw error;
      files.failures.set(url, error.diagnostic);
    }
  }
  return files;
}

function sameOrigin(url: string, other: string): boolean {
  return isRemote(url) && new URL(url).origin === new URL(other).origin;
}

function nameOf(url: string, cwd: string): string {
  try {
    return posixPath(cwd, fileURLToPath(url));
  } catch {
    return url;
  }
}
