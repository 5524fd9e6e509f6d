import type { Fields } from '@gen/runtime/data';
import { makeArray } from './arrays.ts';
import type { Draft, Made } from './draft.ts';
import { inherit, makeObject, makeOpenObject, withProperty, type MadeObject } from './objects.ts';
import { makeBoolean, makeNumber, makeString } from './scalars.ts';
import { makeSchema } from './schemas.ts';
import { VALUES } from './words.ts';

/** None is among the other properties' names. */
const TAG_NAMES = ['kind', '@type', 'object type', '$kind'];
const STRING = { type: 'string' };

/** A union with no discriminator. The members of a `oneOf` differ in their types. */
export function makeUnion(draft: Draft, depth: number): Made {
  const { dice } = draft;
  const isExclusive = dice.chance(0.5);
  const members = isExclusive
    ? dice
        .some([makeString, makeNumber, makeBoolean, makeArray, makeObject], 1, 4)
        .map((make) => make(draft, depth - 1))
        .map((made) => (dice.chance(0.3) ? draft.define(made) : made))
    : Array.from({ length: dice.integer(1, 3) }, () => makeSchema(draft, depth - 1));
  return {
    schema: { [isExclusive ? 'oneOf' : 'anyOf']: members.map(({ schema }) => schema) },
    value: dice.pick(members).value,
  };
}

/** A union of objects that a property tells apart. It may be a member of one that `outer` tags. */
export function makeTaggedUnion(draft: Draft, depth: number, outer?: Tagging): Made {
  const { dice } = draft;
  const tagging = outer ?? {
    property: dice.pick(TAG_NAMES),
    tags: dice.chance(0.15) ? [1, 2, 3, 4, 5, 6, 7, 8] : dice.some(VALUES, 8, 8),
  };
  const { property, tags } = tagging;
  const common = dice.maybe(0.2, () => ({ properties: { shared: STRING }, required: ['shared'] }));
  const mapping: [string, string][] = [];
  const members = Array.from({ length: outer ? 2 : dice.integer(1, 3) }, (_, index): Made => {
    if (!outer && index === 1 && dice.chance(0.3))
      return makeTaggedUnion(draft, depth - 1, tagging);
    const own = tags.splice(0, dice.chance(0.2) && !outer ? 2 : 1);
    const schema = own.length > 1 ? { enum: own } : draft.constant(own[0]);
    let member = withProperty(makeOpenObject(draft, depth - 1), property, {
      schema,
      value: own[0],
    });
    if (dice.chance(0.2))
      member = inherit(draft, draft.define(makeOpenObject(draft, 0, member.keys)), member);
    // The first member ends the recursion that the others may need.
    const recurs = index > 0 && dice.chance(0.2);
    if (recurs)
      member = withProperty(member, 'inner', { schema: draft.recursion(), value: undefined });
    if (dice.chance(0.55)) return member;
    const named = recurs
      ? { schema: draft.put('schemas', member.schema) as Fields, value: undefined }
      : draft.define(member);
    if (dice.chance(0.5))
      for (const tag of own) mapping.push([String(tag), named.schema['$ref'] as string]);
    return named;
  });
  const discriminator = dice.maybe(0.8, () => ({
    discriminator: {
      propertyName: property,
      ...(mapping.length > 0 && { mapping: Object.fromEntries(mapping) }),
    },
  }));
  return {
    schema: {
      ...dice.maybe(0.3, () => ({ type: 'object' })),
      ...(!outer && common),
      [dice.pick(['oneOf', 'oneOf', 'anyOf'])]: members.map(({ schema }) => schema),
      ...discriminator,
    },
    value: { ...(members[0]?.value as Fields), ...(!outer && common && { shared: 'text' }) },
  };
}

interface Tagging {
  readonly property: string;
  /** Those that no member has taken. */
  readonly tags: (string | number)[];
}

/** Named members that say nothing of their tags: a mapping or their names give those. */
export function makeMappedUnion(draft: Draft, depth: number): Made {
  const { dice } = draft;
  const property = dice.pick(TAG_NAMES);
  const tagged = (): MadeObject =>
    withProperty(makeOpenObject(draft, depth - 1), property, { schema: STRING, value: '' });
  const isFamily = !draft.since('3.0.3') || dice.chance(0.5);
  const parentName = draft.freshName();
  const base = isFamily ? tagged() : undefined;
  const parent = base && { ...base, schema: { $ref: draft.pointerTo(parentName) } };

  const members = dice.some(VALUES, 1, 3).map((word) => {
    const name = draft.freshName();
    const made = parent
      ? inherit(draft, parent, makeOpenObject(draft, depth - 1, parent.keys))
      : tagged();
    const tag = draft.since('3.0.3') && dice.chance(0.5) ? `${word}.` : name;
    const value = { ...made.value, [property]: tag };
    return { name, tag, ...draft.define({ schema: made.schema, value }, name) };
  });
  const target = (name: string): string => (dice.chance(0.5) ? name : draft.pointerTo(name));
  const mapped = members.filter(({ name, tag }) => name !== tag);
  const discriminator = !draft.since('3.0.3')
    ? property
    : {
        propertyName: property,
        ...(mapped.length > 0 && {
          mapping: Object.fromEntries(mapped.map(({ name, tag }) => [tag, target(name)])),
        }),
        ...(draft.since('3.2.0') &&
          dice.maybe(0.3, () => ({ defaultMapping: target(dice.pick(members).name) }))),
      };
  const oneOf = members.map(({ schema }) => schema);
  const { value } = dice.pick(members);
  if (!base) return { schema: { oneOf, discriminator }, value };
  draft.parents.add(draft.pointerTo(parentName));
  const listing = draft.since('3.0.3') && dice.maybe(0.3, () => ({ oneOf }));
  return draft.define({ schema: { ...base.schema, ...listing, discriminator }, value }, parentName);
}
