import { setOwn, type Fields } from '@gen/runtime/data';
import type { Draft, Made } from './draft.ts';
import { makeSchema } from './schemas.ts';
import { INHERITED_NAMES, PROPERTY_NAMES } from './words.ts';

export interface MadeObject extends Made {
  readonly value: Fields;
  readonly keys: readonly string[];
}

/** An object that allows other properties, and has none of the names that are `taken`. */
export function makeOpenObject(
  draft: Draft,
  depth: number,
  taken: readonly string[] = [],
): MadeObject {
  const { dice } = draft;
  const keys = dice
    .some([...PROPERTY_NAMES, ...INHERITED_NAMES], 1, 3)
    .filter((name) => !taken.includes(name));
  if (keys.length === 0) keys.push(`own${taken.length}`);
  const [properties, value, required]: [Fields, Fields, string[]] = [{}, {}, []];
  for (const name of keys) {
    const isInherited = INHERITED_NAMES.includes(name);
    if (!isInherited && dice.chance(0.12)) {
      setOwn(properties, name, draft.recursion());
      continue;
    }
    const made = makeSchema(draft, depth - 1);
    const access = dice.pick(draft.since('3.0.3') ? ['readOnly', 'writeOnly'] : ['readOnly']);
    const isOneWay = !isInherited && dice.chance(0.15);
    setOwn(
      properties,
      name,
      isOneWay ? draft.extend(made.schema, { [access]: true }) : made.schema,
    );
    if (isInherited || dice.chance(0.5)) required.push(name);
    if (required.includes(name) || dice.chance(0.5)) setOwn(value, name, made.value);
  }
  const schema = { type: 'object', properties, ...(required.length > 0 && { required }) };
  return { schema, value, keys };
}

/** `base` with one more required property. */
export function withProperty(base: MadeObject, name: string, made: Made): MadeObject {
  const { properties, required = [] } = base.schema as { properties?: Fields; required?: string[] };
  return {
    schema: {
      ...base.schema,
      properties: { [name]: made.schema, ...properties },
      required: [name, ...required],
    },
    value: { [name]: made.value, ...base.value },
    keys: [name, ...base.keys],
  };
}

/** An object that has all of `base`, by one of the ways to say so. */
export function inherit(draft: Draft, base: Made, own: MadeObject): MadeObject {
  const schema = draft.dice.oneOf<Fields>(
    () => ({ allOf: [base.schema, own.schema] }),
    () => ({ allOf: [base.schema], ...own.schema }),
    () =>
      '$ref' in base.schema
        ? draft.extend(base.schema, own.schema)
        : { type: 'object', allOf: [own.schema, base.schema] },
  );
  return {
    schema,
    value: { ...(base.value as Fields), ...own.value },
    keys: [...(base.keys ?? []), ...own.keys],
  };
}

export function makeObject(draft: Draft, depth: number): Made {
  const { dice } = draft;
  const open = (): MadeObject => makeOpenObject(draft, depth);
  const having = ({ schema, value }: Made, keywords: Fields): Made => ({
    schema: { ...schema, ...keywords },
    value,
  });
  const rest = (): unknown =>
    dice.oneOf<unknown>(
      () => dice.chance(0.3),
      () => makeSchema(draft, depth - 1).schema,
      () => draft.recursion(),
    );
  const child = (): MadeObject => {
    const bases = [...draft.models].filter(([, { keys }]) => keys);
    const [name, known] = bases.length > 0 && dice.chance(0.6) ? dice.pick(bases) : [];
    const base = known
      ? { ...known, schema: { $ref: draft.pointerTo(name as string) } }
      : dice.oneOf<Made>(open, () => draft.define(open()));
    return inherit(draft, base, makeOpenObject(draft, depth, base.keys));
  };
  const narrowed = (): Made => {
    const base = withProperty(open(), 'narrow', { schema: { type: 'string' }, value: 'a' });
    const own = { properties: { narrow: { enum: ['a', 'b'] } }, required: Object.keys(base.value) };
    return { ...base, schema: { allOf: [draft.define(base).schema, own] } };
  };
  const map = (): Made => {
    const { schema, value } = makeSchema(draft, depth - 1);
    const bounds = dice.maybe(0.3, () => ({ minProperties: 1, maxProperties: 2 }));
    const names = draft.since('3.1.0') && dice.chance(0.3) && { propertyNames: dice.pick(KEYS) };
    return {
      schema: { type: 'object', additionalProperties: schema, ...bounds, ...names },
      value: { ab: value },
    };
  };
  const ways = [
    open,
    open,
    child,
    child,
    narrowed,
    map,
    () => having(open(), { additionalProperties: rest() }),
    () => ({ schema: { type: 'object', additionalProperties: rest() }, value: {} }),
  ];
  if (!draft.since('3.1.0')) return dice.oneOf<Made>(...ways);
  return dice.oneOf<Made>(
    ...ways,
    () => having(child(), { unevaluatedProperties: rest() }),
    () =>
      having(dice.chance(0.5) ? open() : { schema: { type: 'object' }, value: {} }, {
        patternProperties: { '^ext-': makeSchema(draft, depth - 1).schema },
        ...dice.maybe(0.5, () => ({ additionalProperties: rest() })),
      }),
    () => makeConditional(draft, open()),
  );
}

const KEYS = [{ pattern: '^[a-z]{2}$' }, { enum: ['ab', 'cd'] }, { maxLength: 3 }];

function makeConditional({ dice }: Draft, { schema, value }: MadeObject): Made {
  const [mode, level] = [{ type: 'string', enum: ['on', 'off'] }, { type: 'integer' }];
  const high = { required: ['level'], properties: { level: { minimum: 1000 } } };
  const rule = dice.pick<Fields>([
    { dependentRequired: { mode: ['level'] } },
    { dependentSchemas: { mode: high } },
    { if: { properties: { mode: { const: 'on' } } }, then: high },
    { if: { required: ['mode'] }, then: high, else: { not: { required: ['level'] } } },
    { anyOf: [{ required: ['mode'] }, { required: ['level'] }] },
  ]);
  return {
    schema: {
      ...schema,
      properties: { ...(schema['properties'] as Fields), mode, level },
      ...rule,
    },
    value: { ...value, mode: 'on', level: 1000 },
  };
}
