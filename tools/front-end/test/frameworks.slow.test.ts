import { dirname, join } from 'node:path';
import { generateProject, install, run, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';
import { EVERY_OPTION, SHOP } from './projects.ts';

/** How each adapter takes options, and how a field of its result is read. */
const ADAPTERS = {
  'react-query': { version: '5.108.9', make: 'use', wrap: (code) => code, read: '' },
  'vue-query': { version: '5.108.0', make: 'use', wrap: (code) => code, read: '.value' },
  'solid-query': { version: '5.107.1', make: 'use', wrap: (code) => `() => ${code}`, read: '' },
  'svelte-query': { version: '6.4.7', make: 'create', wrap: (code) => `() => ${code}`, read: '' },
  'angular-query-experimental': {
    version: '5.107.1',
    make: 'inject',
    wrap: (code) => `() => ${code}`,
    read: '()',
  },
};

const usage = (name, { make, wrap, read }) => `
import { ${make}InfiniteQuery, ${make}Mutation, ${make}Query } from '@tanstack/${name}';
import type { Pet } from './generated/index.js';
import * as query from './generated/query/index.js';

const pet = ${make}Query(${wrap('query.getPetQueryOptions({}, { path: { petId: 1 } })')});
const error = pet.error${read};
export const one: Pet | undefined = pet.data${read};
export const reason: string | false = error?.name === 'StatusError' && error.body.reason;
const named = ${make}Query(${wrap('({ ...query.getPetQueryOptions({}, { path: { petId: 1 } }), select: (data: Pet) => data.name })')});
export const name: string | undefined = named.data${read};
const list = ${make}InfiniteQuery(${wrap('query.listPetsInfiniteQueryOptions({})')});
export const all: Pet[] | undefined = list.data${read}?.pages.flatMap((page) => page.pets);
const adding = ${make}Mutation(${wrap('query.addPetMutationOptions({})')});
const refusal = adding.error${read};
export const status: 409 | false = refusal?.name === 'StatusError' && refusal.status;
export const added: Promise<Pet> = adding.mutateAsync({ body: { name: 'Rex' } });
// @ts-expect-error The body is required.
adding.mutate({});
`;

test('one output has its types in React, Vue, Solid, Svelte and Angular', async () => {
  const versions = Object.entries(ADAPTERS).map(([name, { version }]) => [
    `@tanstack/${name}`,
    version,
  ]);
  const core = await install('@tanstack/query-core', '5.108.9', {
    ...Object.fromEntries(versions),
    // Left to itself, npm settles on Vue 2.
    vue: '3.5.48',
    '@types/react': '19.3.4',
  });
  const folder = join(dirname(core), '../../shop');
  await generateProject('fetch:client', SHOP, folder, [...EVERY_OPTION, '--force']);
  writeFiles(
    folder,
    Object.fromEntries(
      Object.entries(ADAPTERS).map(([name, adapter]) => [`src/${name}.ts`, usage(name, adapter)]),
    ),
  );

  expect(await run('tsc --noEmit --module preserve', undefined, folder)).toMatchObject({
    code: 0,
    stdout: '',
  });
});

test('the oldest TanStack Query and MSW that a client names do too', async () => {
  const adapter = { ...ADAPTERS['react-query'], version: '5.62.16' };
  const core = await install('@tanstack/query-core', adapter.version, {
    '@tanstack/react-query': adapter.version,
    '@types/react': '19.3.4',
    msw: '2.15.0',
  });
  const folder = join(dirname(core), '../../shop');
  await generateProject('fetch:client', SHOP, folder, [...EVERY_OPTION, '--force']);
  writeFiles(folder, {
    'src/react.ts': usage('react-query', adapter),
    'try.js': `
      import { setupServer } from 'msw/node';
      import { getPet } from './dist/index.js';
      import { createHandlers } from './dist/generated/msw/index.js';
      const { handlers, on } = createHandlers();
      setupServer(on.getPet({ status: 404, body: { reason: 'Sold.' } }, { once: true }), ...handlers).listen({ onUnhandledRequest: 'error' });
      for (const petId of [1, 2]) console.log((await getPet({}, { path: { petId } })).status);`,
  });

  expect(await run('tsc && node try.js', undefined, folder)).toMatchObject({
    code: 0,
    stdout: '404\n200\n',
  });
});
