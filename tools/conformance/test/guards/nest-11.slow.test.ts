// The adapter reaches into Nest, whose insides may differ in any release.
import { createRequire } from 'node:module';
import { describe, expect, test, vi } from 'vitest';
import { installNest, NEST_11 } from '../../src/packages.ts';

const require = createRequire(import.meta.url);

for (const version of Object.values(NEST_11)) {
  const packages = await installNest(version);
  vi.resetModules();
  for (const [name, folder] of Object.entries(packages)) vi.doMock(name, () => require(folder));
  const { loadApi, nestAdapter } = await import('./apps.ts');
  const { testPlaces } = await import('./nest-places.ts');
  const { testProviders } = await import('./nest-providers.ts');
  const { testRoutes } = await import('./nest-routes.ts');
  const apis = await Promise.all(
    ['nest-express', 'nest-fastify'].map((name) => loadApi(name, `nest-${version}`, packages)),
  );

  describe.each(apis)(`$name ${version}`, (api) => {
    test('is on that version', () => {
      expect(require(`${packages['@nestjs/core']}/package.json`).version).toBe(version);
      expect(nestAdapter(api)).toBeInstanceOf(
        require(packages['@nestjs/core']).AbstractHttpAdapter,
      );
    });
    testPlaces(api);
    testProviders(api);
    // In 11.0 and 11.1, Nest's own `forRoutes` misses routes. See docs/nest.md.
    if (version === NEST_11.newest) testRoutes(api);
    else test.skip("is guarded by forRoutes(): this version's has faults of its own");
  });
}
