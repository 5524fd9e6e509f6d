import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { FieldApi, FormApi } from '@tanstack/form-core';
import { createFormControl } from 'react-hook-form';
import { beforeAll, describe, expect, test } from 'vitest';
import { loaded, SHOP } from './projects.ts';

const FLAWED = { name: 'R', owners: [{ email: 'a@b.test' }, { email: 'nobody' }] };
const FLAGS = ['--schemas', '--dates=date', '--scaffold=false'];

let client, server;
beforeAll(async () => {
  [client, server] = await Promise.all(
    ['fetch:client', 'hono:server'].map((target) => loaded('schemas', target, SHOP, FLAGS)),
  );
});

test('TanStack Form shows each fault at its field', async () => {
  const submitted = [];
  const form = new FormApi({
    defaultValues: FLAWED,
    validators: { onChange: client.AddPetBodySchema },
    onSubmit: ({ value }) => submitted.push(value),
  });
  form.mount();
  const [name, email] = ['name', 'owners[1].email'].map(
    (path) => new FieldApi({ form, name: path }),
  );
  for (const field of [name, email]) field.mount();
  await form.handleSubmit();

  expect([name, email].map(({ state }) => state.meta.errors.map(({ message }) => message))).toEqual(
    [['must not have fewer than 2 characters'], ['must be an email address']],
  );
  name.handleChange('Rex');
  email.handleChange('c@d.test');
  await form.handleSubmit();
  expect(submitted).toMatchObject([{ name: 'Rex' }]);
});

test('React Hook Form does too, and gets a Date for a text', async () => {
  const submit = async (defaultValues) => {
    let outcome;
    const form = createFormControl({
      defaultValues,
      resolver: standardSchemaResolver(client.PetInputSchema),
    });
    await form.handleSubmit(
      (values) => (outcome = { values }),
      (errors) => (outcome = { errors }),
    )();
    return outcome;
  };

  expect(await submit(FLAWED)).toMatchObject({
    errors: {
      name: { message: 'must not have fewer than 2 characters' },
      owners: [undefined, { email: { message: 'must be an email address' } }],
    },
  });
  expect(await submit({ name: 'Rex', seen: '2030-01-01T00:00:00Z' })).toEqual({
    values: { name: 'Rex', seen: new Date('2030-01-01T00:00:00Z') },
  });
});

describe.each([
  ['a client', () => client],
  ['a server', () => server],
])('the schema of %s', (_, exported) => {
  test.each([
    { name: 'Rex' },
    { name: 'Rex', id: 'not checked', seen: new Date(0), born: undefined },
    { name: 'Rex', born: '2030-02-30', chip: 5 },
    { owners: [{}, null] },
    FLAWED,
    [],
  ])("gives the server's verdict on %j", async (body) => {
    const app = server.createApi({
      handlers: {
        pets: { addPet: async () => ({ status: 201, body: {} }) },
        orders: {},
        health: {},
      },
      authenticators: { token: () => ({}) },
    });
    const response = await app.request('/v1/pets', {
      method: 'POST',
      headers: { authorization: 'Bearer t', 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    const { issues } = exported().AddPetBodySchema['~standard'].validate(body);

    expect(response.status).toBe(issues ? 400 : 201);
    expect(
      issues?.map(({ path, message }) => ({
        in: 'body',
        pointer: path.map((key) => `/${key}`).join(''),
        message,
      })),
    ).toEqual((await response.json()).errors);
  });
});

test('an invalid Date is one fault, in the words of its type', () => {
  expect(client.PetInputSchema['~standard'].validate({ name: 'Rex', seen: new Date(NaN) })).toEqual(
    {
      issues: [{ path: ['seen'], message: 'must be a valid date' }],
    },
  );
});

test('a model requires what travels its way', () => {
  const requiredBy = (schema) =>
    schema['~standard'].jsonSchema.input({ target: 'draft-07' }).required;

  expect(client.PetSchema['~standard'].validate({ name: 'Rex' })).toEqual({
    issues: [{ path: ['id'], message: 'is required' }],
  });
  expect([client.PetSchema, client.PetInputSchema].map(requiredBy)).toEqual([
    ['id', 'name'],
    ['name'],
  ]);
  expect(() => client.PetSchema['~standard'].jsonSchema.output({ target: 'openapi-3.0' })).toThrow(
    'The target must be draft-2020-12 or draft-07.',
  );
});
