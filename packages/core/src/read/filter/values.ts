import { isFields, type Fields } from '../../base/values/fields.ts';
import type { Cursor } from '../parse/cursor.ts';
import { closure, consequencesOf, type Relations } from './relations.ts';

/** The names of the properties that are left out, by the value of their schema. */
export type Removed = ReadonlyMap<unknown, Set<string>>;

/** Takes left-out properties out of values, such as examples, at any depth. */
export class Scrubber {
  readonly #removed: Removed;
  readonly #relations: Relations;

  constructor(removed: Removed, relations: Relations) {
    this.#removed = removed;
    this.#relations = relations;
  }

  /** A copy. Nothing, for a text that names such a property and can't be taken apart. */
  scrub(value: unknown, schemas: readonly Cursor[]): unknown {
    return this.#scrub(value, schemas, schemas);
  }

  /** Whether a property that this path of keys passes through is left out. */
  hides(keys: readonly string[], schemas: readonly Cursor[]): boolean {
    const [key, ...rest] = keys;
    if (key === undefined) return false;
    const parts = closure(schemas, this.#relations.inPlace);
    return (
      this.#isGone(key, parts) ||
      this.hides(rest, parts.flatMap(/^\d+$/.test(key) ? itemSchemas : propertySchemas(key)))
    );
  }

  /** Whether a value of these schemas has no left-out property, whatever it holds. */
  isUnaffected(schemas: readonly Cursor[]): boolean {
    return this.#namesWithin(schemas).length === 0;
  }

  /** `likely` are the schemas that the value seems to be of, and `possible` all that it may be of. */
  #scrub(value: unknown, likely: readonly Cursor[], possible: readonly Cursor[]): unknown {
    if (possible.length === 0) return value;
    if (typeof value === 'string') return this.#scrubText(value, possible);
    if (typeof value !== 'object' || value === null) return value;
    const seeming = closure(likely, (part) => this.#fitting(part, isFields(value) ? value : {}));
    const all = closure(possible, this.#relations.inPlace);
    const inner = (child: unknown, step: (part: Cursor) => Cursor[]): unknown =>
      this.#scrub(child, seeming.flatMap(step), all.flatMap(step));
    if (Array.isArray(value)) {
      // Authors give a list of examples where one belongs, and a stream's example is a list of items.
      const step = all.flatMap(itemSchemas).length > 0 ? itemSchemas : (part: Cursor) => [part];
      return value.map((item) => inner(item, step)).filter((item) => item !== undefined);
    }
    const isShown = (key: string): boolean =>
      !this.#isGone(key, all) ||
      (!this.#isGone(key, seeming) &&
        seeming.some((part) => part.get('properties').get(key).exists));
    return Object.fromEntries(
      Object.entries(value)
        .filter(([key]) => isShown(key))
        .map(([key, child]) => [key, inner(child, propertySchemas(key))])
        .filter(([, child]) => child !== undefined),
    ) as Fields;
  }

  /** An example may be written as it travels: as JSON, XML, a form or a table. */
  #scrubText(text: string, schemas: readonly Cursor[]): string | undefined {
    const isNamed = (name: string): boolean =>
      text.includes(name) || text.includes(new URLSearchParams({ [name]: '' }).toString());
    if (!/[{<=:,;|%\t\n]/.test(text) || !this.#namesWithin(schemas).some(isNamed)) return text;
    try {
      const inner = schemas.flatMap((schema) => [schema, schema.get('contentSchema')]);
      const value: unknown = JSON.parse(text);
      return typeof value === 'object' ? JSON.stringify(this.scrub(value, inner)) : text;
    } catch {
      return undefined;
    }
  }

  #namesWithin(schemas: readonly Cursor[]): string[] {
    return closure(schemas, this.#relations.within).flatMap(({ value }) => [
      ...(this.#removed.get(value) ?? []),
    ]);
  }

  #isGone(key: string, parts: readonly Cursor[]): boolean {
    return parts.some(({ value }) => this.#removed.get(value)?.has(key));
  }

  #fitting(schema: Cursor, value: Fields): Cursor[] {
    const { bases, members } = this.#relations;
    const selected = this.#relations.selected(schema, value);
    const fits = (member: Cursor): boolean =>
      closure([member], bases).every((part) => mayFit(part, value));
    return [
      ...bases(schema),
      ...consequencesOf(schema),
      ...(selected ? [selected] : members(schema).filter(fits)),
    ];
  }
}

/** A rough check, by what usually tells the members of a union apart. */
function mayFit(schema: Cursor, value: Fields): boolean {
  const allows = ([name, property]: [string, Cursor]): boolean => {
    const listed = property.get('const').exists ? [property.peek('const')] : property.peek('enum');
    return !Array.isArray(listed) || !Object.hasOwn(value, name) || listed.includes(value[name]);
  };
  return (
    schema
      .get('required')
      .items()
      .every((name) => Object.hasOwn(value, String(name.value))) &&
    schema.get('properties').entries().every(allows)
  );
}

function itemSchemas(schema: Cursor): Cursor[] {
  return ['items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains']
    .map((keyword) => schema.get(keyword))
    .flatMap((at) => (Array.isArray(at.value) ? at.items() : at.exists ? at : []));
}

/** No pattern is run: a key that the schema does not name may be of any of them. */
function propertySchemas(key: string): (schema: Cursor) => Cursor[] {
  return (schema) => {
    const named = schema.get('properties').get(key);
    if (named.exists) return [named];
    return [
      ...schema
        .get('patternProperties')
        .entries()
        .map(([, at]) => at),
      schema.get('additionalProperties'),
      schema.get('unevaluatedProperties'),
    ].filter(({ exists }) => exists);
  };
}
