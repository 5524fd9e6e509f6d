import { memoize } from '../data.ts';
import { combiner, type Combine, type Keyword } from './combine.ts';
import { jsonTypeOf, typesOf, type SchemaGraph } from './graph.ts';
import type { JsonType, Schema } from './schema.ts';

/** What one must know of a schema to read a value of it from text. */
export interface Outline {
  /** Absent when the value may be anything. */
  readonly kinds: ReadonlySet<JsonType> | undefined;
  readonly isFile: boolean;
  /** Whether it is a file in every branch, or else null. */
  readonly isOnlyFile: boolean;
  /** Whether an `enum` or a `const` lists its values. */
  readonly isListed: boolean;
  /** No branch allows a length outside of these. */
  readonly minLength: number;
  readonly maxLength: number;
  /** Whether a valid value can have a comma in its text. A list or an object inside another travels as JSON. */
  readonly holdsComma: boolean;
  readonly properties: ReadonlyMap<string, Schema>;
  /** The schema of other keys, where there is one. */
  readonly rest: Schema | undefined;
  readonly prefixItems: readonly Schema[];
  readonly items: Schema | undefined;
}

const WITHOUT_COMMA =
  /^(date|date-time|time|duration|uuid|ipv4|ipv6|hostname|byte|u?int(8|16|32|64))$/;
/** An anchored run of letters, digits and classes of them, which is how most ids are described. */
const PATTERN_WITHOUT_COMMA =
  /^\^(?:[\w+*?-]|\\[dw.-]|\{\d+(?:,\d*)?\}|\[(?:\w-\w|\w|\\[dw.-])*\.?-?\])*\$$/;

export function outlineSchemas(graph: SchemaGraph): (schema: Schema) => Outline {
  const combine = combiner(graph);
  const outlineOf: (schema: Schema) => Outline = memoize((schema: Schema) => {
    const parts = [ownOutline(schema), ...(schema.allOf ?? []).map(outlineOf)];
    if (schema.$ref !== undefined) parts.push(outlineOf(graph.named(schema.$ref)));
    for (const branches of [schema.oneOf, schema.anyOf]) {
      if (branches) parts.push(merge(branches.map(outlineOf), 'anyOf', combine));
    }
    return merge(parts, 'allOf', combine);
  });
  return outlineOf;
}

function ownOutline(schema: Schema): Outline {
  const values = schema.const === undefined ? schema.enum : [schema.const];
  const rests = [
    schema.additionalProperties,
    ...Object.values(schema.patternProperties ?? {}),
  ].filter((rest): rest is Schema => !!rest);
  const implied =
    schema.properties || rests.length > 0
      ? 'object'
      : (schema.items ?? schema.prefixItems)
        ? 'array'
        : undefined;
  const types = typesOf(schema) ?? values?.map(jsonTypeOf) ?? (implied && [implied]);
  const isCommaFree =
    values?.every((value) => !String(value).includes(',')) ??
    (WITHOUT_COMMA.test(schema.format ?? '') || PATTERN_WITHOUT_COMMA.test(schema.pattern ?? ''));
  return {
    kinds: types && new Set<JsonType>(types.includes('number') ? [...types, 'integer'] : types),
    isFile: schema.format === 'binary',
    isOnlyFile: schema.format === 'binary',
    isListed: values !== undefined,
    minLength: schema.minLength ?? 0,
    maxLength: schema.maxLength ?? Infinity,
    holdsComma: (types ?? ['string']).some((type) =>
      type === 'string' ? !isCommaFree : type === 'array' || type === 'object',
    ),
    properties: new Map(Object.entries(schema.properties ?? {})),
    rest: rests.length > 1 ? { anyOf: rests } : rests[0],
    prefixItems: schema.prefixItems ?? [],
    items: schema.items || undefined,
  };
}

function merge(outlines: readonly Outline[], keyword: Keyword, join: Combine): Outline {
  const [first] = outlines;
  if (first && outlines.length === 1) return first;
  const combine = (pick: (outline: Outline) => Schema | undefined): Schema | undefined => {
    const schemas = outlines.flatMap((outline) => pick(outline) ?? []);
    return schemas.length > 1 ? join(keyword, schemas) : schemas[0];
  };
  const isAll = keyword === 'allOf';
  const real = outlines.filter(({ kinds }) => !(kinds?.size === 1 && kinds.has('null')));
  const [ofMinimums, ofMaximums] = isAll ? [Math.max, Math.min] : [Math.min, Math.max];
  const known = outlines.flatMap(({ kinds }) => (kinds ? [kinds] : []));
  const isOpen = isAll ? known.length === 0 : known.length < outlines.length;
  const kinds = known
    .flatMap((set) => [...set])
    .filter((kind) => !isAll || known.every((set) => set.has(kind)));
  const names = new Set(outlines.flatMap(({ properties }) => [...properties.keys()]));
  return {
    kinds: isOpen ? undefined : new Set(kinds),
    isFile: outlines.some(({ isFile }) => isFile),
    isOnlyFile: real[isAll ? 'some' : 'every'](({ isOnlyFile }) => isOnlyFile),
    isListed: real[isAll ? 'some' : 'every'](({ isListed }) => isListed),
    minLength: ofMinimums(...real.map(({ minLength }) => minLength)),
    maxLength: ofMaximums(...real.map(({ maxLength }) => maxLength)),
    holdsComma: outlines[isAll ? 'every' : 'some'](({ holdsComma }) => holdsComma),
    properties: new Map(
      [...names].map((name) => [name, combine(({ properties }) => properties.get(name)) as Schema]),
    ),
    rest: combine(({ rest }) => rest),
    prefixItems: outlines.find(({ prefixItems }) => prefixItems.length > 0)?.prefixItems ?? [],
    items: combine(({ items }) => items),
  };
}
