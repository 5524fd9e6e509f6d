import { childTypes, NameTable, type Api, type NamedType, type Type } from '@gen/core';
import { TypeCatalog } from '@gen/core/data';
import { className, modelTable, moduleStem } from '../syntax/names.ts';

/** The way that a value travels: a request lacks what is `readOnly`, and a response what is `writeOnly`. */
export type Way = 'request' | 'response';

/** Where a type is used. */
export interface Use {
  readonly way: Way;
  /** What a binary value is here. Only multipart carries files. */
  readonly carriers: { readonly file: boolean; readonly text: boolean };
  /** The module that a type without one of its own joins. */
  readonly module?: string;
}

export type Tag = string | number | boolean;

/** A name of the package `models`. */
export interface Declared extends Use {
  readonly name: string;
  readonly module: string;
  readonly type: Type;
  /** Follows the description's own text in its docstring. */
  readonly remark?: string;
  /** The values that discriminators know it by, for each of their properties. */
  readonly tags?: ReadonlyMap<string, readonly Tag[]> | undefined;
}

/** A longer list of values gets a name, although the author gave it none. */
const MOST_VALUES_IN_PLACE = 20;

/** The API's types under their Python names. An `Input` twin, and one that the author did not name, is declared once something asks for it. */
export class Catalog extends TypeCatalog {
  readonly names: NameTable = modelTable();
  /** It grows while it is walked. */
  readonly declared: Declared[] = [];
  readonly #modules = new NameTable();
  readonly #nameOf = new Map<string, string>();
  readonly #known = new Map<string, Declared>();
  readonly #tags = new Map<string, Map<string, Tag[]>>();

  constructor(api: Api) {
    super(api);
    for (const { type } of api.types) this.#gatherTags(type);
    const own = api.types.filter((named) => !this.isInlined(named));
    const chosen = own.filter(({ origin }) => origin === 'declared');
    for (const { id } of chosen) if (className(id) === id && !this.names.has(id)) this.#name(id);
    for (const { id } of [...chosen, ...own]) this.#name(id);
    for (const { id } of chosen) this.named(id, { way: 'response' });
  }

  /** Whether a type is spelled out where it is used. What a binary value is depends on that place. */
  isInlined({ origin, recursive, type }: NamedType): boolean {
    if (this.resolve(type).kind === 'binary') return true;
    if (origin === 'declared' || type.kind === 'object' || type.kind === 'intersection')
      return false;
    if (type.kind === 'union' && (type.discriminator ?? type.byParent)) return false;
    return type.kind === 'enum' ? type.members.length <= MOST_VALUES_IN_PLACE : !recursive;
  }

  named(id: string, use: Pick<Use, 'way' | 'module'>): Declared {
    const { type, directions, origin } = this.get(id);
    const usual = directions === 'request' ? 'request' : 'response';
    const way = directions === 'different' ? use.way : usual;
    const known = this.#known.get(`${way} ${id}`);
    if (known) return known;
    const own = this.#name(id);
    const name = way === usual ? own : this.names.claim(`${own}Input`);
    const declared = this.#declare({
      name,
      type,
      way,
      carriers: this.carriers(id),
      tags: this.#tags.get(id),
      module: (origin === 'inline' && use.module) || this.#newModule(name),
      ...(way !== usual && { remark: `This is \`${own}\` as it is sent in a request.` }),
    });
    this.#known.set(`${way} ${id}`, declared);
    return declared;
  }

  /** For what needs a class in Python, but is no type of the description. */
  unnamed(wanted: string, type: Type, use: Use, tags?: Declared['tags']): Declared {
    const name = this.names.claim(className(wanted));
    const { way, carriers, module = this.#newModule(name) } = use;
    return this.#declare({ name, type, way, carriers, module, tags });
  }

  #gatherTags(type: Type): void {
    for (const child of childTypes(type)) this.#gatherTags(child);
    if (type.kind !== 'union') return;
    const { members, discriminator } = type.byParent ?? type;
    if (!discriminator) return;
    const { property, cases } = discriminator;
    for (const [index, { values, fallback }] of cases.entries()) {
      const member = members[index];
      if (member?.kind !== 'reference' || fallback) continue;
      const tags = this.#tags.get(member.id) ?? new Map<string, Tag[]>();
      this.#tags.set(member.id, tags.set(property, [...(tags.get(property) ?? []), ...values]));
    }
  }

  #declare(declared: Declared): Declared {
    this.declared.push(declared);
    return declared;
  }

  #name(id: string): string {
    const name = this.#nameOf.get(id) ?? this.names.claim(className(id), `${className(id)}Model`);
    this.#nameOf.set(id, name);
    return name;
  }

  #newModule(name: string): string {
    return this.#modules.claim(`_${moduleStem(name, 'model')}`);
  }
}
