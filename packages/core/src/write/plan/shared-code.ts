import { join, posix } from 'node:path';
import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Change } from '../../base/files/change.ts';
import type { SharedCode } from '../kit/target.ts';
import { planChanges, type PlanOptions } from './plan.ts';

/** Plans a folder that several projects share. The paths of the changes start from the project, as all do. */
export function planShared(
  shared: SharedCode | undefined,
  project: PlanOptions,
  generatedOnly: boolean,
): { user: Change[]; generated: Change[]; conflicts: Diagnostic[] } {
  if (!shared) return { user: [], generated: [], conflicts: [] };
  const { folder, generatedFolder, files } = shared;
  const name = posix.join(project.name, folder);
  const plan = planChanges(files, {
    ...project,
    directory: join(project.directory, folder),
    name,
    generatedFolder,
    formerFolder: undefined,
    isScaffolded: true,
  });
  const moved = (changes: readonly Change[]): Change[] =>
    changes.map((change) => ({ ...change, path: posix.join(folder, change.path) }));
  const generated = moved([...plan.first, ...plan.generated]);
  if (!generatedOnly) return { user: moved(plan.user), generated, conflicts: plan.conflicts };

  // A cached task can't write what other projects' tasks write too.
  const stale = diagnostic('invalid-option', `The shared code in ${name} is out of date.`);
  const hint = 'Run nx sync, or gen sync.';
  return { user: [], generated: [], conflicts: generated.length > 0 ? [{ ...stale, hint }] : [] };
}
