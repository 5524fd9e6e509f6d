import type { ImportedType, Type } from '@gen/core';
import type { GoFile } from '../syntax/file.ts';
import type { Catalog, Use } from './catalog.ts';
import { aliasedBy, enumBase, holdsItself, isNullable, natureOf, scalarType } from './shape.ts';

/** Spells types in one file of the generated package. */
export class TypePrinter {
  readonly catalog: Catalog;
  readonly file: GoFile;

  constructor(catalog: Catalog, file: GoFile) {
    this.catalog = catalog;
    this.file = file;
  }

  /** For a value that is always there. */
  required(type: Type, use: Use): string {
    const bare = this.bare(type, use);
    if (isNullable(type, this.catalog))
      return natureOf(type, this.catalog) === 'any' ? bare : `Nullable[${bare}]`;
    return holdsItself(type, this.catalog) ? `*${bare}` : bare;
  }

  /** For a value that may be absent, which its zero value then means. */
  optional(type: Type, use: Use): string {
    const nature = natureOf(type, this.catalog);
    if (nature === 'any' || isNullable(type, this.catalog))
      return `Nullable[${this.bare(type, use)}]`;
    return this.nilable(type, use);
  }

  /** For a value that may be absent, and is never null. */
  nilable(type: Type, use: Use): string {
    return (natureOf(type, this.catalog) === 'plain' ? '*' : '') + this.bare(type, use);
  }

  /** Without a place for null. */
  bare(type: Type, use: Use): string {
    const { catalog } = this;
    switch (type.kind) {
      case 'reference': {
        if (type.extraKeys && catalog.isObject(type)) return catalog.unnamed(type, use).name;
        const named = catalog.get(type.id);
        if (catalog.isInlined(named)) return this.bare(named.type, use);
        // Go 1.26's compiler crashes on a cycle that leads through an alias and Nullable.
        const aliased = named.recursive ? aliasedBy(named, catalog) : undefined;
        return aliased ? this.bare(aliased, use) : catalog.named(type.id, use.way).name;
      }
      case 'scalar': {
        const own = catalog.imported.formats.get(type.format ?? '');
        if (own) return this.imported(own);
        const name = scalarType(type);
        if (name === 'time.Time') this.file.use('time');
        return name;
      }
      case 'enum':
        return type.members.length > 1 ? catalog.unnamed(type, use).name : enumBase(type);
      case 'array':
        return `[]${this.element(type.item, { ...use, hint: `${use.hint}Item` })}`;
      case 'map':
        if (type.hasFreeKeys) return 'map[string]any';
        return `map[string]${this.element(type.value, { ...use, hint: `${use.hint}Value` })}`;
      case 'binary':
        return use.carriesFiles ? 'FormFile' : 'string';
      case 'any':
        return 'any';
      case 'never':
        return 'struct{}';
      default:
        return catalog.unnamed(type, use).name;
    }
  }

  /** What a slice or a map holds. */
  element(type: Type, use: Use): string {
    const name = this.required(type, use).replace(/^\*/, '');
    // Go takes []uint8 for bytes, which travel as base64.
    return this.#isByte(type) ? name.replace(/^\w+$/, 'uint16') : name;
  }

  #isByte(written: Type): boolean {
    const type = this.catalog.resolve(written);
    return type.kind === 'scalar' && scalarType(type) === 'uint8';
  }

  imported({ module, name }: ImportedType): string {
    return module === '' ? name : `${this.file.useForeign(module)}.${name}`;
  }
}
