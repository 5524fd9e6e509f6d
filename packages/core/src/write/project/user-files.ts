import { join } from 'node:path';
import type { Change } from '../../base/files/change.ts';
import type { Host } from '../../base/files/host.ts';
import { posixPath } from '../../base/files/paths.ts';
import type { UserFiles } from '../kit/target.ts';

/** The project's files, as they are once `changes` have been made. */
export function userFiles(
  directory: string,
  generatedFolder: string,
  host: Host,
  changes: readonly Change[] = [],
): UserFiles {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return {
    read(path) {
      const change = changes.find((one) => one.path === path);
      if (change) return change.action === 'delete' ? undefined : change.content;
      const bytes = host.read(join(directory, path));
      return bytes && decoder.decode(bytes);
    },
    list: (folder) =>
      host
        .list(join(directory, folder), (name) => name === 'node_modules')
        .map((path) => posixPath(directory, path))
        .filter((path) => !path.startsWith(`${generatedFolder}/`))
        .sort(),
  };
}
