import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Turns a project that was generated with `--importEnding=none` into CommonJS, with the suite's own `sources`. */
export function makeCommonJs(project: string, sources: string): void {
  const edit = (path: string, change: (text: string) => string): void =>
    writeFileSync(join(project, path), change(readFileSync(join(project, path), 'utf8')));
  edit('package.json', (text) => text.replace('"type": "module"', '"type": "commonjs"'));
  edit('tsconfig.json', (text) => text.replace(/ *"verbatimModuleSyntax".*\n/, ''));
  for (const path of globSync(sources, { cwd: project }))
    edit(path, (text) => text.replace(/('\.[^']*)\.js'/g, "$1'"));
}
