import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type { GenerateResult } from '@gen/core';
import type { Plugin } from '../plugins.ts';
import { codeVersionOf, foldersUpFrom } from './code-version.ts';
import { hashOf, stillHolds, type Evidence, type Witness } from './evidence.ts';

interface Stored extends Pick<GenerateResult, 'diagnostics' | 'notes' | 'inputs'> {
  readonly codeVersion: string;
  readonly evidence: Evidence;
}

interface Sealed {
  /** Shows damage that has left valid JSON. */
  readonly hash: string;
  readonly stored: Stored;
}

interface Config {
  readonly spec: string;
  readonly options?: { readonly overlays?: readonly string[]; readonly allowRemoteRefs?: boolean };
}

const TEMPLATE_TAG = /<%[^]*?%>/g;
const OUTER_WORLD =
  /\b(process|global|globalThis|Date|Temporal|performance|Intl|toLocale\w+|random|crypto)\b/;

/** The last run of each project of a plugin, kept so that a sync with nothing to do need not generate. Losing one costs only time. */
export class Stamps {
  readonly #entry: string;
  readonly #codeVersion: string | undefined;

  /** Make it before the plugin is loaded, so that it never vouches for newer code than has run. */
  constructor({ name, entry }: Plugin) {
    this.#entry = entry;
    this.#codeVersion = attempt(() => codeVersionOf(name, entry));
  }

  /** What a run would give, if nothing that it depends on has changed. */
  recall(directory: string): GenerateResult | undefined {
    return attempt(() => {
      const file = this.#fileOf(directory);
      if (!file || !this.#codeVersion) return undefined;
      const { hash, stored } = JSON.parse(readFileSync(file, 'utf8')) as Sealed;
      if (hash !== hashOf(JSON.stringify(stored))) return undefined;
      const { codeVersion, evidence, ...told } = stored;
      const isFresh = codeVersion === this.#codeVersion && stillHolds(evidence);
      return isFresh ? { ...told, ok: true, changes: [] } : undefined;
    });
  }

  /** Call it once the result's changes have been made. */
  keep(
    directory: string,
    { diagnostics, notes, inputs, changes }: GenerateResult,
    witness: Witness,
  ): void {
    const [file, codeVersion] = [this.#fileOf(directory), this.#codeVersion];
    // Only another run can tell which notes were about the changes, and which still hold.
    if (!file || !codeVersion || (changes.length > 0 && notes.length > 0)) return;
    attempt(() => {
      if (mayDownload(directory) || inputs.some(isRestlessTemplate)) return;
      const evidence = witness.evidence(inputs, directory, changes);
      if (!evidence) return;
      const stored: Stored = { codeVersion, evidence, diagnostics, notes, inputs };
      const sealed: Sealed = { hash: hashOf(JSON.stringify(stored)), stored };
      if (mkdirSync(dirname(file), { recursive: true }))
        writeFileSync(join(dirname(file), '.gitignore'), '*\n');
      const draft = `${file}.${process.pid}`;
      writeFileSync(draft, JSON.stringify(sealed), { flag: 'wx' });
      renameSync(draft, file);
    });
  }

  #fileOf(directory: string): string | undefined {
    const packages = [...foldersUpFrom(directory), ...foldersUpFrom(dirname(this.#entry))]
      .map((folder) => join(folder, 'node_modules'))
      .find((folder) => existsSync(folder));
    // Diagnostics name their files from the current folder, and the search for a workspace ends at home.
    const key = hashOf(`${directory}\0${process.cwd()}\0${homedir()}`);
    return packages && join(packages, '.cache/gen', `${key}.json`);
  }
}

/** What comes from a URL can change unseen. */
function mayDownload(directory: string): boolean {
  const text = readFileSync(join(directory, 'gen.config.json'), 'utf8');
  const { spec, options: { overlays = [], allowRemoteRefs = false } = {} } = JSON.parse(
    text,
  ) as Config;
  return allowRemoteRefs || [spec, ...overlays].some((address) => /^https?:\/\//i.test(address));
}

/** A template is code, and may put the environment or the time into its output. */
function isRestlessTemplate(path: string): boolean {
  const tags = path.endsWith('.eta') ? readFileSync(path, 'utf8').match(TEMPLATE_TAG) : null;
  return tags?.some((tag) => OUTER_WORLD.test(tag)) ?? false;
}

/** A stamp that is damaged, or can't be read or written, is as good as none. */
function attempt<Outcome>(job: () => Outcome): Outcome | undefined {
  try {
    return job();
  } catch {
    return undefined;
  }
}
