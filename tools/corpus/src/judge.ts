import type { Api, Schema } from '@gen/core';
import { Ajv2020, type ValidateFunction } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';

/** Those that the wire contract checks. */
const FORMATS = [
  'date',
  'date-time',
  'time',
  'duration',
  'uuid',
  'email',
  'uri',
  'ipv4',
  'ipv6',
  'hostname',
  'byte',
  'int32',
  'int64',
] as const;
const MAPS = new Set(['properties', 'patternProperties', 'dependentSchemas']);
const DATA = new Set([
  'const',
  'enum',
  'default',
  'examples',
  'required',
  'dependentRequired',
  'type',
]);

/** A second opinion on values, from Ajv. It gives what is wrong with one, or nothing. */
export function createJudge(
  api: Api,
  direction: 'request' | 'response',
): (schema: Schema, value: unknown) => string | undefined {
  const ajv = new Ajv2020({
    strict: false,
    logger: false,
    multipleOfPrecision: 6,
    inlineRefs: false,
    validateSchema: false,
  });
  formats.default(ajv, [...FORMATS]);
  const idOf = (reference: string): string => reference.slice('#/$defs/'.length);
  const partsOf = (schema: Schema): Schema[] => [
    schema,
    ...[
      ...(schema.$ref ? [api.schemas[idOf(schema.$ref)] as Schema] : []),
      ...(schema.allOf ?? []),
    ].flatMap(partsOf),
  ];
  const isHidden = (schema: Schema): boolean =>
    partsOf(schema).some(
      (part) =>
        (direction === 'request' ? part.readOnly : part.writeOnly) === true ||
        (part.oneOf ?? part.anyOf)?.filter((one) => one.type !== 'null').every(isHidden),
    );
  const hiddenIn = (schema: Schema): string[] =>
    partsOf(schema).flatMap(({ properties = {} }) =>
      Object.keys(properties).filter((name) => isHidden(properties[name] as Schema)),
    );

  /** A discriminator selects the only branch that is checked, and a hidden property is not required. */
  function translate(schema: Schema, outer: readonly string[] = []): object {
    const { discriminator, $ref, ...rest } = schema;
    const hidden = [...outer, ...hiddenIn(schema)];
    const child = (value: unknown, key: string): unknown => {
      if (DATA.has(key) || typeof value !== 'object' || value === null) return value;
      if (MAPS.has(key))
        return Object.fromEntries(
          Object.entries(value).map(([name, one]) => [name, translate(one as Schema)]),
        );
      return Array.isArray(value)
        ? value.map((one) => translate(one as Schema, key === 'prefixItems' ? [] : hidden))
        : translate(value);
    };
    const result: Record<string, unknown> = Object.fromEntries(
      Object.entries(rest)
        .filter(([key]) => !discriminator || key !== 'oneOf')
        .map(([key, value]) => [key, child(value, key)]),
    );
    if (schema.required)
      result['required'] = schema.required.filter((name) => !hidden.includes(name));
    const all = [...((result['allOf'] as object[] | undefined) ?? [])];
    if ($ref)
      all.push(
        outer.length > 0
          ? translate(api.schemas[idOf($ref)] as Schema, hidden)
          : { $ref: `urn:s:${encodeURIComponent(idOf($ref))}` },
      );
    if (discriminator) {
      const { propertyName, mapping, defaultMapping } = discriminator;
      const has = (tags: readonly string[]): object => ({
        type: 'object',
        required: [propertyName],
        properties: {
          [propertyName]: {
            enum: tags.flatMap((tag) =>
              /^(\d+|true|false)$/.test(tag) ? [tag, JSON.parse(tag) as unknown] : [tag],
            ),
          },
        },
      });
      all.push({
        anyOf: [
          ...Object.entries(mapping).map(([tag, target]) => ({
            allOf: [has([tag]), translate({ $ref: target })],
          })),
          ...(defaultMapping
            ? [{ allOf: [{ not: has(Object.keys(mapping)) }, translate({ $ref: defaultMapping })] }]
            : []),
          ...(schema.oneOf ?? []).filter(({ type }) => type === 'null'),
        ],
      });
    }
    return all.length > 0 ? { ...result, allOf: all } : result;
  }

  for (const [id, schema] of Object.entries(api.schemas))
    ajv.addSchema(translate(schema), `urn:s:${encodeURIComponent(id)}`);
  const compiled = new Map<Schema, ValidateFunction>();
  return (schema, value) => {
    const validate = compiled.get(schema) ?? ajv.compile(translate(schema));
    compiled.set(schema, validate);
    return validate(value) ? undefined : ajv.errorsText(validate.errors).slice(0, 300);
  };
}
