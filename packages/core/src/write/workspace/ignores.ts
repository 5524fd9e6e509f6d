import { join } from 'node:path';
import type { Change } from '../../base/files/change.ts';
import { posixPath } from '../../base/files/paths.ts';
import { isFields, type Fields } from '../../base/values/fields.ts';
import { withEslintIgnore } from './eslint-config.ts';
import type { Folder } from './folders.ts';
import { BIOME_CONFIGS, formatterIn } from './formatter.ts';
import { coversFolder, isIgnoredBy } from './glob.ts';
import { parseJson, withJson } from './json.ts';

const ESLINT_CONFIGS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map(
  (one) => `eslint.config.${one}`,
);
const OLD_ESLINT_CONFIGS = ['', '.json', '.js', '.cjs', '.yaml', '.yml'].map(
  (one) => `.eslintrc${one}`,
);
const OXLINT_CONFIGS = ['.oxlintrc.json', '.oxlintrc.jsonc'];

/** Gives a config's text with a folder left out. Nothing, if it can't. */
type Edit = (text: string, folder: string, fields: Fields) => string | undefined;

/** Collects the edits that keep a workspace's tools away from folders. */
export class Ignores {
  readonly notes: string[] = [];
  /** By absolute path. */
  readonly #texts = new Map<string, { readonly isNew: boolean; readonly text: string }>();

  /** Has each formatter and linter in these folders pass over generated code. `path` is absolute. */
  addGenerated(path: string, folders: readonly Folder[]): void {
    for (const folder of folders) {
      const first = (names: readonly string[]): string | undefined =>
        names.find((name) => folder.has(name));
      const [oxlint, formatter] = [first(OXLINT_CONFIGS), formatterIn(folder)];
      const edit = (name: string | false | undefined, change: Edit): void => {
        if (name) this.#edit(folder, name, path, change);
      };
      // Oxfmt reads Prettier's list, and oxlint ESLint's old one.
      const hasList =
        formatter === 'prettier' || formatter === 'oxfmt' || folder.has('.prettierignore');
      edit(hasList && '.prettierignore', withLine);
      edit(first(ESLINT_CONFIGS), withEslintIgnore);
      const hasOldList =
        first(OLD_ESLINT_CONFIGS) !== undefined || (!oxlint && folder.uses('oxlint'));
      edit(hasOldList && '.eslintignore', withLine);
      edit(oxlint, (text, one, { ignorePatterns }) =>
        isIgnoredBy(listOf(ignorePatterns).join('\n'), one)
          ? text
          : withJson(text, ['ignorePatterns', -1], one),
      );
      edit(first(BIOME_CONFIGS), withBiomeIgnore);
    }
  }

  /** Keeps a project with a tsconfig of its own out of one above it that takes every file. */
  addProject(path: string, folders: readonly Folder[]): void {
    for (const folder of folders.filter((one) => takesAll(one.json('tsconfig.json'))))
      for (const name of ['tsconfig.json', 'tsconfig.build.json']) {
        const config = folder.json(name);
        const inherits = name !== 'tsconfig.json' && !('exclude' in config);
        if (takesAll(config) && !inherits) this.#edit(folder, name, path, withExclusion);
      }
  }

  changes(directory: string): Change[] {
    return [...this.#texts].map(([path, { isNew, text }]) => ({
      action: isNew ? 'create' : 'update',
      path: posixPath(directory, path),
      content: text,
    }));
  }

  #edit(folder: Folder, name: string, ignored: string, change: Edit): void {
    const [path, inner] = [join(folder.path, name), posixPath(folder.path, ignored)];
    const isNew = !folder.has(name);
    const before = this.#texts.get(path)?.text ?? (isNew ? '' : folder.text(name));
    const text = before === undefined ? undefined : change(before, inner, parseJson(before));
    if (text === undefined)
      this.notes.push(
        `Gen found no place in ${name} to leave out ${inner}. Add it to what that file ignores.`,
      );
    else if (text !== before) this.#texts.set(path, { isNew, text });
  }
}

function listOf(value: unknown): string[] {
  return Array.isArray(value) ? value.map(String) : [];
}

function withLine(text: string, folder: string): string {
  if (isIgnoredBy(text, folder)) return text;
  const end = text.includes('\r\n') ? '\r\n' : '\n';
  return `${text}${/(^|\n)$/.test(text) ? '' : end}/${folder.replace(/[*?[\\]/g, '\\$&')}${end}`;
}

function withBiomeIgnore(text: string, folder: string, { $schema, files }: Fields): string {
  const { ignore, include, includes } = isFields(files) ? files : ({} as Fields);
  const isFirstMajor =
    ignore !== undefined || include !== undefined || /\/1\.\d+\.\d+\//.test(String($schema));
  if (isFirstMajor)
    return isIgnoredBy(listOf(ignore).join('\n'), folder)
      ? text
      : withJson(text, ['files', 'ignore', -1], folder);
  if (
    listOf(includes).some(
      (one) => one.startsWith('!') && coversFolder(one.replace(/^!+/, ''), folder),
    )
  )
    return text;
  const all = includes === undefined ? withJson(text, ['files', 'includes'], ['**']) : text;
  return withJson(all, ['files', 'includes', -1], `!${folder}`);
}

function takesAll(config: Fields): boolean {
  return Object.keys(config).length > 0 && !('include' in config || 'files' in config);
}

function withExclusion(text: string, folder: string, { exclude, compilerOptions }: Fields): string {
  if (listOf(exclude).some((pattern) => coversFolder(pattern, folder))) return text;
  if (exclude !== undefined) return withJson(text, ['exclude', -1], folder);
  // A list replaces what TypeScript leaves out by itself.
  const output = isFields(compilerOptions) ? (compilerOptions['outDir'] ?? []) : [];
  return withJson(text, ['exclude'], ['node_modules', output, folder].flat());
}
