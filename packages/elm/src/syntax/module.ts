import { GENERATED_NOTICE, type OutputFile } from '@gen/core';
import { render } from '../templates.ts';

/** Beside `src`, since the compiler wants no source folder within another. */
export const GENERATED_FOLDER: string = 'generated';

/** What generated code calls another module by, and its import. `$` is the prefix. */
const IMPORTS = {
  Api: '$ as Api',
  Types: '$.Types as Types',
  Bytes: 'Bytes exposing (Bytes)',
  Dict: 'Dict exposing (Dict)',
  File: 'File',
  Decode: 'Json.Decode as Decode exposing (Decoder)',
  Encode: 'Json.Encode as Encode',
  Url: 'Url',
};

/** One module in the making. Using a name is what imports its module. */
export class ElmModule {
  readonly name: string;
  /** What it uses of the support module. */
  readonly support = new Set<string>();
  readonly #prefix: string;
  readonly #used = new Set<keyof typeof IMPORTS>();
  readonly #imported = new Set<string>();
  readonly #exposed: string[] = [];
  readonly #declarations: string[] = [];

  constructor(prefix: string, name: string) {
    this.#prefix = prefix;
    this.name = name;
  }

  /** The qualified name of a member of another module. */
  use(module: keyof typeof IMPORTS, member: string): string {
    if (module === 'Types' && this.name === 'Types') return member;
    this.#used.add(module);
    if (module === 'Api') this.support.add(member);
    return IMPORTS[module].endsWith(`(${member})`) ? member : `${module}.${member}`;
  }

  /** The same, for a module of the user's. */
  useImported(module: string, member: string): string {
    this.#imported.add(module);
    return `${module}.${member}`;
  }

  /** `code` ends in a line break. */
  declare(code: string, ...exposed: readonly string[]): void {
    this.#declarations.push(code);
    this.#exposed.push(...exposed);
  }

  get isEmpty(): boolean {
    return this.#declarations.length === 0;
  }

  toFile(): OutputFile {
    const name = `${this.#prefix}.${this.name}`;
    const imports = [...this.#used].map((module) =>
      IMPORTS[module].replace('$', this.#prefix).replace(/^Api as Api$/, 'Api'),
    );
    return elmFile(
      name,
      render('module', {
        name,
        exposed: this.#exposed.sort(),
        imports: [...imports, ...this.#imported].sort(),
        declarations: this.#declarations,
      }),
    );
  }
}

export function elmFile(module: string, code: string): OutputFile {
  return {
    path: `${GENERATED_FOLDER}/${module.replaceAll('.', '/')}.elm`,
    content: `-- ${GENERATED_NOTICE}\n\n\n${code}`,
    owner: 'gen',
  };
}
