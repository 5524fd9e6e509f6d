import { getOwn, memoize } from '../data.ts';
import type { JsonType, Schema, XmlObject } from '../schema/schema.ts';

/** One way that a schema's values may look. A union has several. */
export interface Shape {
  readonly kind: 'object' | 'array' | 'scalar' | 'any';
  /** Empty when any will do. */
  readonly types: ReadonlySet<JsonType>;
  readonly xml: XmlObject;
  /** The names of the components that it is reached through. */
  readonly componentNames: readonly string[];
  readonly properties: ReadonlyMap<string, Schema>;
  readonly required: ReadonlySet<string>;
  /** Those of the required that travel both ways, so that a value without one has another shape. */
  readonly telling: readonly string[];
  /** Whether a value may have this shape and another of its union at once, as under `anyOf`. */
  readonly mixes: boolean;
  /** The values by which a property shows that a value has this shape. */
  readonly tags: ReadonlyMap<string, readonly string[]>;
  readonly rest: Schema;
  readonly prefixItems: readonly Schema[];
  readonly items: Schema;
}

/** The schemas that apply together once a branch of each union is chosen. */
interface Choice {
  readonly parts: readonly Schema[];
  readonly open: readonly Schema[];
  readonly tags: readonly (readonly [string, readonly string[]])[];
  readonly mixes?: boolean;
}

export const ANYTHING: Schema = {};
/** Several unions on one value multiply. Past this, the remaining ones are not told apart. */
const MOST_SHAPES = 4096;

export function shapeFinder(named: (name: string) => Schema): (schema: Schema) => readonly Shape[] {
  function flatten(schema: Schema): Schema[] {
    const found = new Set([schema]);
    for (const { $ref, allOf = [] } of found) {
      if ($ref !== undefined) found.add(named($ref));
      for (const member of allOf) found.add(member);
    }
    return [...found];
  }

  function extend(choice: Choice, schema: Schema, tags: Choice['tags'] = []): Choice {
    const added = flatten(schema).filter((part) => !choice.parts.includes(part));
    return {
      ...choice,
      parts: [...choice.parts, ...added],
      open: [...choice.open, ...added.filter((part) => part.oneOf ?? part.anyOf)],
      tags: [...choice.tags, ...tags],
    };
  }

  function branch({ open: [union = ANYTHING, ...open], ...chosen }: Choice): Choice[] {
    const { discriminator, oneOf, anyOf } = union;
    const rest = { ...chosen, open: oneOf && anyOf ? [{ anyOf }, ...open] : open };
    const branches = oneOf ?? anyOf ?? [];
    const mixes =
      chosen.mixes === true ||
      (!oneOf && branches.filter(({ type }) => type !== 'null').length > 1);
    if (!discriminator) return branches.map((one) => extend({ ...rest, mixes }, one));
    const { propertyName, mapping, defaultMapping } = discriminator;
    const tagsOf = (name: string): string[] =>
      Object.keys(mapping).filter((tag) => mapping[tag] === name);
    return [
      ...[...new Set(Object.values(mapping))].map((name) =>
        extend(rest, { $ref: name }, [[propertyName, tagsOf(name)]]),
      ),
      ...(defaultMapping === undefined ? [] : [extend(rest, { $ref: defaultMapping })]),
      ...branches.filter(({ type }) => type === 'null').map((one) => extend(rest, one)),
    ];
  }

  function choicesOf(schema: Schema): Choice[] {
    const done: Choice[] = [];
    const stack = [extend({ parts: [], open: [], tags: [] }, schema)];
    for (let top = stack.pop(); top; top = stack.pop()) {
      if (top.open.length === 0 || done.length + stack.length > MOST_SHAPES) done.push(top);
      else stack.push(...branch(top).reverse());
    }
    return done;
  }

  function describe({ parts, tags, mixes = false }: Choice): Omit<Shape, 'kind' | 'types'> {
    const declared = new Map<string, Schema[]>();
    const conditional = parts
      .flatMap((part) => [part.then, part.else, ...Object.values(part.dependentSchemas ?? {})])
      .flatMap((part) => (part ? flatten(part) : []));
    // Bases come first, which is where a reader that goes by an XML Schema expects their elements.
    for (const part of [...basesFirst(parts), ...conditional])
      for (const [key, property] of Object.entries(part.properties ?? {}))
        if (parts.includes(part) || !declared.has(key))
          declared.set(key, [property, ...(declared.get(key) ?? [])]);
    const properties = new Map([...declared].map(([key, all]) => [key, joined(all)]));
    const constants = [...properties].flatMap(([key, property]) => {
      // What only a condition declares need not hold.
      if (!parts.some((part) => getOwn(part.properties, key))) return [];
      const listed = flatten(property).map(listedIn).find(Boolean);
      return listed ? [[key, listed.map(String)] as const] : [];
    });
    const all = (pick: (part: Schema) => Schema | false | undefined): Schema =>
      joined(parts.flatMap((part) => pick(part) || []));
    const required = new Set(parts.flatMap((part) => part.required ?? []));
    const isOneWay = (key: string): boolean =>
      flatten(properties.get(key) ?? ANYTHING).some((part) => part.readOnly ?? part.writeOnly);
    return {
      xml: Object.assign({}, ...parts.map(({ xml }) => xml).reverse()) as XmlObject,
      componentNames: parts.flatMap(({ xml }) => xml?.inferredName ?? xml?.rootName ?? []),
      properties,
      required,
      telling: [...required].filter((key) => !isOneWay(key)),
      mixes,
      tags: new Map([...constants, ...tags]),
      rest: all(restOf),
      prefixItems: parts.find(({ prefixItems }) => prefixItems)?.prefixItems ?? [],
      items: all(({ items }) => items),
    };
  }

  function basesFirst(parts: readonly Schema[]): Set<Schema> {
    const [entered, ordered] = [new Set<Schema>(), new Set<Schema>()];
    const visit = (part: Schema | undefined): void => {
      if (!part || entered.size === entered.add(part).size) return;
      if (part.$ref !== undefined) visit(named(part.$ref));
      part.allOf?.forEach(visit);
      ordered.add(part);
    };
    parts.forEach(visit);
    return ordered;
  }

  return memoize((schema: Schema) => {
    const choices = choicesOf(schema).map((choice) => ({ choice, own: typesIn(choice.parts) }));
    const nulls: JsonType[] = choices.some(({ own }) => own?.includes('null')) ? ['null'] : [];
    const shapes = choices.flatMap(({ choice, own }) => {
      const kinds = new Set(
        own?.filter((type) => type !== 'null').map(kindOfType) ?? ['any' as const],
      );
      const common = describe(choice);
      const types = new Set(own && [...own, ...nulls]);
      return [...kinds].map((kind): Shape => ({ ...common, kind, types }));
    });
    const first = choices[0]?.choice ?? { parts: [], open: [], tags: [] };
    return shapes.length > 0
      ? shapes
      : [{ ...describe(first), kind: 'scalar', types: new Set(nulls) }];
  });
}

function joined(schemas: readonly Schema[]): Schema {
  return schemas.length > 1 ? { allOf: schemas } : (schemas[0] ?? ANYTHING);
}

/** What a key that no property names may hold, whichever pattern it matches. */
function restOf(schema: Schema): Schema | undefined {
  const { patternProperties = {}, additionalProperties, unevaluatedProperties } = schema;
  const others = additionalProperties || unevaluatedProperties || [];
  const all = Object.values(patternProperties).concat(others);
  return all.length > 1 ? { oneOf: all } : all[0];
}

function listedIn(schema: Schema): readonly unknown[] | undefined {
  return schema.const === undefined ? schema.enum : [schema.const];
}

function kindOfType(type: JsonType): Shape['kind'] {
  return type === 'object' || type === 'array' ? type : 'scalar';
}

/** The types that all parts allow, or else those that their keywords suggest. */
function typesIn(parts: readonly Schema[]): JsonType[] | undefined {
  const lists = parts
    .map((part) => part.type ?? listedIn(part)?.map(typeOfValue))
    .filter((types) => types !== undefined)
    .map((types) => [types].flat().map((type) => (type === 'integer' ? 'number' : type)));
  if (lists[0]) return lists[0].filter((type) => lists.every((list) => list.includes(type)));
  if (parts.some((part) => part.properties ?? part.additionalProperties)) return ['object'];
  return parts.some((part) => part.items ?? part.prefixItems) ? ['array'] : undefined;
}

export function typeOfValue(value: unknown): JsonType {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return typeof value === 'bigint' ? 'number' : (typeof value as JsonType);
}
