import type { Change } from '../../base/files/change.ts';
import { formatScaffold, planIgnores } from '../plan/guest.ts';
import { reviserOf, reviseUserFiles } from '../plan/revise.ts';
import { followOptions, type Followed } from '../plan/scaffold-changes.ts';
import { userFiles } from '../project/user-files.ts';
import type { Job } from './job.ts';
import type { Made } from './output.ts';
import type { OwnFiles } from './own-files.ts';

interface Addition {
  readonly changes: readonly Change[];
  readonly notes: readonly string[];
}

/** What a run adds to files that are the user's. */
export interface Additions {
  /** Stubs and wiring, for what the description has gained. */
  readonly revised: Addition;
  /** What a changed option brings. */
  readonly followed: Followed;
  /** Lines for the workspace's formatters and linters. */
  readonly ignores: Addition;
}

export async function planAdditions(job: Job, made: Made, own: OwnFiles): Promise<Additions> {
  const revised = await growStubs(job, made);
  const followed = await followChangedOptions(job, made, revised.changes);
  const standsAlone = made.output.files.some(({ path }) => path === 'tsconfig.json');
  const ignores = job.request.addsIgnores
    ? planIgnores(job, own.generatedFolders, standsAlone)
    : nothing();
  return { revised, followed, ignores };
}

async function growStubs(job: Job, { output }: Made): Promise<Addition> {
  const revise = reviserOf(output, job.previous?.options, job.options, job.force);
  return revise ? reviseUserFiles(revise, job.directory, job.generatedFolder, job.host) : nothing();
}

async function followChangedOptions(
  job: Job,
  { output, remake }: Made,
  revised: readonly Change[],
): Promise<Followed> {
  const { formerOptions, options, directory, generatedFolder, host } = job;
  if (!formerOptions || !job.isScaffolded || job.force) return nothing();
  const user = userFiles(directory, generatedFolder, host, revised);
  return followOptions(formerOptions, options, output, remake, user, (other) =>
    formatScaffold(other, job, job.request.format),
  );
}

function nothing(): { changes: Change[]; notes: string[] } {
  return { changes: [], notes: [] };
}
