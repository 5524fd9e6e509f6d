import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const ENTRY_FILES = ['openapi.yaml', 'openapi.yml', 'openapi.json'];

/** The descriptions at a path. A folder with an `openapi.yaml` is one description, entered there. */
export function discover(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const child = join(path, entry.name);
      if (!entry.isDirectory())
        return /\.(ya?ml|json)$/.test(entry.name) && isDescription(child) ? [child] : [];
      const root = ENTRY_FILES.map((name) => join(child, name)).find((file) => existsSync(file));
      return entry.name === 'node_modules' ? [] : root ? [root] : discover(child);
    });
}

/** Goes by the text, so that a description that fails to parse is a failure and is not passed over. */
function isDescription(file: string): boolean {
  return /(^|[\s{,])["']?(openapi|swagger)["']?\s*:/.test(
    readFileSync(file, 'latin1').replace(/^\xef\xbb\xbf|^\xff\xfe|^\xfe\xff|\0/g, ''),
  );
}
