import { setOwn, type Fields } from '../data.ts';
import type { SchemaGraph } from './graph.ts';
import { Order } from './order.ts';
import type { Direction, Discriminator, Schema } from './schema.ts';

const DIALECTS = new Map([
  ['draft-2020-12', 'https://json-schema.org/draft/2020-12/schema'],
  ['draft-07', 'http://json-schema.org/draft-07/schema#'],
]);
const OF_MEMBERS = /^(items|contains|propertyNames|(additional|unevaluated)(Properties|Items))$/;
const IN_PLACE = /^(not|if|then|else|allOf|anyOf|oneOf)$/;
const NEW_IN_2020 = /^(unevaluated|(min|max)Contains)/;

/** A schema as other tools read it: whole, and with OpenAPI's own rules put into plain keywords. */
export function toJsonSchema(
  graph: SchemaGraph,
  root: Schema,
  direction: Direction,
  target: string,
): Fields {
  const dialect = DIALECTS.get(target);
  if (!dialect) throw new RangeError(`The target must be ${[...DIALECTS.keys()].join(' or ')}.`);
  const isOld = target === 'draft-07';
  const home = isOld ? 'definitions' : '$defs';
  const needed = new Set<string>();

  /** `around` are the properties that another schema of the same value leaves out. */
  function convert(written: Schema, around: readonly string[] = []): Fields {
    const { $ref, discriminator, xml: _xml, ...schema } = written;
    if (discriminator) schema.oneOf = selections(discriminator, schema.oneOf ?? []);
    const own = hiddenIn(written);
    const hidden = [...new Set([...around, ...own])];
    const result: Fields = {};
    for (const [keyword, value] of Object.entries(schema))
      result[keyword] = convertKeyword(keyword, value, hidden);
    if ($ref === undefined) return isOld ? inDraft7(result) : result;

    const named = graph.named($ref);
    const excusesMore = graph
      .flatten(named)
      .flatMap(({ required = [] }) => required)
      .some((name) => hidden.includes(name) && !hiddenIn(named).includes(name));
    if (!excusesMore) needed.add($ref);
    const reference = excusesMore
      ? convert(named, hidden)
      : { $ref: `#/${home}/${encodeURIComponent($ref)}` };
    if (Object.keys(result).length === 0) return reference;
    // Draft 7 ignores all that stands beside a `$ref`.
    result['allOf'] = [reference, ...((result['allOf'] ?? []) as Fields[])];
    return isOld ? inDraft7(result) : result;
  }

  function convertKeyword(keyword: string, value: unknown, hidden: readonly string[]): unknown {
    const each = (around: readonly string[]): unknown =>
      Array.isArray(value)
        ? value.map((one: Schema) => convert(one, around))
        : value && convert(value, around);
    if (keyword === 'required') return (value as string[]).filter((name) => !hidden.includes(name));
    if (IN_PLACE.test(keyword)) return each(keyword === 'not' || keyword === 'if' ? [] : hidden);
    if (OF_MEMBERS.test(keyword) || keyword === 'prefixItems') return each([]);
    if (!/^(properties|patternProperties|dependentSchemas)$/.test(keyword)) return plain(value);
    const around = keyword === 'dependentSchemas' ? hidden : [];
    return mapValues(value as Fields, (one) => convert(one as Schema, around));
  }

  function hiddenIn(schema: Schema): string[] {
    return graph
      .flatten(schema)
      .flatMap(({ properties = {} }) => Object.entries(properties))
      .flatMap(([name, property]) => (graph.isHidden(property, direction) ? name : []));
  }

  const result = { $schema: dialect, ...convert({ ...graph.resolve(root) }) };
  const definitions: Fields = {};
  for (const name of needed) setOwn(definitions, name, convert(graph.named(name)));
  return needed.size > 0 ? { ...result, [home]: definitions } : result;
}

/** A discriminator selects the only branch that is checked, so each branch asks for its own tags. */
function selections(
  { propertyName, mapping, defaultMapping }: Discriminator,
  branches: readonly Schema[],
): Schema[] {
  const tagged = (tags: readonly string[]): Schema => ({
    type: 'object',
    required: [propertyName],
    properties: {
      [propertyName]: {
        enum: tags.flatMap((tag) =>
          /^(0|-?[1-9]\d*|true|false)$/.test(tag) ? [tag, JSON.parse(tag) as unknown] : tag,
        ),
      },
    },
  });
  const tags = Object.keys(mapping);
  return [
    ...[...new Set(Object.values(mapping))].map(($ref) => ({
      ...tagged(tags.filter((tag) => mapping[tag] === $ref)),
      $ref,
    })),
    ...(defaultMapping === undefined
      ? []
      : [
          {
            type: 'object',
            $ref: defaultMapping,
            ...(tags[0] !== undefined && { not: tagged(tags) }),
          } as const,
        ]),
    ...branches.filter(({ type }) => type === 'null'),
  ];
}

function inDraft7(schema: Fields): Fields {
  const unknown = Object.keys(schema).find((keyword) => NEW_IN_2020.test(keyword));
  if (unknown) throw new RangeError(`Draft 7 has no way to say ${unknown}.`);
  const { prefixItems, dependentRequired, dependentSchemas, ...result } = schema;
  if (prefixItems && 'items' in result) result['additionalItems'] = result['items'];
  if (prefixItems) result['items'] = prefixItems;
  // Its `enum` can't be empty or repeat a value.
  const listed = result['enum'] as unknown[] | undefined;
  if (listed) result['enum'] = distinct(listed);
  if (listed?.length === 0) return { not: {} };
  const rules = [dependentRequired, dependentSchemas].flatMap((dependencies) =>
    dependencies ? { dependencies } : [],
  );
  if (rules.length > 0) result['allOf'] = [...((result['allOf'] ?? []) as Fields[]), ...rules];
  return result;
}

function distinct(values: readonly unknown[]): unknown[] {
  const { compare } = new Order((value) => value);
  const sorted = [...values.keys()].sort((a, b) => compare(values[a], values[b]));
  const repeats = new Set(
    sorted.filter(
      (index, at) => at > 0 && compare(values[sorted[at - 1] as number], values[index]) === 0,
    ),
  );
  return values.filter((_, index) => !repeats.has(index));
}

/** A copy that its reader may change, and that `JSON.stringify` takes. */
function plain(value: unknown): unknown {
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'object' || value === null) return value;
  return Array.isArray(value) ? value.map(plain) : mapValues(value as Fields, plain);
}

function mapValues(fields: Fields, map: (value: unknown) => unknown): Fields {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, map(value)]));
}
