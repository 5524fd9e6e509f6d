import { LoadFailure } from '../../base/diagnostics/load-failure.ts';
import { planAdditions } from './additions.ts';
import { adviceFor } from './advice.ts';
import { orderChanges } from './changes.ts';
import { generateFromObject } from './given.ts';
import { settleJob } from './job.ts';
import { makeOutput, readDescription } from './output.ts';
import { planOwnFiles } from './own-files.ts';
import { Refusal } from './refusal.ts';
import type { AddressedRequest, GenerateRequest, GenerateResult } from './request.ts';

/**
 * Does the whole job short of writing: it neither prints, exits nor touches the disk. It throws only
 * for a fault in Gen or in the target, which `explainFailure` puts into words.
 */
export function generate(request: GenerateRequest): Promise<GenerateResult> {
  const { spec } = request;
  return typeof spec === 'object'
    ? generateFromObject(spec, request, generateFromAddress)
    : generateFromAddress({ ...request, spec });
}

async function generateFromAddress(request: AddressedRequest): Promise<GenerateResult> {
  // The steps add to it, so that it is known also when one of them refuses.
  const inputs: string[] = [];
  try {
    const job = settleJob(request, inputs);
    const description = await readDescription(job, inputs);
    const made = await makeOutput(job, description);
    const own = await planOwnFiles(job, made);
    const done = { ok: true, diagnostics: made.diagnostics, inputs };
    if (job.generatedOnly) return { ...done, changes: [...own.first, ...own.generated], notes: [] };

    const additions = await planAdditions(job, made, own);
    const changes = await orderChanges(job, made, own, additions);
    const { notes, packages } = adviceFor(job, made, additions, changes);
    return { ...done, changes, notes, packages, generatedFolders: own.generatedFolders };
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof LoadFailure)) throw error;
    const diagnostics = error instanceof Refusal ? error.diagnostics : [error.diagnostic];
    return { ok: false, diagnostics, changes: [], notes: [], inputs };
  }
}
