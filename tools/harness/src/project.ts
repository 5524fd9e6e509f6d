import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { gen } from './commands.ts';

export function writeFiles(
  folder: string,
  files: Readonly<Record<string, string | Uint8Array>>,
): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** Every file under a folder, by relative path. */
export function readFiles(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).split(sep).join('/'), readFileSync(path, 'utf8')]),
  );
}

/** Runs a generator, and throws what it printed if it fails. */
export async function generateProject(
  target: string,
  spec: string,
  project: string,
  flags: readonly string[] = [],
): Promise<void> {
  const { code, stderr } = await gen([target, '--spec', spec, '--directory', project, ...flags]);
  if (code !== 0) throw new Error(`Generating failed:\n${stderr}`);
}
