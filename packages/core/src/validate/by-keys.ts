import { memoize } from '@gen/runtime/data';
import { propertySchemas, SchemaGraph, typesOf } from '@gen/runtime/schema/graph';
import type { Schema } from '@gen/runtime/schema/schema';
import { Validator, type Check } from '@gen/runtime/schema/validator';
import type { Json } from '../ir/common.ts';
import { isFields } from '../load/cursor.ts';
import { hasType } from '../schema/inspect.ts';
import { isPlain, type OneOffValidator } from './one-off.ts';

/** So many values are checked before compiling their schema is worth the time. */
const COMPILE_AFTER = 100;

/**
 * Makes checks for schemas with no references. An object of a description has few of the dozens of keys
 * that it may have, so these go by its keys, and not by the schema's.
 */
export function checksByKeys(interpreter: OneOffValidator): (schema: Schema) => Check {
  const compiler = new Validator(new SchemaGraph({}), 'request');

  function whole(schema: Schema): Check {
    const [types, keywords] = [typesOf(schema), Object.keys(schema).length];
    if (keywords === 0) return () => true;
    if (keywords === 1 && types) return (value) => hasType(value as Json, types);
    if (isPlain(schema)) return interpreter.checkOf(schema);
    let check = interpreter.checkOf(schema);
    let count = 0;
    return (value) => {
      if (++count === COMPILE_AFTER) check = compiler.checkOf(schema);
      return check(value);
    };
  }

  const checkOf = memoize((schema: Schema): Check => {
    const { properties, patternProperties, additionalProperties, ...rest } = schema;
    const hasKeys = (properties ?? patternProperties ?? additionalProperties) !== undefined;
    if (!hasKeys || schema.unevaluatedProperties !== undefined) return whole(schema);
    const checkRest = whole(rest);
    const known = new Map<string, Check[]>();
    return (value) => {
      if (!checkRest(value)) return false;
      if (!isFields(value)) return true;
      for (const key in value) {
        let checks = known.get(key);
        if (!checks) known.set(key, (checks = propertySchemas(schema, key).map(checkOf)));
        for (const check of checks) if (!check(value[key])) return false;
      }
      return true;
    };
  });
  return checkOf;
}
