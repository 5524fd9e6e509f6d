import { dirname, join } from 'node:path';
import { isFields } from '../load/cursor.ts';
import type { Host } from './host.ts';
import type { Change } from './plan.ts';

/** Says how to install what the project lacks. Its `package.json` is the user's, so Gen does not edit it. */
export function packageNotes(
  packages: Readonly<Record<string, string>>,
  changes: readonly Change[],
  directory: string,
  host: Host,
): string[] {
  if (changes.some(({ path }) => path === 'package.json')) return [];
  const declared = new Set<string>();
  for (
    let folder = directory, last = '';
    folder !== last;
    [last, folder] = [folder, dirname(folder)]
  ) {
    for (const name of declaredIn(join(folder, 'package.json'), host)) declared.add(name);
  }
  const missing = Object.entries(packages).filter(([name]) => !declared.has(name));
  if (missing.length === 0) return [];
  return [
    `The generated code needs more packages: npm install ${missing.map(([name, version]) => `"${name}@${version}"`).join(' ')}`,
  ];
}

function declaredIn(path: string, host: Host): string[] {
  try {
    const manifest = JSON.parse(new TextDecoder().decode(host.read(path))) as Record<
      string,
      unknown
    >;
    return [manifest['dependencies'], manifest['devDependencies']]
      .filter(isFields)
      .flatMap(Object.keys);
  } catch {
    // A manifest that is missing or broken declares nothing.
    return [];
  }
}
