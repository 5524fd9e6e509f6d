import { setOwn } from '@gen/runtime/data';
import type { Schema } from '../../base/ir/schema.ts';
import { isFields } from '../../base/values/fields.ts';
import { readEntries, readItems, readText, readWords, reportKind } from '../fields/fields.ts';
import { spell, type Cursor } from '../parse/cursor.ts';
import { typesOf } from './inspect.ts';
import { portablePattern } from './pattern.ts';
import type { SchemaReader } from './reader.ts';
import type { OpenSchema } from './schema-set.ts';

/** Keywords with one subschema, and the word that each adds to its name. */
const SINGLE = [
  ['additionalProperties', 'Value'],
  ['unevaluatedProperties', 'Value'],
  ['propertyNames', 'Key'],
  ['unevaluatedItems', 'Item'],
  ['contains', 'Match'],
  ['contentSchema', 'Content'],
  ['not', 'Not'],
  ['if', 'If'],
  ['then', 'Then'],
  ['else', 'Else'],
] as const;

const DEPENDENCIES = ['dependencies', 'dependentRequired', 'dependentSchemas'];
const LISTS = ['allOf', 'oneOf', 'anyOf'] as const;
const RARE = new Set([
  ...SINGLE.map(([keyword]) => keyword),
  ...DEPENDENCIES,
  ...LISTS,
  'discriminator',
]);

/** Reads the keywords that hold other schemas. */
export function readApplicators(
  schema: OpenSchema,
  at: Cursor,
  label: string,
  reader: SchemaReader,
): void {
  const keys = Object.keys(at.value as object);
  const has = (keyword: string): boolean => keys.includes(keyword) && at.peek(keyword) !== null;
  if (has('required') || has('properties')) readProperties(schema, at, label, reader);
  if (has('patternProperties'))
    readPatternProperties(schema, at.get('patternProperties'), label, reader);
  if (has('items') || has('prefixItems') || (schema.enum && schema.type !== 'string'))
    readArrayItems(schema, at, label, reader);
  if (!keys.some((key) => RARE.has(key))) return;
  for (const [keyword, word] of SINGLE) {
    if (has(keyword)) schema[keyword] = reader.read(at.get(keyword), `${label} ${word}`);
  }
  for (const keyword of DEPENDENCIES) {
    if (has(keyword)) readDependencies(schema, at.get(keyword), label, reader);
  }
  for (const keyword of LISTS) {
    const members = has(keyword) ? readItems(at.get(keyword), reader.context) : [];
    if (members.length === 0) continue;
    const isChoice =
      keyword !== 'allOf' && members.filter((member) => member.peek('type') !== 'null').length > 1;
    schema[keyword] = members.map((member, index) =>
      reader.read(member, isChoice ? `${label} ${branchLabel(member, index)}` : label),
    );
  }
  if (has('discriminator')) readDiscriminator(schema, at.get('discriminator'), reader);
}

function readProperties(schema: OpenSchema, at: Cursor, label: string, reader: SchemaReader): void {
  const { context } = reader;
  const listed = at.peek('required');
  const required =
    listed === undefined || typeof listed === 'boolean'
      ? []
      : readWords(at.get('required'), context);
  const all = at.get('properties');
  if (all.exists && !isFields(all.value)) reportKind(all, 'an object', context);
  let properties: Record<string, Schema> | undefined;
  for (const name of isFields(all.value) ? Object.keys(all.value) : []) {
    const property = all.get(name);
    let read = reader.readLeaf(property, name);
    if (!read) {
      const { value } = property;
      // An extension that has strayed among the properties.
      if (!isFields(value) && typeof value !== 'boolean' && name.startsWith('x-')) continue;
      if (property.peek('required') === true && !required.includes(name)) {
        context.reporter.report(
          'misplaced-required',
          property.get('required'),
          `"${name}" is taken as required.`,
        );
        required.push(name);
      }
      read = reader.read(property, `${label} ${name}`);
    }
    setOwn((properties ??= {}), name, read);
  }
  if (required.length > 0) schema.required = required;
  if (properties) schema.properties = properties;
}

function readPatternProperties(
  schema: OpenSchema,
  at: Cursor,
  label: string,
  reader: SchemaReader,
): void {
  const entries = readEntries(at, reader.context).flatMap(
    ([written, value]): [string, Schema][] => {
      const pattern = portablePattern(written, value, reader.context.reporter);
      return pattern === undefined ? [] : [[pattern, reader.read(value, `${label} Value`)]];
    },
  );
  if (entries.length > 0) schema.patternProperties = Object.fromEntries(entries);
}

function readArrayItems(schema: OpenSchema, at: Cursor, label: string, reader: SchemaReader): void {
  // Before 2020-12, a tuple was a list in `items`, followed by `additionalItems`.
  const isOldTuple = Array.isArray(at.peek('items'));
  const prefix = readItems(at.get(isOldTuple ? 'items' : 'prefixItems'), reader.context);
  const rest = at.get(isOldTuple ? 'additionalItems' : 'items');
  if (prefix.length > 0)
    schema.prefixItems = prefix.map((item, index) =>
      reader.read(item, `${label} Item${index + 1}`),
    );
  if (rest.exists) schema.items = reader.read(rest, `${label} Item`);

  const values = schema.enum?.filter((value) => value !== null) ?? [];
  if (
    typesOf(schema)?.every((type) => type === 'array' || type === 'null') &&
    values.length > 0 &&
    !values.some(Array.isArray)
  ) {
    reader.context.reporter.report(
      'enum-mismatch',
      at.get('enum'),
      'These values are taken as those of the items.',
    );
    const listed = reader.set.derive({ enum: values }, schema, { label: `${label} Item` });
    schema.items = schema.items?.enum
      ? schema.items
      : schema.items
        ? reader.set.derive({ allOf: [schema.items, listed] }, listed)
        : listed;
    delete schema.enum;
  }
}

function readDependencies(
  schema: OpenSchema,
  at: Cursor,
  label: string,
  reader: SchemaReader,
): void {
  for (const [name, dependency] of readEntries(at, reader.context)) {
    if (Array.isArray(dependency.value)) {
      schema.dependentRequired = {
        ...schema.dependentRequired,
        [name]: readWords(dependency, reader.context),
      };
    } else {
      schema.dependentSchemas = {
        ...schema.dependentSchemas,
        [name]: reader.read(dependency, `${label} With ${name}`),
      };
    }
  }
}

/** What sets an inline member of a union apart: its title, its tag, or its only property. */
function branchLabel(member: Cursor, index: number): string {
  const title = member.peek('title');
  if (typeof title === 'string' && title.length <= 40) return title;
  const properties = member.get('properties').entries();
  for (const [, property] of properties) {
    const values = property.peek('enum');
    const tag =
      Array.isArray(values) && values.length === 1
        ? (values[0] as unknown)
        : property.peek('const');
    if (typeof tag === 'string') return tag;
  }
  return properties.length === 1 ? (properties[0]?.[0] as string) : `Variant${index + 1}`;
}

function readDiscriminator(schema: OpenSchema, at: Cursor, reader: SchemaReader): void {
  const { context } = reader;
  const property = typeof at.value === 'string' ? at.value : readText(at, 'propertyName', context);
  if (property === undefined) {
    context.reporter.report(
      'unusable-discriminator',
      at,
      'This discriminator names no property, so it is ignored.',
    );
    return;
  }
  const targetOf = (entry: Cursor): Schema | undefined => {
    const text = spell(entry.peek('$ref') ?? entry.value);
    const component = context.root.get('components').get('schemas').get(text);
    const target = component.exists
      ? component
      : (context.resolver.find(text, entry) ??
        context.resolver.find(`#/components/schemas/${text}`, entry));
    if (!target) {
      context.reporter.report(
        'unusable-discriminator',
        entry,
        `"${text}" points to nothing, so this mapping is ignored.`,
      );
      return undefined;
    }
    const user = reader.set.derive({}, schema);
    reader.link(user, target);
    return user;
  };
  const mapping = readEntries(at.get('mapping'), context).flatMap(([value, entry]) => {
    const target = targetOf(entry);
    return target ? [[value, target] as const] : [];
  });
  const fallback = at.get('defaultMapping').exists ? targetOf(at.get('defaultMapping')) : undefined;
  reader.discriminators.set(schema, { property, mapping, fallback });
}
