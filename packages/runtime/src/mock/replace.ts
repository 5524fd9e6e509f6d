import { isFields, setOwn, type Fields } from '../data.ts';
import { itemSchema, propertySchemas } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
import type { Validator } from '../schema/validator.ts';

/** Values by the name of a property, such as `name`, or by the end of its path, such as `owner.name`. */
export type Replacements = Readonly<Record<string, unknown>>;

/** Puts replacements into values, at any depth, wherever the schema allows them. */
export class Replacer {
  /** The keys that have met a property, and whether their value has fitted one. */
  readonly outcomes = new Map<string, boolean>();
  readonly #validator: Validator;
  /** The most specific first. */
  readonly #entries: readonly (readonly [string, unknown])[];

  constructor(validator: Validator, replacements: Replacements) {
    this.#validator = validator;
    this.#entries = Object.entries(replacements).sort(([a], [b]) => b.length - a.length);
  }

  /** `path` is the names on the way to the value, each after a dot. */
  apply(schemas: readonly Schema[], value: unknown, path: string): unknown {
    if (this.#entries.length === 0) return value;
    const { graph, checkOf, direction } = this.#validator;
    const fits = (candidate: unknown): boolean =>
      schemas.every((schema) => checkOf(schema)(candidate));
    for (const [key, replacement] of this.#entries.filter(([one]) => path.endsWith(`.${one}`))) {
      const isFit = fits(replacement);
      this.outcomes.set(key, isFit || this.outcomes.get(key) === true);
      if (isFit) return replacement;
    }

    const parts = this.#partsFor(schemas, value);
    if (Array.isArray(value))
      return this.#ifValid(
        fits,
        value,
        value.map((item, index) =>
          this.#within(
            parts.flatMap((part) => itemSchema(part, index) ?? []),
            item,
            path,
          ),
        ),
      );
    if (!isFields(value) || value instanceof Blob) return value;
    let fields: Fields = value;
    for (const name of new Set([
      ...Object.keys(value),
      ...parts.flatMap((part) => Object.keys(part.properties ?? {})),
    ])) {
      const ofName = parts.flatMap((part) => propertySchemas(part, name));
      if (ofName.some((schema) => graph.isHidden(schema, direction))) continue;
      const before = Object.hasOwn(value, name) ? value[name] : undefined;
      const after = this.apply(ofName, before, `${path}.${name}`);
      if (after === before) continue;
      const changed = { ...fields };
      setOwn(changed, name, after);
      fields = this.#ifValid(fits, fields, changed);
    }
    return fields;
  }

  /** An item has the path of its list, but a replacement for the list is not one for the item. */
  #within(schemas: readonly Schema[], item: unknown, path: string): unknown {
    return typeof item === 'object' ? this.apply(schemas, item, path) : item;
  }

  /** A value that fits its own schema may still break the one around it, as a union's tag does. */
  #ifValid<Value>(fits: (value: unknown) => boolean, before: Value, after: Value): Value {
    return fits(after) ? after : before;
  }

  #partsFor(schemas: readonly Schema[], value: unknown): Schema[] {
    const { graph, checkOf } = this.#validator;
    const parts = new Set(schemas.flatMap(graph.conjuncts));
    for (const { discriminator, oneOf, anyOf } of parts) {
      const branch =
        (discriminator && graph.select(discriminator, value)) ??
        (oneOf ?? anyOf)?.find((one) => checkOf(one)(value));
      for (const part of branch ? graph.conjuncts(branch) : []) parts.add(part);
    }
    return [...parts];
  }
}
