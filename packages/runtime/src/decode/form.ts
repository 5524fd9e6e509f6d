import { getOwn, memoize, pointerTo, setOwn, type Fields } from '../data.ts';
import { styleOf, type Content } from '../operation.ts';
import { ANY } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
import type { Converter, Leaf } from './converter.ts';
import { isNullWhenEmpty, isOnlyEmpty, readOptional } from './empty.ts';
import { fieldReader, type Field, type FieldReader } from './field.ts';
import { keyOwners, type Claim } from './owners.ts';
import type { Pairs } from './pairs.ts';
import { peekAt, sizeOf } from './search.ts';
import { Malformed, type Unescape } from './text.ts';

type FormReader = (pairs: Pairs<Leaf>) => Fields;

/** Reads the fields of a URL-encoded or multipart form into one object, by the branch of its union. */
export function formReader(
  { schema = ANY, encoding }: Content,
  unescape: Unescape,
  converter: Converter,
): FormReader {
  const readerFor = memoize((branch: Schema) =>
    branchReader(branch, encoding, unescape, converter),
  );
  if (converter.branches.unionsOf(schema).length === 0) return readerFor(schema);
  return (pairs) => {
    const peeked = new Map<string, string | true | undefined>();
    const peek = (key: string): string | true | undefined => {
      const sent = peekAt(pairs.get(key));
      // What is no plain text is left to the reading, which also names the place of a fault.
      if (typeof sent !== 'string') return sent;
      if (getOwn(encoding, key)?.as === 'json' || sent.length > 1024) return true;
      if (!peeked.has(key))
        peeked.set(
          key,
          atField(key, () => unescape(sent)),
        );
      return peeked.get(key);
    };
    const read = (branch: Schema): Fields => readerFor(branch)(pairs);
    return converter.byBranch(schema, {
      identity: pairs,
      size: sizeOf(pairs.values()),
      peek,
      read,
    }) as Fields;
  };
}

function branchReader(
  form: Schema,
  encoding: Content['encoding'],
  unescape: Unescape,
  converter: Converter,
): FormReader {
  const { properties } = converter.outlineOf(form);
  const isStyled = (name: string): boolean => {
    const declared = getOwn(encoding, name);
    return declared !== undefined && declared.as !== 'text';
  };

  function claimOf(name: string, schema: Schema): Claim {
    const declared = getOwn(encoding, name);
    const { style, explode } = styleOf(declared ?? {}, 'query');
    if (isStyled(name)) {
      const nests = !declared?.as && style === 'deepObject';
      return { name, schema, nests, spreads: !declared?.as && explode && !nests };
    }
    const keys = [...converter.outlineOf(schema).properties.keys()];
    const spreads = keys.length > 0 && !keys.some((key) => properties.has(key));
    return { name, schema, nests: true, spreads };
  }
  const claims = [...properties].map(([name, schema]) => claimOf(name, schema));
  const ownerOf = keyOwners(claims, [], converter);

  function readerOf(claim: Claim): FieldReader {
    const { name, schema } = claim;
    const declared = getOwn(encoding, name);
    const field: Field = {
      name,
      schema,
      ...styleOf(declared ?? {}, 'query'),
      as: declared?.as,
      unescape,
      inForm: true,
      owns: (key) => (ownerOf(key) ?? (properties.has(name) ? undefined : claim)) === claim,
    };
    const read = isStyled(name)
      ? fieldReader(field, converter)
      : undeclaredFieldReader(field, claim.spreads, converter);
    const isRequired = converter.demands(form, name);
    return (pairs, used) => {
      const leaves = pairs.get(name);
      if (!leaves?.includes('')) return read(pairs, used);
      used?.add(name);
      if (isRequired)
        return isOnlyEmpty(leaves) && isNullWhenEmpty(schema, converter) ? null : read(pairs, used);
      return readOptional(leaves, schema, converter, (some) => read(new Map([[name, some]])));
    };
  }
  const readers = claims.map((claim) => [claim.name, readerOf(claim)] as const);

  return (pairs) => {
    const fields: Fields = {};
    const used = new Set<string>();
    const read = (name: string, reader: FieldReader): void => {
      const value = atField(name, () => reader(pairs, used));
      if (value !== undefined) setOwn(fields, name, value);
    };
    for (const [name, reader] of readers) read(name, reader);
    for (const name of pairs.keys()) {
      if (!used.has(name)) read(name, readerOf(claimOf(name, converter.propertyOf(form, name))));
    }
    return fields;
  };
}

function atField<Value>(name: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof Malformed) error.pointer = pointerTo('', name);
    throw error;
  }
}

/** With no style declared, an object is JSON; but clients also spell it out, in either usual way. */
function undeclaredFieldReader(
  field: Field,
  canExplode: boolean,
  converter: Converter,
): FieldReader {
  const { name, schema } = field;
  const { kinds, prefixItems } = converter.outlineOf(schema);
  const plain = fieldReader({ ...field, as: 'text' }, converter);
  if (!kinds?.has('object') && !kinds?.has('array')) return plain;
  const json = fieldReader({ ...field, as: 'json' }, converter);
  const bracketed = fieldReader({ ...field, as: undefined, style: 'deepObject' }, converter);
  const exploded = fieldReader({ ...field, as: undefined }, converter);
  const joined = fieldReader({ ...field, as: undefined, style: 'form', explode: false }, converter);
  const { kinds: itemKinds, holdsComma } = converter.outlineOf(converter.itemOf(schema, 0));
  // Swagger UI joins a list with commas, which is plain where no item can hold one.
  const mayBeJoined =
    !holdsComma && prefixItems.length === 0 && !kinds.has('string') && !kinds.has('object');
  const mayBeJsonList =
    kinds.has('array') &&
    itemKinds !== undefined &&
    !itemKinds.has('string') &&
    !itemKinds.has('array');

  return (pairs, used) => {
    const [first, ...others] = pairs.get(name) ?? [];
    if (first === undefined)
      return bracketed(pairs, used) ?? (canExplode ? exploded(pairs, used) : undefined);
    const only = others.length === 0 && typeof first === 'string' ? first : '';
    if (mayBeJsonList && /^(\[|%5B)/i.test(only)) return json(pairs, used);
    return (mayBeJoined && /,|%2C/i.test(only) ? joined : plain)(pairs, used);
  };
}
