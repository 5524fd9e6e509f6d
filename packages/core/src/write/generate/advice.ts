import { credentialNotes } from '../../base/files/addresses.ts';
import type { Change } from '../../base/files/change.ts';
import { neededPackages, packageNotes, type NeededPackages } from '../plan/packages.ts';
import { addressesOf } from '../project/config.ts';
import { userFiles } from '../project/user-files.ts';
import type { Additions } from './additions.ts';
import type { Job } from './job.ts';
import type { Made } from './output.ts';

/** What is left for the user to know, do and install once `changes` are made. */
export function adviceFor(
  job: Job,
  { output }: Made,
  { revised, followed, ignores }: Additions,
  changes: readonly Change[],
): { notes: string[]; packages: NeededPackages } {
  const { spec, chosen, previous, directory, generatedFolder, host } = job;
  const packages = neededPackages(output, changes, directory, host, followed.manifests);
  const known = addressesOf(previous);
  const notes = [
    ...credentialNotes(
      addressesOf({ spec, options: chosen }).filter((one) => !known.includes(one)),
    ),
    ...ignores.notes,
    ...revised.notes,
    ...followed.notes,
    ...(output.advise?.(userFiles(directory, generatedFolder, host, changes)) ?? []),
    ...(job.request.managesPackages ? [] : packageNotes(packages, job)),
  ];
  return { notes, packages };
}
