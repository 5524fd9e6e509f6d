import { posix } from 'node:path';
import { hasErrors } from '../../base/diagnostics/diagnostic.ts';
import { formatScaffold } from '../plan/guest.ts';
import { planChanges, type Plan } from '../plan/plan.ts';
import { planShared } from '../plan/shared-code.ts';
import { configSchemaFile } from '../project/config-schema.ts';
import type { Job } from './job.ts';
import type { Made } from './output.ts';
import { Refusal } from './refusal.ts';

/** What brings the target's own files up to date. */
export interface OwnFiles extends Plan {
  readonly shared: Pick<Plan, 'user' | 'generated'>;
  readonly generatedFolders: readonly string[];
  /** The path of the config's JSON Schema. */
  readonly schemaPath: string;
}

/** Plans the generated code, and the scaffold where that is still to be written. */
export async function planOwnFiles(job: Job, { output, diagnostics }: Made): Promise<OwnFiles> {
  const { request, generatedFolder, generatedOnly, isScaffolded, force } = job;
  const writesScaffold = !generatedOnly && (!isScaffolded || force);
  const files = writesScaffold
    ? (await formatScaffold(output, job, request.format)).files
    : output.files.filter(({ owner }) => owner === 'gen');
  const schemaFile = configSchemaFile(request.target, generatedFolder);
  const plan = planChanges([...files, schemaFile], job);
  const shared = planShared(output.shared, job, generatedOnly);
  const conflicts = [...plan.conflicts, ...shared.conflicts];
  if (hasErrors(conflicts)) throw new Refusal([...diagnostics, ...conflicts]);

  const generatedFolders = [
    generatedFolder,
    ...(output.shared ? [posix.join(output.shared.folder, output.shared.generatedFolder)] : []),
  ];
  return { ...plan, shared, generatedFolders, schemaPath: schemaFile.path };
}
