import type { Property, TupleType, Type } from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import type { Row } from '../syntax/layout.ts';
import { tagLiteral } from '../syntax/literal.ts';
import { exportedName, memberTable } from '../syntax/names.ts';
import type { Use } from './catalog.ts';
import type { TypePrinter } from './printer.ts';
import { enumBase } from './shape.ts';

/** The names that encoding/json can read from a tag. */
const FITS_JSON_TAG = /^(?!-$)[\p{L}\p{Nd}!#$%&()*+\-./:;<=>?@[\]^_{|}~]+$/u;

/** The fields of one struct, as they are gathered. */
export class Fields {
  readonly rows: Row[] = [];
  /** Whether encoding/json would misread it without methods of its own. */
  needsMethods: boolean = false;
  readonly keys: Set<string> = new Set();
  readonly types: TypePrinter;
  readonly use: Use;
  readonly #names = memberTable();

  constructor(types: TypePrinter, use: Use) {
    this.types = types;
    this.use = use;
  }

  /** Adds a field that only the runtime's tags describe. */
  add(
    wanted: string,
    typeOf: (use: Use) => string,
    tags: Record<string, string | undefined>,
    comment: string = '',
  ): void {
    const name = this.#names.claim(wanted);
    this.needsMethods = true;
    this.rows.push({ comment, cells: [name, typeOf(this.#useFor(name)), tagLiteral(tags)] });
  }

  addProperties(all: readonly Property[]): void {
    const { types, use } = this;
    const hidden = use.way === 'request' ? 'readOnly' : 'writeOnly';
    const properties = all.filter(
      ({ access, type }) => access !== hidden && types.catalog.resolve(type).kind !== 'never',
    );
    // `id` keeps its name beside `_id`, whichever comes first.
    const names = new Map<Property, string>();
    for (const isPlain of [true, false])
      for (const property of properties)
        if (/^\p{L}/u.test(property.name) === isPlain)
          names.set(property, this.#names.claim(fieldName(property.name)));
    for (const property of properties) {
      const { name: key, type, required, docs } = property;
      const name = names.get(property) as string;
      const isTaggable = FITS_JSON_TAG.test(key);
      const json = (isTaggable ? key : '') + (required ? '' : ',omitzero');
      const constant = constantOf(type, types);
      const tags = { json: json || undefined, key: isTaggable ? undefined : key, const: constant };
      const written = required
        ? types.required(type, this.#useFor(name))
        : types.optional(type, this.#useFor(name));
      this.needsMethods ||= !isTaggable;
      this.keys.add(key);
      this.rows.push({
        comment: docComment(docs, { indent: '\t' }),
        cells: [name, written, tagLiteral(tags)],
      });
    }
  }

  addOtherKeys(type: Type | undefined, remark: string): void {
    const valueOf = (use: Use): string =>
      `map[string]${type ? this.types.element(type, use) : 'any'}`;
    this.add(
      'AdditionalProperties',
      valueOf,
      { rest: '' },
      docComment({}, { remark, indent: '\t' }),
    );
  }

  addItems({ items, rest, constraints: { minItems = 0 } }: TupleType): void {
    const { types } = this;
    for (const [index, item] of items.entries()) {
      const isRequired = index < minItems;
      const typeOf = (use: Use): string =>
        isRequired ? types.required(item, use) : types.optional(item, use);
      const tags = { item: '', json: isRequired ? undefined : ',omitzero' };
      this.add(`Item${index}`, typeOf, tags, docComment(item.docs, { indent: '\t' }));
    }
    if (rest) this.add('Rest', (use) => `[]${types.element(rest, use)}`, { rest: '' });
  }

  #useFor(field: string): Use {
    return { way: this.use.way, carriesFiles: this.use.carriesFiles, hint: this.use.hint + field };
  }
}

/** A sign may be all that tells two keys apart, as in `+1` and `-1`. */
export function fieldName(key: string): string {
  const sign = /^[+-]\d/.test(key) ? (key.startsWith('+') ? 'Plus' : 'Minus') : '';
  return exportedName(sign ? `${sign} ${key}` : key);
}

/** The text of a property's only value. */
function constantOf(written: Type, { catalog }: TypePrinter): string | undefined {
  const type = catalog.resolve(written);
  if (type.kind !== 'enum' || type.members.length !== 1 || type.largeMembers || written.nullable)
    return undefined;
  const isOwn = written.kind === 'reference' && catalog.imported.types.has(written.id);
  return isOwn || enumBase(type) === 'any' ? undefined : String(type.members[0]?.value);
}
