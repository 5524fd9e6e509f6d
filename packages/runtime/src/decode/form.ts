import { getOwn, pointerTo, setOwn, type Fields } from '../data.ts';
import { styleOf, type Content } from '../operation.ts';
import { ANY } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
import type { Converter, Leaf } from './converter.ts';
import { fieldReader, type Field, type FieldReader } from './field.ts';
import type { Pairs } from './pairs.ts';
import { Malformed, type Unescape } from './text.ts';

/** Reads the fields of a URL-encoded or multipart form into one object. */
export function formReader(
  { schema = ANY, encoding }: Content,
  unescape: Unescape,
  converter: Converter,
): (pairs: Pairs<Leaf>) => Fields {
  const { properties } = converter.outlineOf(schema);
  const siblings = new Set(properties.keys());
  const readerOf = (name: string, ofField: Schema): FieldReader => {
    const declared = getOwn(encoding, name);
    const field = {
      name,
      schema: ofField,
      ...styleOf(declared ?? {}, 'query'),
      as: declared?.as,
      unescape,
      siblings,
    };
    return declared && declared.as !== 'text'
      ? fieldReader(field, converter)
      : undeclaredFieldReader(field, converter);
  };
  const readers = [...properties].map(
    ([name, ofField]) => [name, readerOf(name, ofField)] as const,
  );

  return (pairs) => {
    const fields: Fields = {};
    const used = new Set<string>();
    const read = (name: string, reader: FieldReader): void => {
      try {
        const value = reader(pairs, used);
        if (value !== undefined) setOwn(fields, name, value);
      } catch (error) {
        if (error instanceof Malformed) error.pointer = pointerTo('', name);
        throw error;
      }
    };
    for (const [name, reader] of readers) read(name, reader);
    for (const name of pairs.keys()) {
      if (!used.has(name)) read(name, readerOf(name, converter.propertyOf(schema, name)));
    }
    return fields;
  };
}

/** With no style declared, an object is JSON; but clients also spell it out, in either usual way. */
function undeclaredFieldReader(field: Field, converter: Converter): FieldReader {
  const { name, schema } = field;
  const { kinds, properties } = converter.outlineOf(schema);
  const plain = fieldReader({ ...field, as: 'text' }, converter);
  if (!kinds?.has('object') && !kinds?.has('array')) return plain;
  const json = fieldReader({ ...field, as: 'json' }, converter);
  const bracketed = fieldReader({ ...field, as: undefined, style: 'deepObject' }, converter);
  const exploded = fieldReader({ ...field, as: undefined }, converter);
  const canExplode =
    properties.size > 0 && ![...properties.keys()].some((key) => field.siblings.has(key));
  const itemKinds = converter.outlineOf(converter.itemOf(schema, 0)).kinds;
  const mayBeJsonList =
    kinds.has('array') &&
    itemKinds !== undefined &&
    !itemKinds.has('string') &&
    !itemKinds.has('array');

  return (pairs, used) => {
    const [first, ...others] = pairs.get(name) ?? [];
    if (first === undefined)
      return bracketed(pairs, used) ?? (canExplode ? exploded(pairs, used) : undefined);
    const isJsonList =
      mayBeJsonList && others.length === 0 && typeof first === 'string' && /^(\[|%5B)/i.test(first);
    return (isJsonList ? json : plain)(pairs, used);
  };
}
