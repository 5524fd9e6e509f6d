import type { Api } from '../../base/ir/api.ts';
import type { NamedType, ObjectType, Property, Type } from '../../base/ir/type.ts';
import { reachableTypes, valuesOf } from '../../base/ir/walk.ts';

/** What holds for an API's named types in any language. A target extends it with its own names. */
export class TypeCatalog {
  readonly #api: Api;
  readonly #types: ReadonlyMap<string, NamedType>;
  #usage: { inUploads: ReadonlySet<string>; inText: ReadonlySet<string> } | undefined;

  constructor(api: Api) {
    this.#api = api;
    this.#types = new Map(api.types.map((named) => [named.id, named]));
  }

  has(id: string): boolean {
    return this.#types.has(id);
  }

  get(id: string): NamedType {
    return this.#types.get(id) as NamedType;
  }

  /** What a type is, once references are followed. */
  resolve(type: Type): Exclude<Type, { kind: 'reference' }> {
    while (type.kind === 'reference') type = this.get(type.id).type;
    return type;
  }

  /** The objects that a type is, or is a union or an intersection of. */
  objectsIn(written: Type, seen: Set<Type> = new Set()): ObjectType[] {
    const type = this.resolve(written);
    if (seen.size === seen.add(type).size) return [];
    if (type.kind === 'object') return [type];
    return type.kind === 'union' || type.kind === 'intersection'
      ? type.members.flatMap((member) => this.objectsIn(member, seen))
      : [];
  }

  /** Whether every value of a type but null is an object. */
  isObject(written: Type): boolean {
    const type = this.resolve(written);
    return type.kind === 'union' || type.kind === 'intersection'
      ? type.members.every((member) => this.isObject(member))
      : type.kind === 'object' || type.kind === 'map';
  }

  /** The properties of an object, or of the objects that a union or an intersection is made of. */
  propertiesOf(written: Type): Property[] {
    const type = this.resolve(written);
    if (type.kind === 'object') return [...type.properties];
    return type.kind === 'union' || type.kind === 'intersection'
      ? type.members.flatMap((member) => this.propertiesOf(member))
      : [];
  }

  /** Whether a field of a form is a file, a list of them, or neither. */
  filesIn(written: Type): 'one' | 'list' | undefined {
    const type = this.resolve(written);
    if (type.kind === 'array') return this.filesIn(type.item) && 'list';
    if (type.kind === 'union')
      return type.members.map((member) => this.filesIn(member)).find(Boolean);
    return type.kind === 'binary' ? 'one' : undefined;
  }

  hasFiles(type: Type): boolean {
    return this.propertiesOf(type).some((property) => this.filesIn(property.type));
  }

  /** Only multipart can carry a file. Anywhere else, a binary value arrives as a string. */
  carriers(id: string): { file: boolean; text: boolean } {
    this.#usage ??= {
      inUploads: typesInValues(this.#api, true),
      inText: typesInValues(this.#api, false),
    };
    const text = this.#usage.inText.has(id);
    return { file: this.#usage.inUploads.has(id) || !text, text };
  }
}

function typesInValues(api: Api, inUploads: boolean): Set<string> {
  const values = [...api.operations, ...api.webhooks].flatMap((operation) =>
    Object.values(valuesOf(operation)).flat(),
  );
  const chosen = values.filter(
    (value) => ('kind' in value && value.kind === 'multipart') === inUploads,
  );
  return reachableTypes(
    api,
    chosen.map(({ type }) => type),
  );
}
