import { stringifyJson } from '@gen/runtime/json';
import { hasErrors, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { locating } from '../../base/diagnostics/failure.ts';
import type { Api } from '../../base/ir/api.ts';
import type { Place } from '../../base/ir/common.ts';
import type { DeclaredCode } from '../../base/ir/declared-code.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { lowerApi } from '../lower/api.ts';
import type { Opened, ReadOptions } from '../open/open.ts';
import { readDocument, readingContext } from '../operations/document.ts';
import { respell } from '../respell/respell.ts';
import { placeOfSchema } from '../schema/place.ts';
import { settleSchemas } from '../schema/settle.ts';
import { readXmlObjects } from '../schema/xml.ts';
import { bundle } from '../walk/bundle.ts';
import type { Written } from '../walk/walk.ts';
import { reportUntypedValues } from './untyped-values.ts';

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
  /** Where a schema of `api` was written. Present with `api`. */
  readonly placeOf?: (schema: Schema) => Place | undefined;
  /** The user's code, where a source has made the description from that. */
  readonly code?: DeclaredCode;
}

/** Makes the IR of a description that is open. */
export function readIr(opened: Opened, options: ReadOptions): ReadResult {
  const { written, reporter, inputs, locate, json, code } = opened;
  const api = written && locating(locate, () => interpret(written, opened, options));
  return {
    ...(api && { api, document: json === undefined ? bundler(written) : constant(json) }),
    ...(api && { placeOf: placeOfSchema }),
    ...(code && { code }),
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
  if (hasErrors(reporter.diagnostics)) return undefined;
  const api = lowerApi(draft, settled);
  reportUntypedValues(draft, api, settled.set, context);
  readXmlObjects(api, settled.set, context);
  return api;
}

// Made apart, so that each holds on to no more than it needs.
function constant(text: string): () => string {
  return () => text;
}

function bundler(written: Written): () => string {
  return () => {
    if (written.root.source.syntax === 'yaml') respell(written);
    return stringifyJson(bundle(written), 2);
  };
}
