import { hasErrors, type Diagnostic } from './diagnostics/diagnostic.ts';
import { locate } from './diagnostics/locate.ts';
import { Reporter } from './diagnostics/reporter.ts';
import type { Api } from './ir/api.ts';
import { load, type Files } from './load/load.ts';
import { Resolver } from './load/resolver.ts';
import type { Source } from './load/source.ts';
import { lowerApi } from './lower/api.ts';
import { localPaths } from './project/discover.ts';
import { diskHost, type Host } from './project/host.ts';
import { readDocument } from './read/document.ts';
import { SchemaReader } from './schema/reader.ts';
import { settleSchemas } from './schema/settle.ts';
import { upgradeDocument } from './upgrade/document.ts';
import { detectVersion } from './upgrade/version.ts';

export interface ReadOptions {
  /** What relative paths start from. The default is the process's folder. */
  readonly cwd?: string;
  /** The default is the disk. */
  readonly host?: Host;
  /** Whether a `$ref` to a URL is followed. The default is no. */
  readonly allowRemoteRefs?: boolean;
  /** Whether to keep the schemas that only an `x-` section uses. The default is no. */
  readonly keepUnusedSchemas?: boolean;
}

export interface ReadResult {
  /** Absent when there is an error among the diagnostics. */
  readonly api?: Api;
  readonly diagnostics: readonly Diagnostic[];
  /** The absolute paths of the description's files, also of those that were missing. */
  readonly inputs: readonly string[];
}

/** A description that has been read, with what is needed to go on working with its files. */
export interface Reading extends ReadResult {
  /** Gives further diagnostics their line and column. */
  readonly locate: (diagnostics: readonly Diagnostic[]) => Diagnostic[];
}

/** Reads a description, from a file or URL, into the IR. Bad input gives diagnostics and never throws. */
export async function readApi(spec: string, options: ReadOptions = {}): Promise<ReadResult> {
  const { locate: _locate, ...result } = await read(spec, options);
  return result;
}

export async function read(
  spec: string,
  {
    cwd = process.cwd(),
    host = diskHost,
    allowRemoteRefs = false,
    keepUnusedSchemas = false,
  }: ReadOptions,
): Promise<Reading> {
  const reporter = new Reporter();
  const files = await load(spec, { cwd, host, allowRemoteRefs });
  const api = interpret(files, reporter, { keepUnusedSchemas });
  const locateInFiles = locatorFor(files.sources);
  return {
    ...(api && { api }),
    diagnostics: locateInFiles(reporter.diagnostics),
    inputs: localPaths(files.addresses),
    locate: locateInFiles,
  };
}

/** It keeps the texts alone, so that what was parsed from them can be freed. */
function locatorFor(sources: readonly Source[]): Reading['locate'] {
  const texts = sources.map((source) => ({ ...source, value: undefined }));
  return (diagnostics) => locate(diagnostics, texts);
}

function interpret(
  files: Files,
  reporter: Reporter,
  options: { keepUnusedSchemas: boolean },
): Api | undefined {
  const failure = files.failures.get(files.rootUrl);
  if (failure) reporter.add(failure);
  const written = files.resources.get(files.rootUrl);
  const version = written && detectVersion(written, reporter);
  if (!version) return undefined;

  const root = version === '2.0' ? upgradeDocument(written) : written;
  const context = { root, version, reporter, resolver: new Resolver(files, reporter) };
  const schemas = new SchemaReader(context, options);
  const draft = readDocument({
    ...context,
    schemas,
    shared: { parameters: new Map(), responses: new Map() },
  });
  const settled = settleSchemas(schemas);
  return hasErrors(reporter.diagnostics) ? undefined : lowerApi(draft, settled);
}
