import { dirname, join } from 'node:path';
import type { Change } from '../../base/files/change.ts';
import { posixPath } from '../../base/files/paths.ts';
import type { TargetOutput } from '../kit/target.ts';
import { foldersAround } from '../workspace/folders.ts';
import type { Format } from '../workspace/formatter.ts';
import { Ignores } from '../workspace/ignores.ts';
import type { Site } from '../workspace/site.ts';

/** Keeps the workspace's tools out of what is not theirs: generated folders, and a project that builds itself. */
export function planIgnores(
  { directory, cwd, host }: Site,
  generatedFolders: readonly string[],
  standsAlone: boolean,
): { changes: Change[]; notes: string[] } {
  const ignores = new Ignores();
  for (const path of generatedFolders.map((folder) => join(directory, folder)))
    ignores.addGenerated(path, foldersAround(dirname(path), cwd, host));
  if (standsAlone) ignores.addProject(directory, foldersAround(directory, cwd, host).slice(1));
  const changes = ignores.changes(directory);
  const names = changes.map(({ path }) => posixPath(cwd, join(directory, path)));
  const told = `So that your tools pass over what Gen writes, it adds to ${names.join(', ')}.`;
  return { changes, notes: [...(names.length > 0 ? [told] : []), ...ignores.notes] };
}

export async function formatScaffold(
  output: TargetOutput,
  { directory }: Site,
  format: Format | undefined,
): Promise<TargetOutput> {
  const files = output.files.map(async (file) =>
    format && file.owner === 'user'
      ? { ...file, content: await format(join(directory, file.path), file.content) }
      : file,
  );
  return { ...output, files: await Promise.all(files) };
}

/** A file that the formatter would have changed before is left as it is, so that only additions show in its diff. */
export function formatChanges(
  changes: readonly Change[],
  { directory, host }: Site,
  format: Format | undefined,
): Promise<Change[]> {
  return Promise.all(
    changes.map(async (change) => {
      if (!format || change.action === 'delete') return change;
      const path = join(directory, change.path);
      const before = new TextDecoder('utf-8', { ignoreBOM: true }).decode(host.read(path));
      const isTidy = before === '' || (await format(path, before)) === before;
      return isTidy ? { ...change, content: await format(path, change.content) } : change;
    }),
  );
}
