import { isFields, setOwn, type Fields } from '@gen/runtime/data';
import { makeArray } from './arrays.ts';
import { OTHER_FILE, type Draft, type Made } from './draft.ts';
import { makeObject } from './objects.ts';
import { makeConstants, makeScalar } from './scalars.ts';
import { makeMappedUnion, makeTaggedUnion, makeUnion } from './unions.ts';
import { SCHEMA_NAMES, TEXTS } from './words.ts';

/** Any schema that some value satisfies, inline or by reference, and at most `depth` levels deep. */
export function makeSchema(draft: Draft, depth: number): Made {
  const { dice } = draft;
  if (draft.models.size > 0 && dice.chance(0.15)) return makeReference(draft);
  const unions = draft.since('3.0.3')
    ? [makeUnion, makeUnion, makeTaggedUnion, makeTaggedUnion]
    : [];
  const bare =
    depth <= 0 || dice.chance(0.25)
      ? dice.pick([makeScalar, makeScalar, makeScalar, makeScalar, makeConstants, makeAny])(draft)
      : dice.pick([
          makeObject,
          makeObject,
          makeObject,
          makeArray,
          makeArray,
          makeMappedUnion,
          ...unions,
        ])(draft, depth);
  const made = annotated(draft, dice.chance(0.15) ? nullable(draft, bare) : bare);
  return dice.chance(0.2) ? moved(draft, made) : made;
}

function makeAny(draft: Draft): Made {
  const several = draft.since('3.1.0') ? [{ type: ['string', 'integer', 'object'] }] : [];
  return { schema: { ...draft.dice.pick([{}, { minLength: 1 }, ...several]) }, value: 'any' };
}

/** To a named schema, or into one. In YAML, using the very same object makes an alias. */
function makeReference(draft: Draft): Made {
  const [name, made] = draft.dice.pick([...draft.models]);
  const { properties, required, discriminator } = made.schema;
  const [key] = Array.isArray(required) ? (required as string[]) : [];
  const inner = key !== undefined && isFields(properties) && !discriminator && properties[key];
  if (isFields(inner) && isPlain(inner) && isFields(made.value) && draft.dice.chance(0.3)) {
    const step = encodeURIComponent((key as string).replaceAll('~', '~0').replaceAll('/', '~1'));
    const $ref = `${draft.pointerTo(name)}/properties/${step}`;
    return { schema: { $ref }, value: made.value[key as string] };
  }
  const isAlias = isSelfContained(made.schema) && !discriminator && draft.dice.chance(0.2);
  return isAlias ? made : { ...made, schema: { $ref: draft.pointerTo(name) } };
}

function isPlain(schema: Fields): boolean {
  return !schema['readOnly'] && !schema['writeOnly'];
}

function isSelfContained(schema: Fields): boolean {
  return !/"(\$ref|\$anchor|\$dynamicRef|discriminator)":/.test(JSON.stringify(schema));
}

function nullable(draft: Draft, { schema, value }: Made): Made {
  const { dice } = draft;
  const own = dice.chance(0.3) ? null : value;
  if (!draft.since('3.1.0')) {
    const keyword = draft.since('3.0.3') ? 'nullable' : 'x-nullable';
    return { schema: draft.extend(schema, { [keyword]: true }), value: own };
  }
  const isSimple =
    typeof schema['type'] === 'string' &&
    Object.keys(schema).every((key) => !/^(\$ref|\w+Of|enum|const|if)$/.test(key));
  return isSimple && dice.chance(0.6)
    ? { schema: { ...schema, type: [schema['type'], 'null'] }, value: own }
    : { schema: { anyOf: dice.some([schema, { type: 'null' }], 2, 2) }, value: own };
}

function annotated(draft: Draft, made: Made): Made {
  const { dice } = draft;
  const { value } = made;
  const notes = {
    ...draft.docs(),
    ...dice.maybe(0.1, () => ({ title: dice.pick([...TEXTS, ...SCHEMA_NAMES]) })),
    ...dice.maybe(0.03, () => ({ 'x-name': dice.pick(SCHEMA_NAMES) })),
    ...dice.maybe(0.08, () => ({ default: value })),
    ...dice.maybe(0.08, () => (draft.since('3.1.0') ? { examples: [value] } : { example: value })),
    ...(draft.since('3.0.3') && dice.maybe(0.05, () => ({ deprecated: true }))),
  };
  return Object.keys(notes).length === 0 || draft.parents.has(made.schema['$ref'])
    ? made
    : { ...made, schema: draft.extend(made.schema, notes) };
}

/** The same schema in another place, which one of the kinds of reference leads to. */
function moved(draft: Draft, made: Made): Made {
  const { dice } = draft;
  const { schema, value } = made;
  const name = draft.freshName();
  if (isSelfContained(schema) && dice.chance(0.3)) {
    setOwn(draft.elsewhere, name, schema);
    return { schema: { $ref: `${OTHER_FILE}#/${name}` }, value };
  }
  if (!draft.since('3.1.0') || dice.chance(0.6)) return draft.define(made, name);
  const anchor = `a${name}`;
  const [mark, reference] = dice.pick<[Fields, Fields]>([
    [{}, { $ref: `${draft.pointerTo(name)}/$defs/inner` }],
    [{ $anchor: anchor }, { $ref: `#${anchor}` }],
    [{ $dynamicAnchor: anchor }, { $dynamicRef: `#${anchor}` }],
  ]);
  draft.put('schemas', { $defs: { inner: { ...schema, ...mark } } }, name);
  return { schema: reference, value };
}
