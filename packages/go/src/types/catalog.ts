import type { Api, NamedType, NameTable, Type, TypeMappings } from '@gen/core';
import { TypeCatalog } from '@gen/core/data';
import { exportedName } from '../syntax/names.ts';

/** The way that a value travels: a request lacks what is `readOnly`, and a response what is `writeOnly`. */
export type Way = 'request' | 'response';

/** Where a type is used. */
export interface Use {
  readonly way: Way;
  /** Whether a binary value is a file here, and not a string. */
  readonly carriesFiles: boolean;
  /** The name for a type that needs one in Go, and has none in the description. */
  readonly hint: string;
}

/** A type of `models.go`. */
export interface Declared extends Use {
  readonly name: string;
  /** In the IR, where it has a name there. */
  readonly id?: string;
  readonly type: Type;
  /** Follows the description's own text in its comment. */
  readonly remark?: string;
}

/** The API's types under their Go names. An `Input` twin, and one that the author did not name, is declared once something asks for it. */
export class Catalog extends TypeCatalog {
  readonly names: NameTable;
  /** The user's own types. */
  readonly imported: TypeMappings;
  /** It grows while it is walked. */
  readonly declared: Declared[] = [];
  readonly #schemas: Api['schemas'];
  readonly #nameOf = new Map<string, string>();
  readonly #known = {
    request: new Map<Type | string, Declared>(),
    response: new Map<Type | string, Declared>(),
  };

  constructor(api: Api, names: NameTable, imported: TypeMappings) {
    super(api);
    this.names = names;
    this.imported = imported;
    this.#schemas = api.schemas;
    const own = api.types.filter((named) => !this.isInlined(named));
    const chosen = own.filter(({ origin }) => origin === 'declared');
    for (const { id } of chosen) if (exportedName(id) === id && !names.has(id)) this.#claim(id);
    for (const { id } of [...chosen, ...own]) if (!this.#nameOf.has(id)) this.#claim(id);
    for (const { id } of chosen) this.named(id, 'response');
  }

  #claim(id: string): void {
    this.#nameOf.set(id, this.names.claim(exportedName(id), `${exportedName(id)}Model`));
  }

  /** Whether a type is spelled out where it is used. What a binary value is depends on that place. */
  isInlined({ id, origin, recursive, type }: NamedType): boolean {
    if (this.imported.types.has(id)) return false;
    if (this.resolve(type).kind === 'binary') return true;
    return (
      origin === 'inline' &&
      !recursive &&
      ['scalar', 'array', 'map', 'any', 'never', 'reference'].includes(type.kind)
    );
  }

  /** The name of a type's validation schema, or nothing. */
  schemaOf(type: Type): string {
    return type.kind === 'reference' && Object.hasOwn(this.#schemas, type.id) ? type.id : '';
  }

  named(id: string, asked: Way): Declared {
    const { type, directions } = this.get(id);
    const usual = directions === 'request' ? 'request' : 'response';
    const way = directions === 'different' && !this.imported.types.has(id) ? asked : usual;
    return this.#once(id, way, () => {
      const own = this.#nameOf.get(id) as string;
      const common = { id, type, carriesFiles: this.carriers(id).file };
      if (way === usual) return { ...common, name: own };
      const remark = `is [${own}] as it is sent in a request.`;
      return { ...common, name: this.names.claim(`${own}Input`), remark };
    });
  }

  /** For what needs a declaration in Go, but has no name in the description. */
  unnamed(type: Type, { way, carriesFiles, hint }: Use): Declared {
    return this.#once(type, way, () => ({
      type,
      name: this.names.claim(hint, `${hint}Value`),
      carriesFiles,
    }));
  }

  #once(key: Type | string, way: Way, describe: () => Omit<Declared, 'way' | 'hint'>): Declared {
    let declared = this.#known[way].get(key);
    if (!declared) {
      const described = describe();
      declared = { ...described, way, hint: described.name };
      this.#known[way].set(key, declared);
      this.declared.push(declared);
    }
    return declared;
  }
}
