import { setOwn, type Fields } from '../data.ts';
import { stringifyJson } from '../json.ts';
import { itemSchema, propertySchemas } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
import { highest, lowest } from './bounds.ts';

/** No value could be made. */
export const NONE: unique symbol = Symbol('none');

/** What making a container needs of the sampler. */
export interface Filler {
  /** A value that fits all of `schemas`, or `NONE`. */
  child(schemas: readonly Schema[], key: string | number): unknown;
  /** Of a list that may have any length. */
  readonly usualLength: number;
  /** Whether to add something that is not required. */
  wantsOptional(): boolean;
  isHidden(schema: Schema): boolean;
}

export function sampleArray(parts: readonly Schema[], filler: Filler): unknown {
  const contains = parts.flatMap((part) => part.contains ?? []);
  const matches = contains.length > 0 ? highest(parts, 'minContains', 1) : 0;
  const least = Math.max(matches, highest(parts, 'minItems', 0));
  const usual = Math.max(
    least,
    parts.some((part) => part.prefixItems) ? 1 : filler.usualLength,
    ...parts.map((part) => part.prefixItems?.length ?? 0),
  );
  const length = Math.min(filler.wantsOptional() ? usual : least, lowest(parts, 'maxItems'));
  const isUnique = parts.some((part) => part.uniqueItems);
  const items: unknown[] = [];
  const seen = new Set<string>();

  for (let tries = 0; items.length < length && tries < length * 10; tries++) {
    const schemas = [
      ...parts.flatMap((part) => itemSchema(part, items.length) ?? []),
      ...(items.length < matches ? contains : []),
    ];
    // Ruling out the earlier items also keeps an example from being used twice.
    const item = filler.child(
      items.length > 0 && (isUnique || items.length >= least)
        ? [...schemas, { not: { enum: [...items] } }]
        : schemas,
      items.length,
    );
    if (item === NONE) break;
    if (isUnique && seen.size === seen.add(stringifyJson(item)).size) continue;
    items.push(item);
  }
  return items.length < least ? NONE : items;
}

export function sampleObject(parts: readonly Schema[], filler: Filler): unknown {
  const required = new Set(parts.flatMap((part) => part.required ?? []));
  const names = new Set([
    ...parts.flatMap((part) => Object.keys(part.properties ?? {})),
    ...required,
  ]);
  const [least, most] = [highest(parts, 'minProperties', 0), lowest(parts, 'maxProperties')];
  const schemasOf = (name: string): Schema[] =>
    parts.flatMap((part) => propertySchemas(part, name));
  const fields: Fields = {};
  let spare = most - required.size;
  const add = (name: string): boolean => {
    const value = filler.child(schemasOf(name), name);
    if (value !== NONE) setOwn(fields, name, value);
    return value !== NONE;
  };

  for (const name of names) {
    if (schemasOf(name).some((schema) => filler.isHidden(schema))) continue;
    if (required.has(name)) {
      if (!add(name)) return NONE;
    } else if (
      spare > 0 &&
      (filler.wantsOptional() || Object.keys(fields).length < least) &&
      add(name)
    ) {
      spare--;
    }
  }
  for (const [name, others] of parts.flatMap((part) =>
    Object.entries(part.dependentRequired ?? {}),
  )) {
    if (Object.hasOwn(fields, name))
      for (const other of others) if (!Object.hasOwn(fields, other)) add(other);
  }

  const isMap =
    names.size === 0 && parts.some((part) => part.additionalProperties || part.patternProperties);
  const size = Math.min(most, Math.max(least, isMap && filler.wantsOptional() ? 1 : 0));
  const pattern = parts.flatMap((part) => Object.keys(part.patternProperties ?? {}))[0];
  const ofKeys = [
    { type: 'string', ...(pattern !== undefined && { pattern }) } as const,
    ...parts.flatMap((part) => part.propertyNames ?? []),
  ];
  for (let tries = 0; Object.keys(fields).length < size && tries < size * 10; tries++) {
    const key = filler.child([...ofKeys, { not: { enum: Object.keys(fields) } }], 'key');
    if (typeof key === 'string') add(key);
  }
  return fields;
}
