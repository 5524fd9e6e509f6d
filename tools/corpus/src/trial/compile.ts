import { elmToolchain, type ElmToolchain } from '@gen/elm-tools';
import { run, scratchFolder, writeFiles } from '@gen/harness';
import type { Output } from './generate.ts';

const RUNTIME = /^src\/generated\/(runtime\/.*)/;
const RUNTIME_IMPORT = /( from '|import\(')(?:\.\.?\/)+(?:generated\/)?runtime\//g;
const COMPILER_OPTIONS = {
  target: 'es2023',
  lib: ['es2023', 'dom'],
  module: 'nodenext',
  types: ['node'],
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  experimentalDecorators: true,
  skipLibCheck: true,
  noEmit: true,
  paths: { '#runtime/*': ['./runtime/*'] },
};

let elm: ElmToolchain | undefined;

/** Many projects that one run of each compiler checks. Those that are not compact share one copy of the runtime. */
export class Batch {
  size: number = 0;
  readonly #files: Record<string, string> = {};

  /** The Elm modules must have a prefix of their own. `others` go into the project's folder. */
  add(name: string, outputs: readonly Output[], others: Readonly<Record<string, string>>): void {
    this.size++;
    for (const [path, content] of Object.entries(others)) this.#files[`${name}/${path}`] = content;
    for (const { target, changes } of outputs) {
      const [language] = target.split(':');
      const isCompact = changes.some(({ path }) => /\/runtime\/(server|client)\.ts$/.test(path));
      for (const change of changes) {
        if (change.action === 'delete') continue;
        const { path, content } = change;
        const shared = !isCompact && RUNTIME.exec(path)?.[1];
        if (language === 'elm') this.#files[`elm/${path}`] = content;
        else if (shared) this.#files[shared] = content;
        else if (/^src\/.*\.ts$/.test(path))
          this.#files[`${name}/${language}/${path}`] = isCompact
            ? content
            : content.replace(RUNTIME_IMPORT, '$1#runtime/');
      }
    }
  }

  /** What the compilers find wrong, or an empty text. The files stay in `tmp/made/`. */
  async compile(name: string): Promise<string> {
    const folder = scratchFolder('made', name);
    writeFiles(folder, {
      ...this.#files,
      'package.json': JSON.stringify({ type: 'module' }),
      'tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS }),
    });
    const outcomes = [
      await run('tsc', ['--singleThreaded'], folder),
      await (elm ??= elmToolchain()).run(
        `elm make generated/*/*.elm --output=/dev/null`,
        `${folder}/elm`,
      ),
    ];
    return outcomes
      .filter(({ code }) => code !== 0)
      .map(({ stdout, stderr }) => `In ${folder}:\n${stdout}${stderr}`)
      .join('\n');
  }
}
