import { isFields, type Fields } from '@gen/runtime/data';
import type { Dice } from './dice.ts';

const SINGLE = /^(schema|items|additionalProperties|unevaluated\w+|contains|not|if|then|else)$/;
const MANY =
  /^(schemas|definitions|\$defs|properties|patternProperties|dependentSchemas|prefixItems|(all|any|one)Of)$/;
const DATA = /^(examples?|default|enum|const|discriminator)$/;

const LEAVES: readonly Fields[] = [
  { type: 'string' },
  { type: 'integer' },
  { type: 'number', minimum: 1 },
  { type: 'boolean' },
  { type: 'string', enum: ['a', 'b'] },
  { type: 'string', maxLength: 2 },
  { type: 'object' },
  {},
];

/** Every schema of a document, as the objects that they are. */
export function schemasIn(document: unknown): Fields[] {
  const found = new Set<Fields>();
  const visit = (value: unknown, role: 'schema' | 'schemas' | 'other'): void => {
    if (typeof value !== 'object' || value === null) return;
    if (role === 'schema' && isFields(value)) found.add(value);
    for (const [key, child] of Object.entries(value)) {
      if (role === 'schemas') visit(child, 'schema');
      else if (role === 'other' || !DATA.test(key))
        visit(child, SINGLE.test(key) ? 'schema' : MANY.test(key) ? 'schemas' : 'other');
    }
  };
  visit(document, 'other');
  return [...found];
}

/** Changes what a schema allows, in place, in a way that may or may not matter. */
export function editSchema(schema: Fields, dice: Dice): void {
  const properties = isFields(schema['properties']) ? schema['properties'] : {};
  const names = Object.keys(properties);
  const name = (): string => (names.length > 0 ? dice.pick(names) : 'a');
  const leaf = (): Fields => ({ ...dice.pick(LEAVES) });
  const count = (): number => dice.integer(0, 3);
  const add = (keywords: () => Fields) => () => void Object.assign(schema, keywords());
  const lists = Object.values(schema).filter((value) => Array.isArray(value) && value.length > 1);
  const choice = ['anyOf', 'oneOf'].find((keyword) => Array.isArray(schema[keyword]));
  const is = (type: string): boolean => [schema['type']].flat().includes(type);
  // A schema with properties or items is taken to be for objects or arrays, with or without its type.
  const removable = Object.keys(schema).filter(
    (key) => key !== 'type' || !(is('object') || is('array')),
  );

  const ofAny = [
    () => void Reflect.deleteProperty(schema, dice.pick([...removable, 'format'])),
    add(() => ({ not: leaf() })),
    add(leaf),
    () => {
      const inner = { ...schema };
      for (const key of Object.keys(schema)) Reflect.deleteProperty(schema, key);
      schema[dice.pick(['anyOf', 'oneOf', 'allOf'])] = dice.some([inner, leaf()], 2, 2);
    },
    ...lists.map((list) => () => void (list as unknown[]).splice(count() % 2, 1)),
  ];
  const ofChoices = [
    () => void (schema[choice as string] as unknown[]).push(leaf()),
    () => {
      schema[choice === 'anyOf' ? 'oneOf' : 'anyOf'] = schema[choice as string];
      Reflect.deleteProperty(schema, choice as string);
    },
  ];
  const ofObjects = [
    add(() => ({ required: [...new Set([...((schema['required'] ?? []) as string[]), name()])] })),
    add(() => ({ properties: { ...properties, added: leaf() } })),
    () => void Reflect.deleteProperty(properties, name()),
    add(() => ({
      [dice.pick(['additionalProperties', 'unevaluatedProperties'])]: dice.pick([false, leaf()]),
    })),
    add(() => ({ patternProperties: { [dice.pick(['^ext-', 'a', '^.{1,4}$'])]: leaf() } })),
    add(() => ({ propertyNames: dice.pick([{ maxLength: 4 }, { pattern: '^[a-z]+$' }]) })),
    add(() => ({ [dice.pick(['minProperties', 'maxProperties'])]: count() })),
    add(() => ({ dependentRequired: { [name()]: [name()] } })),
    add(() => ({ dependentSchemas: { [name()]: { properties: { [name()]: leaf() } } } })),
    add(() => ({
      if: { required: [name()] },
      [dice.pick(['then', 'else'])]: { required: [name()] },
    })),
    add(() => ({ not: { required: [name()] } })),
    add(() => ({
      [dice.pick(['anyOf', 'oneOf'])]: [{ required: [name()] }, { required: [name()] }],
    })),
    () => {
      const property = properties[name()];
      if (isFields(property)) property[dice.pick(['readOnly', 'writeOnly'])] = true;
    },
  ];
  const ofArrays = [
    add(() => ({ [dice.pick(['minItems', 'maxItems', 'minContains', 'maxContains'])]: count() })),
    add(() => ({ [dice.pick(['contains', 'unevaluatedItems', 'items'])]: leaf() })),
    add(() => ({ prefixItems: [leaf()] })),
    add(() => ({ uniqueItems: true })),
  ];
  const ofStrings = [
    add(() => ({ [dice.pick(['minLength', 'maxLength'])]: dice.integer(0, 12) })),
    add(() => ({ pattern: dice.pick(['^[a-z]+$', '^[a-z\\d]*$', 'a', '^.{2}']) })),
    add(() => ({ format: dice.pick(['uuid', 'date', 'email', 'password']) })),
    add(() => ({ enum: [...((schema['enum'] ?? []) as unknown[]), 'added'] })),
  ];
  const ofNumbers = [
    add(() => ({ [dice.pick(['minimum', 'maximum'])]: dice.pick([0, 1, 10, 1000]) })),
    add(() => ({ multipleOf: dice.pick([0.5, 2, 3]) })),
    add(() => ({ type: is('integer') ? 'number' : 'integer' })),
  ];
  dice.oneOf(
    ...ofAny,
    ...(choice ? ofChoices : []),
    ...(is('object') || names.length > 0 ? ofObjects : []),
    ...(is('array') ? ofArrays : []),
    ...(is('string') ? ofStrings : []),
    ...(is('integer') || is('number') ? ofNumbers : []),
  );
}
