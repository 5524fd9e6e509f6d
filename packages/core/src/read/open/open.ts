import { resolve } from 'node:path';
import { hasErrors, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { Reporter } from '../../base/diagnostics/reporter.ts';
import { diskHost, type Host } from '../../base/files/host.ts';
import { localPaths } from '../../base/files/paths.ts';
import type { DeclaredCode } from '../../base/ir/declared-code.ts';
import { dropHiddenColumns } from '../filter/columns.ts';
import { filterDescription } from '../filter/filter.ts';
import type { DocumentSource } from '../load/document-source.ts';
import { GIVEN_FILE, hostWith, type ApiDocument } from '../load/given-document.ts';
import { load, type Files, type LoadOptions } from '../load/load.ts';
import { Resolver } from '../load/resolver.ts';
import { LIMITS, type ReadLimits } from '../parse/limits.ts';
import { respell } from '../respell/respell.ts';
import { detectVersion } from '../upgrade/version.ts';
import type { Written } from '../walk/walk.ts';
import { declaredCodeOf, locatorFor } from './origins.ts';

export interface ReadOptions {
  /** What relative paths start from. The default is the process's folder. */
  readonly cwd?: string;
  /** The default is the disk. */
  readonly host?: Host;
  /** Whether a `$ref` to a URL is followed. The default is no. */
  readonly allowRemoteRefs?: boolean;
  /** Files or URLs of overlays, which are applied in order. */
  readonly overlays?: readonly string[];
  /** Filters, such as `tag:pets`. With any of operations, only those that match one are kept. */
  readonly include?: readonly string[];
  /** Filters. These win. */
  readonly exclude?: readonly string[];
  /** Whether to keep the schemas that a filter leaves unused, or that only an `x-` section uses. The default is no. */
  readonly keepUnusedSchemas?: boolean;
  readonly limits?: Partial<ReadLimits>;
  /** Gives the description, where what is named is no OpenAPI file. */
  readonly source?: DocumentSource;
}

/** A description that is loaded, overlaid and filtered. */
export interface Opened {
  /** Absent when it can't be used. */
  readonly written: Written | undefined;
  /** The resolver reports to it too. */
  readonly reporter: Reporter;
  readonly inputs: readonly string[];
  readonly locate: (diagnostics: readonly Diagnostic[]) => Diagnostic[];
  readonly code: DeclaredCode | undefined;
  /** Its text, where one JSON file says all of it. */
  readonly json: string | undefined;
  /** Whether unquoted scalars may have got their text back. */
  readonly isRespelled?: boolean;
}

export function loadOptionsOf(options: ReadOptions): LoadOptions {
  const { cwd = process.cwd(), host = diskHost, allowRemoteRefs = false, overlays = [] } = options;
  const limits = { ...LIMITS, ...options.limits };
  return { cwd, host, allowRemoteRefs, overlays, limits, source: options.source };
}

/** With `isWhole`, an operation that is marked to be skipped is kept, and no scalar is mended. */
export async function open(
  spec: string | ApiDocument,
  options: ReadOptions,
  isWhole: boolean = false,
): Promise<Opened> {
  const { include = [], exclude = [], keepUnusedSchemas = false } = options;
  const files = await (typeof spec === 'string'
    ? load(spec, loadOptionsOf(options))
    : loadGiven(spec, loadOptionsOf(options)));
  const reporter = new Reporter();
  const failure = files.failures.get(files.rootUrl);
  for (const one of failure ? [...files.diagnostics, failure] : files.diagnostics)
    reporter.add(one);
  const opened = {
    reporter,
    inputs: localPaths(files.addresses),
    locate: locatorFor(files),
    code: declaredCodeOf(files),
  };

  const whole = files.resources.get(files.rootUrl);
  const version = whole && detectVersion(whole, reporter);
  if (!version || hasErrors(reporter.diagnostics))
    return { ...opened, written: undefined, json: undefined };
  const isRespelled = !isWhole && files.sources.some(({ hasSpellings }) => hasSpellings);
  if (isRespelled)
    respell({ root: whole, version, resolver: new Resolver(files, new Reporter()) }, reporter);
  if (whole.peek('x-database') !== undefined) {
    const found: Diagnostic[] = [];
    dropHiddenColumns(
      { root: whole, version, resolver: new Resolver(files, new Reporter()) },
      found,
    );
    for (const one of found) reporter.add(one);
    files.isAltered = true;
  }
  const hasFilters = include.length + exclude.length > 0;
  const maySkip = !isWhole && files.sources.some(({ text }) => text.includes('x-swagger-to-skip'));
  const { diagnostics, ...kept } =
    hasFilters || maySkip
      ? filterDescription(
          { root: whole, version, resolver: new Resolver(files, new Reporter()) },
          { include, exclude, keepUnusedSchemas },
        )
      : { root: whole, diagnostics: [] };
  for (const one of diagnostics) reporter.add(one);
  const { root } = kept;
  const isAsWritten =
    root === whole && !hasFilters && !files.isAltered && files.sources.length === 1;
  return {
    ...opened,
    isRespelled,
    written: hasErrors(diagnostics)
      ? undefined
      : { ...kept, version, resolver: new Resolver(files, reporter) },
    json: isAsWritten && root.source.syntax === 'json' ? root.source.text : undefined,
  };
}

async function loadGiven(document: ApiDocument, options: LoadOptions): Promise<Files> {
  const path = resolve(options.cwd, GIVEN_FILE);
  const files = await load(path, { ...options, host: hostWith(document, path, options.host) });
  return { ...files, addresses: files.addresses.filter((url) => url !== files.rootUrl) };
}
