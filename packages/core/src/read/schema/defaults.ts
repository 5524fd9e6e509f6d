import { matcherOf } from '@gen/runtime/pattern/pattern';
import type { Reporter } from '../../base/diagnostics/reporter.ts';
import type { Json } from '../../base/ir/common.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { isFields } from '../../base/values/fields.ts';
import {
  conjuncts,
  convertTo,
  hasType,
  isNever,
  listedValues,
  propertyOf,
  typesOf,
} from './inspect.ts';
import type { OpenSchema, SchemaSet } from './schema-set.ts';

/** Mends or drops each default that fails its schema, as handlers would get a value of the wrong type. */
export function checkDefault(schema: OpenSchema, set: SchemaSet, reporter: Reporter): void {
  const written = schema.default;
  if (written === undefined || fits(written, schema, set)) return;
  const meant = readings(written, schema, set).find((value) => fits(value, schema, set));
  const outcome = meant === undefined ? 'it is ignored' : `${JSON.stringify(meant)} is used`;
  reporter.report(
    'invalid-default',
    set.originOf(schema).at.get('default'),
    `This default fails its schema, so ${outcome}.`,
  );
  if (schema.exact) Reflect.deleteProperty(schema.exact, 'default');
  if (meant === undefined) delete schema.default;
  else schema.default = meant;
}

/** What the author may have meant: the value with other quotes or letter case, or as a list. */
function readings(value: Json, schema: Schema, set: SchemaSet): Json[] {
  if (value === null) return [];
  const similar = listedValues(conjuncts([schema], set))?.filter(
    (listed) =>
      typeof listed === 'string' &&
      typeof value === 'string' &&
      listed.toLowerCase() === value.toLowerCase(),
  );
  const converted = [convertTo(['number', 'boolean'], value), convertTo(['string'], value)].filter(
    (reading) => reading !== undefined,
  );
  if (typeof value === 'string' && /^\s*[[{]/.test(value)) {
    try {
      return [JSON.parse(value) as Json];
    } catch {
      return [];
    }
  }
  const isList = typeof value === 'string' && value.includes(',');
  return [
    ...converted,
    ...(similar ?? []),
    ...(value === '' ? [] : [isList ? value.split(',').map((item) => item.trim()) : [value]]),
  ];
}

/** Checks what a value's type depends on, and its bounds. It is not the whole of JSON Schema. */
function fits(value: Json, schema: Schema, set: SchemaSet): boolean {
  const types = typesOf(schema);
  const listed = listedValues([schema]);
  const target = set.targetOf(schema.$ref);
  const fitsThis = (other: Schema): boolean => fits(value, other, set);
  return (
    !isNever(schema) &&
    (!types || hasType(value, types)) &&
    (!listed || listed.some((one) => JSON.stringify(one) === JSON.stringify(value))) &&
    (!target || fitsThis(target.schema)) &&
    (schema.allOf?.every(fitsThis) ?? true) &&
    (schema.oneOf?.some(fitsThis) ?? true) &&
    (schema.anyOf?.some(fitsThis) ?? true) &&
    fitsContent(value, schema, set)
  );
}

function fitsContent(value: Json, schema: Schema, set: SchemaSet): boolean {
  const within = (size: number, low: number = -Infinity, high: number = Infinity): boolean =>
    size >= low && size <= high;
  if (typeof value === 'number') {
    const isInside =
      value > (schema.exclusiveMinimum ?? -Infinity) &&
      value < (schema.exclusiveMaximum ?? Infinity);
    return isInside && within(value, schema.minimum, schema.maximum);
  }
  if (typeof value === 'string') {
    const matches = schema.pattern === undefined || matcherOf(schema.pattern)(value);
    return (
      matches &&
      schema.format !== 'binary' &&
      within([...value].length, schema.minLength, schema.maxLength)
    );
  }
  const childFits = (child: Json, childSchema: Schema | undefined): boolean =>
    !childSchema || fits(child, childSchema, set);
  if (Array.isArray(value)) {
    const items = value as readonly Json[];
    return (
      within(items.length, schema.minItems, schema.maxItems) &&
      items.every((item, index) => childFits(item, schema.prefixItems?.[index] ?? schema.items))
    );
  }
  if (!isFields(value)) return true;
  const rest = schema.patternProperties ? undefined : schema.additionalProperties;
  return (
    (schema.required ?? []).every(
      (name) => Object.hasOwn(value, name) || propertyOf(schema, name)?.default !== undefined,
    ) &&
    Object.entries(value).every(([name, child]) =>
      childFits(child, propertyOf(schema, name) ?? rest),
    )
  );
}
