import { hasErrors } from '../../base/diagnostics/diagnostic.ts';
import { readIr, type ReadResult } from '../../read/interpret/read-ir.ts';
import type { ApiDocument } from '../../read/load/given-document.ts';
import { open, type ReadOptions } from '../../read/open/open.ts';

/** Reads a description, from a file, a URL or an object, into the IR. Bad input gives diagnostics and never throws. */
export async function readApi(
  spec: string | ApiDocument,
  options: ReadOptions & {
    /** Whether to refuse what `validateApi` refuses. The default is no. */
    readonly strict?: boolean;
  } = {},
): Promise<ReadResult> {
  const opened = await open(spec, options);
  const { written, inputs, locate } = opened;
  if (written && options.strict) {
    // What has been mended is a fault all the same.
    const asWritten = opened.isRespelled ? await open(spec, options, true) : opened;
    const { faultsOf } = await import('../validate/validate.ts');
    const faults = faultsOf(asWritten.written ?? written, asWritten.reporter);
    if (hasErrors(faults)) return { diagnostics: locate(faults), inputs, locate };
  }
  return readIr(opened, options);
}
