// Formatters, linters and package managers that the stock workspaces don't have.
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { NX_JSON, SPEC, tarball, userFolder } from './user.ts';

const nodeFolder = dirname(process.execPath);
const GROWN = SPEC.replace(
  'paths:',
  'paths:\n  /books/count:\n    get: { operationId: countBooks }\n  /shelves:\n    get: { operationId: listShelves }',
);
const TARGETS = { nest: 'server', koa: 'server', hono: 'server', fetch: 'client' };

test.each([
  {
    name: 'Biome',
    packages: '@biomejs/biome@2',
    setUp: 'npx biome init && npx biome check --write',
    check: 'npx biome ci --error-on-warnings',
  },
  {
    name: 'oxlint and oxfmt',
    packages: 'oxlint@1 oxfmt@0.83',
    setUp: 'npx oxlint --init && npx oxfmt --init && npx oxfmt',
    check: 'npx oxlint --deny-warnings && npx oxfmt --check',
  },
  {
    name: 'Prettier with tabs and no semicolons',
    packages: 'prettier@3',
    setUp: `echo '{ "useTabs": true, "semi": false }' > .prettierrc && npx prettier --write .`,
    check: 'npx prettier --check .',
  },
])('$name finds nothing in what Gen writes or adds', async ({ name, packages, setUp, check }) => {
  const user = userFolder(
    `tools-${name.split(' ')[0]}`,
    { 'package.json': '{}', '.gitignore': 'node_modules\nspec\n', 'spec/openapi.yaml': SPEC },
    { nodeFolder },
  );
  const plugins = ['cli', ...Object.keys(TARGETS)].map(tarball).join(' ');
  await user.sh(`git init --quiet && npm install --save-dev ${packages} ${plugins}`);
  await user.sh(setUp);

  for (const [plugin, kind] of Object.entries(TARGETS))
    await user.sh(`npx --no gen ${plugin}:${kind} spec/openapi.yaml --directory apps/${plugin}`);
  await user.sh(
    'npx --no gen koa:server spec/openapi.yaml --directory apps/mounted --scaffold=false --stubs --layout=hexagonal',
  );
  await user.sh(check);

  user.write({ 'spec/openapi.yaml': GROWN });
  await user.sh('npx --no gen sync');
  expect(user.read('apps/nest/src/handlers/books.ts')).toContain('countBooks(');
  await user.sh(`${check} && npx --no gen sync --check`);
});

test.each([
  ['yarn@1.22.22', {}],
  [
    '@yarnpkg/cli-dist@4',
    {
      '.yarnrc.yml':
        'nodeLinker: node-modules\nnpmRegistryServer: ${REGISTRY}\nunsafeHttpWhitelist: ["*"]\n',
    },
  ],
])('%s installs for a new project and for mounted code', async (yarn, files) => {
  const name = yarn.replace(/\W+/g, '-');
  const home = userFolder(`${name}-itself`, { 'package.json': '{}' }, { nodeFolder });
  await home.sh(`npm install ${yarn}`);
  const manifest = {
    private: true,
    workspaces: ['apps/*'],
    devDependencies: { nx: '24', '@gen/koa': `file:${tarball('koa')}` },
  };
  const user = userFolder(
    name,
    {
      ...files,
      'openapi.yaml': SPEC,
      'nx.json': NX_JSON,
      'package.json': JSON.stringify(manifest),
      'apps/shop/package.json':
        '{ "name": "shop", "version": "1.0.0", "dependencies": { "ms": "2" } }',
    },
    { nodeFolder, tools: [`${home.folder}/node_modules/.bin`] },
  );
  const registry = (await user.sh('npm config get registry')).trim();
  Object.assign(user.environment, {
    REGISTRY: registry,
    // The first Yarn would take an earlier tarball of the same version from its cache.
    YARN_CACHE_FOLDER: `${home.folder}/cache`,
    YARN_REGISTRY: '.yarnrc.yml' in files ? undefined : registry,
  });
  await user.sh('YARN_ENABLE_IMMUTABLE_INSTALLS=false yarn install');

  await user.sh('yarn nx g @gen/koa:server openapi.yaml --project=shop');
  expect(Object.keys(JSON.parse(user.read('apps/shop/package.json')).dependencies)).toEqual([
    '@koa/router',
    'koa',
    'ms',
  ]);
  const output = await user.sh('yarn nx g @gen/koa:server openapi.yaml --directory=apps/api');

  expect(output).not.toMatch(/npm (install|run)/);
  expect(user.read('apps/api/Dockerfile')).toContain('RUN yarn install');
  await user.sh('yarn install --frozen-lockfile && yarn workspace api run build');
});

test('no package that Gen or its projects bring has an install script', async () => {
  const user = userFolder(
    'install-scripts',
    { 'package.json': '{ "workspaces": ["apps/*"] }', 'openapi.yaml': SPEC },
    { nodeFolder },
  );
  await user.sh(`npm install ${['cli', ...Object.keys(TARGETS)].map(tarball).join(' ')}`);
  for (const [plugin, kind] of Object.entries(TARGETS))
    await user.sh(
      `npx --no gen ${plugin}:${kind} openapi.yaml --directory apps/${plugin}-app --testing`,
    );
  await user.sh('npm install --package-lock-only');

  const { packages } = JSON.parse(user.read('package-lock.json'));
  expect(packages).toHaveProperty(['node_modules/pino']);
  // fsevents is the optional watcher of vitest on macOS.
  expect(
    Object.keys(packages).filter(
      (path) => packages[path].hasInstallScript && !path.endsWith('/fsevents'),
    ),
  ).toEqual([]);
});
