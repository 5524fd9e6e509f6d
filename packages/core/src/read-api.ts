import { hasErrors, type Diagnostic } from './diagnostics/diagnostic.ts';
import type { Api } from './ir/api.ts';
import { lowerApi } from './lower/api.ts';
import { open, type Opened, type ReadOptions } from './open.ts';
import { readDocument, readingContext } from './read/document.ts';
import { settleSchemas } from './schema/settle.ts';
import { bundle } from './walk/bundle.ts';
import type { Written } from './walk/walk.ts';

export interface ReadResult {
  /** Absent when there is an error among the diagnostics. */
  readonly api?: Api;
  readonly diagnostics: readonly Diagnostic[];
  /** The absolute paths of the description's files, also of those that were missing. */
  readonly inputs: readonly string[];
  /** Gives further diagnostics, whose places are from the IR, their line and column. */
  readonly locate: (diagnostics: readonly Diagnostic[]) => Diagnostic[];
  /** The description as one JSON document, after overlays and filters. Present with `api`. */
  readonly document?: () => string;
}

/** Reads a description, from a file or URL, into the IR. Bad input gives diagnostics and never throws. */
export async function readApi(
  spec: string,
  options: ReadOptions & {
    /** Whether to refuse what `validateApi` refuses. The default is no. */
    readonly strict?: boolean;
  } = {},
): Promise<ReadResult> {
  const opened = await open(spec, options);
  const { written, reporter, inputs, locate, json } = opened;
  if (written && options.strict) {
    const faults = (await import('./validate/validate.ts')).faultsOf(written, reporter);
    if (hasErrors(faults)) return { diagnostics: locate(faults), inputs, locate };
  }
  const api = written && interpret(written, opened, options);
  return {
    ...(api && { api, document: json === undefined ? bundler(written) : constant(json) }),
    diagnostics: locate(reporter.diagnostics),
    inputs,
    locate,
  };
}

function interpret(
  written: Written,
  { reporter }: Opened,
  { keepUnusedSchemas = false }: ReadOptions,
): Api | undefined {
  const context = readingContext(written, reporter, keepUnusedSchemas);
  const draft = readDocument(context);
  const settled = settleSchemas(context.schemas);
  return hasErrors(reporter.diagnostics) ? undefined : lowerApi(draft, settled);
}

// Made apart, so that each holds on to no more than it needs.
function constant(text: string): () => string {
  return () => text;
}

function bundler(written: Written): () => string {
  return () => JSON.stringify(bundle(written), null, 2);
}
