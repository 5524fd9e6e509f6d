import type { Layout } from './place.ts';

/** The job for what only mocks and tests need, so that production code never loads it. */
export const TESTING: string = 'testing';

/** The job for what only a client's Standard Schemas need, so that its calls never load the validator. */
export const STANDARD: string = 'standard';

/** The modules of databases and caches. Few projects need them, so they are never shared. */
export const STORAGE: RegExp = /^(database|tables|cache)\//;

const HOMES: readonly (readonly [RegExp, string])[] = [
  [/^(schema\/(?!schema$)|pattern\/|formats\/|int64\/|standard\/)/, 'schema'],
  [/^client\//, 'client'],
  [/^(server\/|http\/|body\/|decode\/|node\/|web\/|service\/(feature|service|pace)$)/, 'server'],
  [/^service\//, 'service'],
  [STORAGE, 'storage'],
];

/** The jobs of a runtime that projects share. They must differ from those of a project's own. */
export const SHARED: string = 'shared/';

export const SHARED_LAYOUT: Layout = {
  jobs: ['common', 'schema', 'client', 'server', 'service', TESTING].map((job) => SHARED + job),
  homeOf: (path) =>
    SHARED +
    (/^(mock|testing)\//.test(path)
      ? TESTING
      : (HOMES.find(([paths]) => paths.test(path))?.[1] ?? 'common')),
};

/** The layout of a project's own runtime. `adapter` is the folder of the target's own modules. */
export function ownLayout(adapter: string | undefined): Layout {
  return {
    jobs: [
      'schema',
      'client',
      'server',
      'service',
      'storage',
      ...(adapter ? [adapter] : []),
      STANDARD,
      TESTING,
    ],
    homeOf: (path) =>
      adapter && path.startsWith(`${adapter}/`)
        ? adapter
        : HOMES.find(([paths]) => paths.test(path))?.[1],
  };
}
