import { join } from 'node:path';
import { scratchFolder, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { check } from '../src/check.ts';

const Payment = z.discriminatedUnion('method', [
  z.object({ method: z.literal('card'), number: z.string().regex(/^\d{4}$/) }),
  z.strictObject({ method: z.enum(['cash', 'cheque']), change: z.number().multipleOf(0.01) }),
  z.discriminatedUnion('bank', [
    z.object({ method: z.literal('transfer'), bank: z.literal(1), iban: z.string().min(5) }),
    z.object({ method: z.literal('transfer'), bank: z.literal(2), on: z.iso.date() }),
  ]),
]);
const Filter = z.discriminatedUnion('op', [
  z.object({ op: z.literal('is'), value: z.json() }),
  z.object({
    op: z.literal('and'),
    get all() {
      return z.array(Filter).min(1);
    },
  }),
]);
const Order = z.object({
  id: z.uuid(),
  email: z.email(),
  site: z.url().optional(),
  placed: z.iso.datetime({ offset: true }),
  within: z.iso.duration(),
  from: z.union([z.ipv4(), z.ipv6()]),
  signature: z.base64(),
  count: z.int().positive().default(1),
  note: z.string().max(10).nullable(),
  position: z.tuple([z.number(), z.number()]),
  stock: z.record(z.enum(['north', 'south']), z.int32()),
  labels: z.record(z.string(), z.boolean()),
  size: z.intersection(z.object({ width: z.number() }), z.object({ height: z.number() })),
  code: z.templateLiteral(['n-', z.int()]),
  payments: z.array(Payment),
  gift: z
    .discriminatedUnion('wrapped', [
      z.object({ wrapped: z.literal(true), paidBy: Payment }),
      z.object({ wrapped: z.literal(false) }),
    ])
    .nullable(),
  filter: Filter,
});

const FILTER = { op: 'and', all: [{ op: 'and', all: [{ op: 'is', value: { a: [1, null] } }] }] };
const ORDER = {
  id: '123e4567-e89b-42d3-a456-426614174000',
  email: 'a@example.com',
  site: 'https://example.com/a',
  placed: '2024-02-29T12:00:00+01:00',
  within: 'P1D',
  from: '2001:db8::1',
  signature: 'YQ==',
  count: 2,
  note: 'fragile',
  position: [1.5, 2],
  stock: { north: 1, south: 0 },
  labels: { urgent: true },
  size: { width: 1, height: 2 },
  code: 'n-7',
  payments: [
    { method: 'card', number: '1234' },
    { method: 'cash', change: 0.07 },
    { method: 'transfer', bank: 1, iban: 'NO123' },
  ],
  gift: { wrapped: true, paidBy: { method: 'transfer', bank: 2, on: '2024-02-29' } },
  filter: FILTER,
};

/** The value with one part, at any depth, left out, added or replaced. */
function variantsOf(value) {
  const replacements = [null, 'cheque', 2, false];
  if (typeof value !== 'object' || value === null) return replacements;
  const put = (key, part) =>
    Array.isArray(value) ? value.with(Number(key), part) : { ...value, [key]: part };
  return [
    ...replacements,
    Array.isArray(value) ? [] : put('extra', true),
    Array.isArray(value) ? [...value, value[0]] : {},
    ...Object.entries(value).flatMap(([key, part]) => [
      ...(Array.isArray(value) ? [] : [put(key, undefined)]),
      ...variantsOf(part).map((variant) => put(key, variant)),
    ]),
  ];
}

/** Zod's own output has no `discriminator`. Tools for OpenAPI add it. */
function addDiscriminator({ zodSchema, jsonSchema }) {
  const { discriminator } = zodSchema._zod.def;
  if (discriminator) jsonSchema.discriminator = { propertyName: discriminator };
}

function registered(id, options) {
  const registry = z.registry().add(Order, { id });
  const uri = (name) => `#/components/schemas/${name}`;
  return z.toJSONSchema(registry, { uri, ...options }).schemas;
}

test("a Nest server for Zod's schemas compiles, and gives Zod's verdicts", async () => {
  const input = { io: 'input' } as const;
  const schemas = {
    Plain: z.toJSONSchema(Order, input),
    Reused: z.toJSONSchema(Order, { ...input, reused: 'ref', override: addDiscriminator }),
    Legacy: z.toJSONSchema(Order, { ...input, target: 'draft-7' }),
    Filter: z.toJSONSchema(Filter, { ...input, override: addDiscriminator }),
    Output: z.toJSONSchema(Order, { override: addDiscriminator }),
    ...registered('Registered', { ...input, override: addDiscriminator }),
  };
  const content = (name) => ({
    'application/json': { schema: { $ref: `#/components/schemas/${name}` } },
  });
  const routes = [
    ...['Plain', 'Reused', 'Legacy', 'Registered'].map((name) => [name, Order, ORDER] as const),
    ['Filter', Filter, FILTER] as const,
  ];
  const paths = routes.map(([name]) => [
    `/${name}`,
    {
      post: {
        requestBody: { required: true, content: content(name) },
        responses: {
          200: { description: 'Done', ...(name === 'Filter' && { content: content('Output') }) },
        },
      },
    },
  ]);
  // The routes share the variants out among them.
  const shareOf = (value, turn) => variantsOf(value).filter((_, index) => index % 3 === turn % 3);
  const exchanges = routes.flatMap(([name, schema, valid], turn) =>
    [valid, ...shareOf(valid, turn)].map((variant) => {
      const body = JSON.stringify(variant);
      const status = schema.safeParse(JSON.parse(body)).success ? 200 : 400;
      return { why: body, method: 'POST', path: `/${name}`, json: variant, status };
    }),
  );
  const folder = scratchFolder('zod');
  writeFiles(folder, {
    'orders.yaml': JSON.stringify({
      openapi: '3.1.0',
      paths: Object.fromEntries(paths),
      components: { schemas },
    }),
    'orders.json': JSON.stringify(exchanges),
  });

  expect(exchanges.filter(({ status }) => status === 200).length).toBeGreaterThan(30);
  expect(exchanges.filter(({ status }) => status === 400).length).toBeGreaterThan(30);
  expect(await check(join(folder, 'orders.yaml'), ['nest:server'], join(folder, 'api'))).toBe(
    undefined,
  );
});
