import type { Api, NamedType, NameTable, Type, TypeMappings } from '@gen/core';
import { TypeCatalog } from '@gen/core/data';
import { ElmModule } from '../syntax/module.ts';
import { lowerName, typeTable, upperName, valueTable } from '../syntax/names.ts';

/** The way that a value travels. A `form` is a multipart request, in which a binary value is a file. */
export type Way = 'request' | 'response' | 'form';

/** A type of the `Types` module. */
export interface Declared {
  readonly name: string;
  readonly decoder: string;
  /** For a form, it gives parts. */
  readonly encoder: string;
  readonly type: Type;
  readonly way: Way;
  /** Whether it contains itself, and so can be no alias. */
  readonly isRecursive: boolean;
  /** Whether its decoder is part of a cycle. */
  readonly isInCycle: boolean;
  /** Follows the description's own text in its comment. */
  readonly remark: string;
}

/** The API's types under their Elm names. A type is declared once something asks for it. */
export class Catalog extends TypeCatalog {
  readonly module: ElmModule;
  /** The user's own types. */
  readonly imported: TypeMappings;
  readonly typeNames: NameTable = typeTable();
  readonly valueNames: NameTable = valueTable();
  /** It grows while it is walked. */
  readonly declared: Declared[] = [];
  readonly #names = new Map<string, string>();
  readonly #known = new Map<Type, Partial<Record<Way, Declared>>>();

  constructor(api: Api, prefix: string, imported: TypeMappings) {
    super(api);
    this.imported = imported;
    this.module = new ElmModule(prefix, 'Types');
    const isFree = ({ id }: NamedType): boolean => upperName(id) === id && !this.typeNames.has(id);
    const [free, others] = [api.types.filter(isFree), api.types.filter((named) => !isFree(named))];
    for (const { id } of [...free, ...others])
      this.#names.set(id, this.typeNames.claim(upperName(id), `${upperName(id)}Model`));
    for (const named of api.types.filter(
      ({ id, origin }) => origin === 'declared' && !imported.types.has(id),
    )) {
      this.named(named.id, 'response');
      this.named(named.id, 'request');
    }
  }

  named(id: string, asked: Way): Declared {
    const { type, origin, recursive, directions } = this.get(id);
    const name = this.#names.get(id) as string;
    const usual = directions === 'request' ? 'request' : 'response';
    const way = asked === 'form' ? asked : directions === 'different' ? asked : usual;
    return this.#once(type, way, () => {
      const isRecursive = recursive && way !== 'form';
      const common = { isRecursive, isInCycle: isRecursive };
      if (way === usual) return { ...common, name: this.#takeOwn(name), remark: '' };
      if (way === 'request')
        return {
          ...common,
          name: this.typeNames.claim(`${name}Input`),
          remark: `It is \`${name}\` as it is sent in a request.`,
        };
      return {
        ...common,
        name: origin === 'inline' ? this.#takeOwn(name) : this.typeNames.claim(`${name}Form`),
        remark: '',
      };
    });
  }

  /** For what needs a declaration in Elm, but has no name in the description. */
  unnamed(type: Type, way: Way, hint: string, isInCycle: boolean): Declared {
    return this.#once(type, way, () => ({
      name: this.typeNames.claim(upperName(hint)),
      isRecursive: false,
      isInCycle,
      remark: '',
    }));
  }

  readonly #inUse = new Set<string>();

  #takeOwn(name: string): string {
    const own = this.#inUse.has(name) ? this.typeNames.claim(`${name}Data`) : name;
    this.#inUse.add(name);
    return own;
  }

  #once(
    type: Type,
    way: Way,
    describe: () => Omit<Declared, 'decoder' | 'encoder' | 'type' | 'way'>,
  ): Declared {
    const ways = this.#known.get(type) ?? {};
    const known = ways[way];
    if (known) return known;
    const described = describe();
    const stem = lowerName(described.name).replace(/_$/, '');
    const declared = {
      ...described,
      type,
      way,
      decoder: this.valueNames.claim(`${stem}Decoder`),
      encoder: this.valueNames.claim(way === 'form' ? `${stem}Parts` : `encode${described.name}`),
    };
    this.#known.set(type, { ...ways, [way]: declared });
    this.declared.push(declared);
    return declared;
  }
}
