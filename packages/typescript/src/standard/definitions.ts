import { camelCase, NameTable, type Api, type OutputFile, type Schema } from '@gen/core';
import { idOf } from '@gen/core/data';
import { checkingCollector } from '../data/checking.ts';
import { generatedFile } from '../output/files.ts';
import { Imports } from '../syntax/imports.ts';
import { packerFor } from '../syntax/packed.ts';
import { Code, Lazy, valueStatement } from '../syntax/value.ts';
import type { Catalog } from '../types/catalog.ts';

export const RUNTIME: string = './runtime/standard/standard.js';

/** A constant for each schema, which names only those that it refers to itself. */
export class Definitions {
  readonly #api: Api;
  readonly #catalog: Catalog;
  readonly #table = new NameTable();
  readonly #names = new Map<string, string>();
  readonly #pending: { constant: string; name?: string; schema: Schema }[] = [];

  constructor(api: Api, catalog: Catalog) {
    this.#api = api;
    this.#catalog = catalog;
  }

  named(id: string): string {
    const constant =
      this.#names.get(id) ?? this.#add(id, { name: id, schema: this.#api.schemas[id] as Schema });
    this.#names.set(id, constant);
    return constant;
  }

  unnamed(stem: string, schema: Schema): string {
    const { $ref, ...others } = schema;
    return $ref !== undefined && Object.keys(others).length === 0
      ? this.named(idOf($ref))
      : this.#add(stem, { schema });
  }

  /** Formatted. */
  file(): OutputFile {
    const imports = new Imports([], '../');
    const type = imports.type('Definition', RUNTIME);
    const pack = packerFor(this.#api, imports);
    const statements: string[] = [];
    for (const { constant, name, schema: written } of this.#pending) {
      const collector = checkingCollector(this.#api, this.#catalog);
      const schema = pack(collector.convert(written));
      const uses = collector.needed.map((id) => new Code(this.named(id)));
      statements.push(
        valueStatement(`export const ${constant}: ${type}`, {
          ...(name !== undefined && { name }),
          schema,
          ...(uses.length > 0 && { uses: new Lazy(uses) }),
        }),
      );
    }
    return generatedFile('schemas/definitions.ts', [String(imports), ...statements].join('\n'));
  }

  #add(stem: string, definition: { name?: string; schema: Schema }): string {
    const constant = this.#table.claim(`${camelCase(stem)}Definition`);
    this.#pending.push({ constant, ...definition });
    return constant;
  }
}
