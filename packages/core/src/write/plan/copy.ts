import { join } from 'node:path';
import { UNFINISHED, type Change } from '../../base/files/change.ts';
import { diskHost, type Host } from '../../base/files/host.ts';
import { posixPath } from '../../base/files/paths.ts';

/**
 * What puts `files` into an absolute folder that is empty, or holds only what a killed run wrote of
 * them. Nothing for any other folder.
 */
export function planCopy(
  files: Readonly<Record<string, string>>,
  directory: string,
  host: Host = diskHost,
): Change[] | undefined {
  const missing = new Map(Object.entries(files));
  const folders = new Set([...missing.keys()].flatMap((path) => path.split('/').slice(0, -1)));
  let hasOtherFolder = false;
  const present = host.list(directory, (name) => (hasOtherFolder ||= !folders.has(name)));
  if (hasOtherFolder) return undefined;

  for (const file of present) {
    const path = posixPath(directory, file);
    if (path.endsWith(UNFINISHED) && missing.has(path.slice(0, -UNFINISHED.length))) continue;
    const text = new TextDecoder().decode(host.read(join(directory, path)));
    if (!missing.get(path)?.startsWith(text)) return undefined;
    if (missing.get(path) === text) missing.delete(path);
  }
  return missing.size === 0
    ? undefined
    : [...missing].map(([path, content]) => ({ action: 'create', path, content }));
}
