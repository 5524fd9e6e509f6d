import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { diskHost } from '../../base/files/host.ts';
import { foldersAround, type Folder } from './folders.ts';

/** Gives a file's text as the workspace's formatter would have it. The path is absolute. */
export type Format = (path: string, text: string) => Promise<string>;

/** The part of Prettier that is the same in 2 and 3. */
interface Prettier {
  getFileInfo(
    path: string,
    options: object,
  ): Promise<{ ignored: boolean; inferredParser: string | null }>;
  resolveConfig(path: string, options: object): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

const SCRIPTS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'];
const PRETTIER_CONFIGS = [
  '.prettierrc',
  ...['json', 'json5', 'yaml', 'yml', 'toml', ...SCRIPTS].map((ending) => `.prettierrc.${ending}`),
  ...SCRIPTS.map((ending) => `prettier.config.${ending}`),
];
const OXFMT_CONFIGS = ['.oxfmtrc.json', '.oxfmtrc.jsonc', 'oxfmt.config.ts'];
export const BIOME_CONFIGS: readonly string[] = ['biome.json', 'biome.jsonc'];

/** Which formatter a folder has chosen. */
export function formatterIn(folder: Folder): 'prettier' | 'oxfmt' | 'biome' | undefined {
  const hasAny = (names: readonly string[]): boolean => names.some((name) => folder.has(name));
  if (hasAny(PRETTIER_CONFIGS) || 'prettier' in folder.json('package.json')) return 'prettier';
  if (hasAny(OXFMT_CONFIGS)) return 'oxfmt';
  if (hasAny(BIOME_CONFIGS)) return 'biome';
  return (['prettier', 'oxfmt'] as const).find((name) => folder.uses(name));
}

/**
 * Formats with the user's own copy of Prettier, oxfmt or Biome, which is looked for at the first
 * call. Text stays as it is where there is none, and where it fails: Gen's own layout is valid too.
 */
export function workspaceFormatter(directory: string, cwd: string): Format {
  let found: Format | undefined;
  return async (path, text) => {
    try {
      return await (found ??= findFormatter(directory, cwd))(path, text);
    } catch {
      return text;
    }
  };
}

function findFormatter(directory: string, cwd: string): Format {
  // The outermost is where the formatter is run, and so where its list of ignored files is.
  const home = foldersAround(directory, cwd, diskHost).findLast(formatterIn);
  if (!home) return (_path, text) => Promise.resolve(text);
  const require = createRequire(join(home.path, 'package.json'));
  const name = formatterIn(home);
  if (name === 'prettier') return withPrettier(require('prettier') as Prettier, home.path);

  const manifest = require.resolve(`${name === 'biome' ? '@biomejs/biome' : name}/package.json`);
  const { bin } = require(manifest) as { bin: Record<string, string> };
  const program = join(dirname(manifest), Object.values(bin)[0] as string);
  return (path, text) => {
    // Biome's `check` also sorts imports, which its `ci` asks for.
    const args =
      name === 'biome'
        ? ['check', '--write', `--stdin-file-path=${path}`]
        : [`--stdin-filepath=${path}`];
    const { spawnSync } = process.getBuiltinModule('node:child_process');
    const { status, stdout } = spawnSync(process.execPath, [program, ...args], {
      cwd: home.path,
      input: text,
      encoding: 'utf8',
      maxBuffer: Infinity,
      windowsHide: true,
    });
    return Promise.resolve(status === 0 && stdout !== '' ? stdout : text);
  };
}

function withPrettier(prettier: Prettier, home: string): Format {
  return async (filepath, text) => {
    const info = await prettier.getFileInfo(filepath, {
      ignorePath: join(home, '.prettierignore'),
    });
    if (info.ignored || info.inferredParser === null) return text;
    const config = await prettier.resolveConfig(filepath, { editorconfig: true });
    return prettier.format(text, { ...config, filepath });
  };
}
