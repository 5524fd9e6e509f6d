import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { stringifyJson } from '@gen/runtime/json';
import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { LoadFailure, causeOf } from '../../base/diagnostics/load-failure.ts';
import { shownAddress, isRemote } from '../../base/files/addresses.ts';
import type { Host } from '../../base/files/host.ts';
import { posixPath } from '../../base/files/paths.ts';
import type { Place } from '../../base/ir/common.ts';
import { Cursor } from '../parse/cursor.ts';
import { repeatedKey } from '../parse/json.ts';
import { spellLargeNumbers } from '../parse/large-numbers.ts';
import { limitMessage, type ReadLimits } from '../parse/limits.ts';
import { faultAt, parse } from '../parse/parse.ts';
import { scan, type Scan } from '../parse/scan.ts';
import type { Source } from '../parse/source.ts';
import { quoteVersions } from '../parse/versions.ts';
import { readBytes, type Bytes } from './bytes.ts';
import type { DocumentSource, MadeDocument } from './document-source.ts';

export interface LoadOptions {
  readonly cwd: string;
  readonly host: Host;
  readonly allowRemoteRefs: boolean;
  readonly overlays: readonly string[];
  readonly limits: ReadLimits;
  readonly source: DocumentSource | undefined;
}

/** The files of one description. */
export interface Files {
  readonly rootUrl: string;
  /** With the overlays. */
  readonly sources: Source[];
  /** Every URL that was wanted, whether or not it could be read. */
  readonly addresses: string[];
  /** Files by URL, and schemas by `$id` and anchor. */
  readonly resources: Map<string, Cursor>;
  /** Why a URL is missing from `resources`. It is reported only if a reference needs that URL. */
  readonly failures: Map<string, Diagnostic>;
  /** What is reported in any case. */
  readonly diagnostics: Diagnostic[];
  /** Whether the description is no longer what its file says. */
  isAltered: boolean;
  /** What a source has made, and the name of the file that it stands in for, whose lines are not the document's. */
  made?: Pick<MadeDocument, 'locate' | 'code'> & { readonly file: string };
  /** Where a node of the overlaid description was written. */
  originOf?: (place: Place) => Place;
}

/** Reads a description, applies its overlays, and reads every file that it may then refer to. */
export async function load(spec: string, options: LoadOptions): Promise<Files> {
  const rootUrl = urlOf(spec, options.cwd);
  const files: Files = {
    rootUrl,
    sources: [],
    addresses: [],
    resources: new Map(),
    failures: new Map(),
    diagnostics: [],
    isAltered: false,
  };
  const open = opener(files, options);
  const wanted = new Set([rootUrl]);
  // The parts of a downloaded description, on the server that the user named.
  const parts = new Set([rootUrl]);

  async function openRoot(): Promise<[Source, Scan]> {
    const [source, found] = await open(rootUrl);
    files.isAltered = quoteVersions(source) || options.overlays.length > 0;
    if (options.overlays.length === 0) return [source, found];
    const overlays: Source[] = [];
    for (const overlay of options.overlays)
      overlays.push((await open(urlOf(overlay, options.cwd)))[0]);
    const { applyOverlays } = await import('../overlay/apply.ts');
    const { value, diagnostics, originOf } = applyOverlays(source, overlays, options.limits);
    files.diagnostics.push(...diagnostics);
    files.originOf = originOf;
    const overlaid = { ...source, value, lacksIds: false };
    return [overlaid, scan(overlaid, options.limits)];
  }

  for (const url of wanted) {
    if (files.resources.has(url)) continue;
    if (isRemote(url) && !options.allowRemoteRefs && !parts.has(url)) {
      const message = `This refers to ${shownAddress(url)}, and remote references are off.`;
      files.addresses.push(url);
      files.failures.set(url, diagnostic('remote-ref', message));
      continue;
    }
    try {
      const [source, found] = await (url === rootUrl ? openRoot() : open(url));
      const root = new Cursor(source.value, source);
      for (const [id, at] of found.identified)
        if (!files.resources.has(id)) files.resources.set(id, at);
      files.resources.set(url, root).set(source.url, root);
      for (const address of found.relative) if (sameOrigin(address, source.url)) parts.add(address);
      for (const address of found.addresses)
        if (isRemote(address) || !isRemote(url)) wanted.add(address);
    } catch (error) {
      if (!(error instanceof LoadFailure)) throw error;
      files.failures.set(url, error.diagnostic);
    }
  }
  return files;
}

/** Makes the function that reads one more file, within the limits of all together. */
function opener(
  files: Files,
  { cwd, host, limits, source: given }: LoadOptions,
): (url: string) => Promise<[Source, Scan]> {
  let size = 0;

  async function madeBytes(source: DocumentSource, url: string, name: string): Promise<Bytes> {
    const {
      document,
      inputs = [],
      diagnostics = [],
      ...made
    } = await source(pathOf(url) ?? url, { cwd, host });
    files.addresses.push(...inputs.map((path) => pathToFileURL(path).href));
    files.diagnostics.push(...diagnostics);
    files.made = { ...made, file: name };
    if (document) return { bytes: new TextEncoder().encode(stringifyJson(document, 2)), url };
    const place = { file: name, pointer: '' };
    throw new LoadFailure(
      diagnostics.find(({ severity }) => severity === 'error') ??
        diagnostic('not-a-description', 'Its source has made no description.', place),
    );
  }

  return async (url) => {
    const path = pathOf(url);
    if (path !== undefined || isRemote(url)) files.addresses.push(url);
    const name = path === undefined ? shownAddress(url) : posixPath(cwd, path);
    const place = { file: name, pointer: '' };
    const unreadable = (error: unknown): never => {
      throw new LoadFailure(
        diagnostic('unreadable-file', `Can't read ${name}: ${causeOf(error)}.`, place),
      );
    };
    const make = url === files.rootUrl && (given ?? (await sourceFor(path, cwd)));
    const read = await (make
      ? madeBytes(make, url, name)
      : readBytes(url, { host, limits, rootUrl: files.rootUrl }).catch(unreadable));
    size += read.bytes.length;
    if (size > limits.bytes)
      throw new LoadFailure(diagnostic('limit-exceeded', limitMessage(limits, 'bytes'), place));
    const source = parse(read.bytes, read.url, name, limits);
    files.sources.push(source);
    files.diagnostics.push(...source.warnings);
    const found = scan(source, limits);
    const repeated = source.syntax === 'json' ? repeatedKey(source.text, found.keys) : undefined;
    if (repeated) {
      const message = `The key "${repeated.key}" is repeated, with another value.`;
      throw new LoadFailure(faultAt(source, 'syntax-error', message, repeated.offset));
    }
    spellLargeNumbers(source, found.large);
    return [source, found];
  };
}

async function sourceFor(
  path: string | undefined,
  cwd: string,
): Promise<DocumentSource | undefined> {
  if (path === undefined || /\.(ya?ml|json)$/i.test(path)) return undefined;
  return (await import('./installed-source.ts')).installedSource(path, cwd);
}

function urlOf(address: string, cwd: string): string {
  return isRemote(address) || address.startsWith('file:')
    ? address
    : pathToFileURL(resolve(cwd, address)).href;
}

function sameOrigin(url: string, other: string): boolean {
  return isRemote(url) && new URL(url).origin === new URL(other).origin;
}

/** Nothing for what names no file, such as an address with a stray `%`. */
function pathOf(url: string): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}
