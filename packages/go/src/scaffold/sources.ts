import { posix } from 'node:path';
import type { Revision, UserFiles } from '@gen/core';
import { withDeclaration, withImport } from './edits.ts';
import { outlineOf, type Outline } from './outline.ts';

/** What the `go` command passes over, and other people's code. */
const IGNORED = /(^|\/)([._]|(vendor|testdata)\/)/;
const GENERATED = /^\/\/ Code generated .* DO NOT EDIT\.\r?$/m;

/** Gives the prefix by which a file reaches a package, as in `api.`, and imports it if need be. */
export type Qualify = (path: string, name?: string) => string;

/** The user's Go files, with what has been added to them so far. */
export class Sources {
  /** The files that can't be parsed. */
  readonly broken: string[] = [];
  readonly #outlines = new Map<string, Outline>();
  readonly #changed = new Set<string>();
  readonly #module: string;

  constructor(user: UserFiles, module: string) {
    this.#module = module;
    for (const path of user.list('.')) {
      const text = path.endsWith('.go') && !IGNORED.test(path) ? user.read(path) : undefined;
      if (text === undefined || text.trim() === '' || GENERATED.test(text)) continue;
      const outline = outlineOf(text);
      if (outline) this.#outlines.set(path, outline);
      else this.broken.push(path);
    }
  }

  get(path: string): Outline | undefined {
    return this.#outlines.get(path);
  }

  /** Those that are no tests. */
  get code(): [string, Outline][] {
    return [...this.#outlines].filter(([path]) => !path.endsWith('_test.go'));
  }

  get tests(): [string, Outline][] {
    return [...this.#outlines].filter(([path]) => path.endsWith('_test.go'));
  }

  /** The file of a folder that declares a function or type. */
  declaring(folder: string, name: string): string | undefined {
    return [...this.#outlines].find(
      ([path, { declared }]) => declared.has(name) && posix.dirname(path) === folder,
    )?.[0];
  }

  set(path: string, text: string): void {
    const outline = outlineOf(text);
    if (!outline) throw new Error(`What Gen would add to ${path} is no valid Go.`);
    this.#outlines.set(path, outline);
    this.#changed.add(path);
  }

  /** Adds declarations and their imports to a file, which is started in `packageName` if it is not there. */
  append(path: string, packageName: string, write: (qualify: Qualify) => string): void {
    if (!this.#outlines.has(path)) this.set(path, `package ${packageName}\n`);
    const source = write((imported, name) => this.#qualify(path, imported, name));
    this.set(path, withDeclaration((this.get(path) as Outline).text, source));
  }

  /** In the order in which they were first changed. */
  get changes(): Revision['files'] {
    return [...this.#changed].map((path) => ({ path, content: (this.get(path) as Outline).text }));
  }

  #qualify(path: string, imported: string, name: string = posix.basename(imported)): string {
    const outline = this.get(path) as Outline;
    const known = prefixOf(outline, imported, name);
    if (known !== undefined) return known;
    const taken = new Set(outline.imports.map((one) => one.alias ?? posix.basename(one.path)));
    let free = name;
    for (let number = 2; taken.has(free); number++) free = `${name}${number}`;
    const alias = free === posix.basename(imported) ? undefined : free;
    this.set(
      path,
      withImport(outline, imported, alias, (one) => isStandard(one, this.#module)),
    );
    return `${free}.`;
  }
}

/** A module's path needs no dot either, while nothing downloads it. */
export function isStandard(path: string, module: string): boolean {
  return !/^[^/]*\./.test(path) && !`${path}/`.startsWith(`${module}/`);
}

/** The prefix of a package's names in a file. Nothing, if the file does not import it. */
export function prefixOf({ imports }: Outline, path: string, name: string): string | undefined {
  const found = imports.find((one) => one.path === path && one.alias !== '_');
  return found && (found.alias === '.' ? '' : `${found.alias ?? name}.`);
}
