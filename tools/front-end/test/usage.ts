/** Code that must compile beside either client, given an `api`. Each `@ts-expect-error` must not. */
export const USAGE = `
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { MutationObserver, QueryClient, QueryObserver, skipToken } from '@tanstack/query-core';
import { setupServer } from 'msw/node';
import { addPet, getPet, listPetsPages, ping, type Pet, type PetInput } from './generated/index.js';
import { createHandlers } from './generated/msw/index.js';
import * as query from './generated/query/index.js';
import { AddPetBodySchema, PetSchema } from './generated/schemas/index.js';

const one = { path: { petId: 1 } };
export const urls: string[] = [getPet.url(api, one), addPet.url(api), ping.url(api)];
void ping(api);
// @ts-expect-error The path is required.
void getPet(api);
// @ts-expect-error So it is for the URL.
getPet.url(api, {});
// @ts-expect-error A date-time is a Date.
void addPet(api, { body: { name: 'Rex', seen: '2030-01-01T00:00:00Z' } });
for await (const { pets } of listPetsPages(api)) pets[0]?.seen?.getTime();

const client = new QueryClient();
export const cached: Pet | undefined = client.getQueryData(query.getPetQueryOptions(api, one).queryKey);
export const nothing: null = await client.fetchQuery(query.pingQueryOptions(api));
export const pages: Pet[] | undefined = (await client.fetchInfiniteQuery(query.listPetsInfiniteQueryOptions(api))).pages[0]?.pets;
const { error } = new QueryObserver(client, query.getPetQueryOptions(api, cached ? one : skipToken)).getCurrentResult();
export const reason: string | false = error?.name === 'StatusError' && error.status === 404 && error.body.reason;
// @ts-expect-error That status is not declared.
export const teapot = error?.name === 'StatusError' && error.status === 418;
export const added: Pet = await new MutationObserver(client, query.addPetMutationOptions(api)).mutate({ body: { name: 'Rex' } });
query.listPetsQueryKey({ query: { since: new Date() } });
// @ts-expect-error There is no such parameter.
query.listPetsQueryOptions(api, { query: { colour: 'red' } });

const { handlers, on } = createHandlers();
setupServer(...handlers).use(
  on.getPet({ status: 404, body: { reason: 'Sold.' } }),
  on.getPet(({ path }) => (path.petId > 1 ? { status: 200, body: { id: path.petId, name: 'Rex' } } : undefined)),
  on.addPet(async ({ body }) => ({ status: 201, body: { ...body, id: 1 } }), { once: true }),
  on.ping(() => Response.error()),
  // @ts-expect-error That status is not declared.
  on.getPet({ status: 418, body: { reason: 'Teapot.' } }),
  // @ts-expect-error That is the body of another status.
  on.getPet(() => ({ status: 200, body: { reason: 'Sold.' } })),
);

export const schemas: [StandardSchemaV1<PetInput>, StandardJSONSchemaV1<Pet>] = [AddPetBodySchema, PetSchema];
// @ts-expect-error What is sent has no id.
export const wrong: StandardSchemaV1<Pet> = AddPetBodySchema;
`;

export const API = {
  'fetch:client': "declare const api: import('./generated/index.js').ClientConfig;",
  'angular:client': "declare const api: import('./generated/index.js').ApiConnection;",
};
