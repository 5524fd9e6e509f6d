import { getOwn, isFields, memoize, setOwn, type Fields } from '../data.ts';
import { itemSchema, nonNullBranch, propertySchemas } from './graph.ts';
import type { Schema } from './schema.ts';
import type { Validator } from './validator.ts';

/**
 * Removes the properties that do not travel in the validator's direction, at any depth, and can
 * fill in defaults. It copies what it changes, so a handler's own objects stay as they are.
 */
export class Shaper {
  readonly #validator: Validator;
  readonly #fillsDefaults: boolean;
  /** For union branches, where no default is filled in. */
  readonly #withoutDefaults: Shaper;
  readonly #filling = new Set<Schema>();
  readonly #affected = new Map<Schema, boolean>();

  constructor(validator: Validator, { defaults }: { defaults: boolean }) {
    this.#validator = validator;
    this.#fillsDefaults = defaults;
    this.#withoutDefaults = defaults ? new Shaper(validator, { defaults: false }) : this;
  }

  shape(schema: Schema, value: unknown): unknown {
    if (typeof value !== 'object' || value === null || !this.#affects(schema)) return value;
    // What `JSON.stringify` would see: entities often keep their data behind `toJSON`.
    const { toJSON } = value as { toJSON?: unknown };
    let result: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
    const original = result;
    for (const part of this.#validator.graph.conjuncts(schema)) {
      result = this.#shapeBranches(part, original, result);
      if (Array.isArray(result)) result = this.#shapeItems(part, result);
      else if (isFields(result) && !(result instanceof Blob))
        result = this.#shapeFields(part, result);
    }
    return result;
  }

  #shapeItems(schema: Schema, items: readonly unknown[]): readonly unknown[] {
    if (!schema.items && !schema.prefixItems) return items;
    return items.map((item, index) => {
      const ofItem = itemSchema(schema, index);
      return ofItem ? this.shape(ofItem, item) : item;
    });
  }

  #shapeFields(schema: Schema, fields: Fields): Fields {
    const rest = schema.unevaluatedProperties;
    if (!schema.properties && !schema.additionalProperties && !schema.patternProperties && !rest)
      return fields;
    const { hidden, defaults } = this.#planOf(schema);
    const result: Fields = {};
    for (const key of Object.keys(fields)) {
      if (hidden.has(key)) continue;
      const schemas = propertySchemas(schema, key);
      setOwn(
        result,
        key,
        (schemas.length === 0 && rest ? [rest] : schemas).reduce(
          (child, ofKey) => this.shape(ofKey, child),
          fields[key],
        ),
      );
    }
    // A default that is of this very schema would get the same default, without end.
    if (defaults.length === 0 || this.#filling.has(schema)) return result;
    this.#filling.add(schema);
    for (const [key, property, fallback] of defaults) {
      if (!Object.hasOwn(result, key)) setOwn(result, key, this.shape(property, copyOf(fallback)));
    }
    this.#filling.delete(schema);
    return result;
  }

  /** `original` chooses the branches, since an earlier step may have removed what tells them apart. */
  #shapeBranches(schema: Schema, original: unknown, value: unknown): unknown {
    const { graph, checkOf } = this.#validator;
    const selected = schema.discriminator && graph.select(schema.discriminator, original);
    if (selected) return this.shape(selected, value);
    const applying: Schema[] = [];
    for (const branches of [schema.oneOf, schema.anyOf]) {
      if (!branches || (branches === (schema.oneOf ?? schema.anyOf) && nonNullBranch(schema)))
        continue;
      // A response need not be valid, and then no secret of any branch may leave.
      const matching = branches.filter((branch) => checkOf(branch)(original));
      applying.push(...(matching.length > 0 ? matching : branches));
    }
    const consequence = schema.if && (checkOf(schema.if)(original) ? schema.then : schema.else);
    if (consequence) applying.push(consequence);
    for (const [key, dependent] of Object.entries(schema.dependentSchemas ?? {})) {
      if (isFields(original) && getOwn(original, key) !== undefined) applying.push(dependent);
    }
    return applying.reduce((result, branch) => this.#withoutDefaults.shape(branch, result), value);
  }

  readonly #planOf = memoize((schema: Schema) => {
    const { graph, direction } = this.#validator;
    const properties = Object.entries(schema.properties ?? {});
    const hidden = new Set(
      properties.filter(([, property]) => graph.isHidden(property, direction)).map(([key]) => key),
    );
    const defaults = (this.#fillsDefaults ? properties : [])
      .map(([key, property]) => [key, property, graph.defaultOf(property)] as const)
      .filter(([key, , fallback]) => fallback !== undefined && !hidden.has(key));
    return { hidden, defaults };
  });

  /** Whether there is anything to do at any depth. For most schemas there is not. */
  #affects(root: Schema): boolean {
    const known = this.#affected.get(root);
    if (known !== undefined) return known;
    const found = new Set([root]);
    for (const schema of found) {
      const verdict = this.#affected.get(schema);
      if (verdict === false) continue;
      const { hidden, defaults } = this.#planOf(schema);
      if (verdict || hidden.size + defaults.length > 0) {
        this.#affected.set(root, true);
        return true;
      }
      if (schema.$ref !== undefined) found.add(this.#validator.graph.named(schema.$ref));
      for (const child of subschemasOf(schema)) if (child) found.add(child);
    }
    for (const schema of found) this.#affected.set(schema, false);
    return false;
  }
}

/** Each request gets its own copy of a default, which its handler may change. */
export function copyOf(value: unknown): unknown {
  return typeof value === 'object' ? structuredClone(value) : value;
}

function subschemasOf(schema: Schema): (Schema | false | undefined)[] {
  const lists = [schema.allOf, schema.oneOf, schema.anyOf, schema.prefixItems];
  const maps = [schema.properties, schema.patternProperties, schema.dependentSchemas];
  const singles = [
    schema.additionalProperties,
    schema.unevaluatedProperties,
    schema.items,
    schema.then,
    schema.else,
  ];
  return [
    ...lists.flatMap((list) => list ?? []),
    ...maps.flatMap((map) => Object.values(map ?? {})),
    ...singles,
  ];
}
