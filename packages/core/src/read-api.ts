import { hasErrors, type Diagnostic } from './diagnostics/diagnostic.ts';
import { locate } from './diagnostics/locate.ts';
import { Reporter } from './diagnostics/reporter.ts';
import type { Api } from './ir/api.ts';
import { load, type Files } from './load/load.ts';
import { Resolver } from './load/resolver.ts';
import { lowerApi } from './lower/api.ts';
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
}

/** Reads a description, from a file or URL, into the IR. Bad input gives diagnostics and never throws. */
export async function readApi(
  spec: string,
  {
    cwd = process.cwd(),
    host = diskHost,
    allowRemoteRefs = false,
    keepUnusedSchemas = false,
  }: ReadOptions = {},
): Promise<ReadResult> {
  const reporter = new Reporter();
  const files = await load(spec, { cwd, host, allowRemoteRefs });
  const api = interpret(files, reporter, { keepUnusedSchemas });
  return { ...(api && { api }), diagnostics: locate(reporter.diagnostics, files.sources) };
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
