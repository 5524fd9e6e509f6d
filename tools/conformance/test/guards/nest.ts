import { describe } from 'vitest';
import { loadApi } from './apps.ts';
import { testPlaces } from './nest-places.ts';
import { testProviders } from './nest-providers.ts';
import { testRoutes } from './nest-routes.ts';

const apis = await Promise.all(
  ['nest-express', 'nest-fastify'].map((name) => loadApi(name, 'nest')),
);

describe.each(apis)('$name', (api) => {
  testPlaces(api);
  testProviders(api);
  testRoutes(api);
});
