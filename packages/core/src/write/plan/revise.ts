import { join } from 'node:path';
import type { Change } from '../../base/files/change.ts';
import type { Host } from '../../base/files/host.ts';
import type { OptionValues } from '../kit/options.ts';
import type { TargetOutput } from '../kit/target.ts';
import { userFiles } from '../project/user-files.ts';
import { assertAllowed } from './plan.ts';

/** The hook by which a target may add to the user's files in this run. `stored` is absent on the first. */
export function reviserOf(
  { mount, revise }: TargetOutput,
  stored: OptionValues | undefined,
  options: OptionValues,
  force: boolean,
): TargetOutput['revise'] {
  if (stored && stored['scaffold'] !== false) return revise;
  if (options['scaffold'] !== false) return undefined;
  const hasStubs = options['stubs'] === true;
  if (!stored || force || (hasStubs && stored['stubs'] !== true)) return mount;
  return hasStubs ? revise : undefined;
}

/** Lets a target add to the user's files, and makes sure that adding is all it does. */
export async function reviseUserFiles(
  revise: NonNullable<TargetOutput['revise']>,
  directory: string,
  generatedFolder: string,
  host: Host,
): Promise<{ changes: Change[]; notes: readonly string[] }> {
  const bytesOf = (path: string): Uint8Array | undefined => host.read(join(directory, path));
  const user = userFiles(directory, generatedFolder, host);
  const { files, notes } = await revise(user);
  const changes = files.map(({ path, content }): Change => {
    assertAllowed(path, undefined);
    const before = bytesOf(path);
    if (before && !isSubsequence(before, new TextEncoder().encode(content)))
      throw new Error(`The target tried to change what the user wrote in ${path}.`);
    return { action: before ? 'update' : 'create', path, content };
  });
  return { changes, notes };
}

function isSubsequence(part: Uint8Array, whole: Uint8Array): boolean {
  let matched = 0;
  for (const byte of whole) if (byte === part[matched]) matched++;
  return matched === part.length;
}
