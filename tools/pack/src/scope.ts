import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@gen/harness';

const OWN = '@gen';

/** The scope that the packages are published under: `config.scope` of the root manifest. */
export function configuredScope(): string {
  const { config } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as {
    config: { scope: string };
  };
  return config.scope;
}

/** Gives a staged package another scope: in its manifest, its code and its templates, and in the packages that it carries. */
export function rescope(stage: string, scope: string): void {
  if (scope === OWN) return;
  if (!/^@[a-z\d][a-z\d_-]*$/.test(scope))
    throw new Error(`config.scope should be like @acme, and is ${scope}.`);
  for (const entry of readdirSync(stage, { recursive: true, withFileTypes: true }).filter((one) =>
    one.isFile(),
  )) {
    const path = join(entry.parentPath, entry.name);
    const text = readFileSync(path, 'utf8');
    // The second is in the names of tarballs, which npm makes of the scope.
    const changed = text
      .replace(/@gen(?=\\*\/|['"`])/g, scope)
      .replace(/\bgen-(?=\[a-z\]\+|\$\{name\}\$1)/g, `${scope.slice(1)}-`);
    if (changed !== text) writeFileSync(path, changed);
  }
  const carried = join(stage, 'dist/node_modules');
  if (existsSync(carried)) renameSync(join(carried, OWN), join(carried, scope));
}
