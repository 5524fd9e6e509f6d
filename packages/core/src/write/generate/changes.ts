import { posix } from 'node:path';
import type { Change } from '../../base/files/change.ts';
import { formatChanges } from '../plan/guest.ts';
import { planSweep } from '../plan/plan.ts';
import { CONFIG_FILE, printConfig } from '../project/config.ts';
import type { Additions } from './additions.ts';
import type { Job } from './job.ts';
import type { Made } from './output.ts';
import type { OwnFiles } from './own-files.ts';

/** All changes, in an order that lets the next run finish one that is killed. */
export async function orderChanges(
  job: Job,
  { output }: Made,
  own: OwnFiles,
  { revised, followed, ignores }: Additions,
): Promise<Change[]> {
  const edits = [
    ...revised.changes.filter(({ path }) => !own.user.some((one) => one.path === path)),
    ...followed.changes,
    ...own.shared.user,
    ...ignores.changes,
    // The config says that the user's files are there, and lets the next run repair all that comes after it.
    ...configChanges(job, own.schemaPath),
  ];
  return [
    ...planSweep(output.files, job.directory, job.host),
    ...own.first,
    ...own.user,
    ...(await formatChanges(edits, job, job.request.format)),
    ...own.shared.generated,
    ...own.generated,
  ];
}

function configChanges(job: Job, schemaPath: string): Change[] {
  const { request, spec, chosen, previous, formerFolder, hasConfig } = job;
  const content = printConfig(
    { $schema: `./${schemaPath}`, target: request.target.name, spec, options: chosen },
    previous,
    formerFolder && `./${formerFolder}/${posix.basename(schemaPath)}`,
  );
  const action = hasConfig ? 'update' : 'create';
  return content === undefined ? [] : [{ action, path: CONFIG_FILE, content }];
}
