import type { NxJsonConfiguration, Tree } from '@nx/devkit';
import { readJson } from '../json.ts';
import { skipBuildScripts } from '../workspace.ts';
import { addToList, addTools, offsetOf, setTarget, writeJson, type Tsconfig } from './config.ts';
import type { Habits } from './habits.ts';
import type { Place } from './kind.ts';
import { isInstalled, runGenerator } from './plugins.ts';
import { cachedTask } from './tasks.ts';
import { render } from './templates.ts';

const TESTS = ['src/**/*.spec.ts', 'src/**/*.test.ts'];
const RUNNERS = {
  jest: {
    command: 'jest --passWithNoTests',
    file: 'jest.config.cjs',
    tools: { '@types/jest': '^30.0.0', jest: '^30.3.0', 'ts-jest': '^29.4.7' },
  },
  vitest: {
    command: 'vitest run --passWithNoTests',
    file: 'vitest.config.mjs',
    tools: { vite: '^8.0.0', vitest: '^4.1.0' },
  },
};
const LINT_COMMANDS = { eslint: 'eslint .', oxlint: 'oxlint .', biome: 'biome lint .' };

/** Gives an application its tests, where no generator has. */
export async function addTests(
  tree: Tree,
  { root, name }: Place,
  { testRunner, hasReferences }: Habits,
): Promise<void> {
  if (testRunner === 'none' || tree.exists(`${root}/tsconfig.spec.json`)) return;
  if (isInstalled(tree, `@nx/${testRunner}`))
    return runGenerator(tree, `@nx/${testRunner}`, 'configuration', {
      project: name,
      testEnvironment: 'node',
      runtimeTsconfigFileName: 'tsconfig.app.json',
      ...(testRunner === 'jest'
        ? { compiler: hasReferences ? 'swc' : 'tsc', skipSerializers: true }
        : { uiFramework: 'none', coverageProvider: 'v8' }),
    });

  const { command, file, tools } = RUNNERS[testRunner];
  const app = `${root}/tsconfig.app.json`;
  writeJson(tree, `${root}/tsconfig.spec.json`, {
    extends: './tsconfig.app.json',
    compilerOptions: {
      ...(hasReferences && {
        outDir: 'out-tsc/spec',
        tsBuildInfoFile: 'out-tsc/spec/tsconfig.tsbuildinfo',
      }),
      // The workspace's libraries are ESM, which jest takes only once it is compiled again.
      ...(testRunner === 'jest' && {
        types: ['jest', 'node'],
        module: 'commonjs',
        moduleResolution: 'bundler',
        allowJs: true,
      }),
    },
    include: TESTS,
    exclude: [],
    ...(hasReferences && { references: [{ path: './tsconfig.app.json' }] }),
  });
  for (const pattern of TESTS) addToList(tree, app, 'exclude', pattern);
  addToList(tree, `${root}/tsconfig.json`, 'references', { path: './tsconfig.spec.json' });
  tree.write(`${root}/${file}`, render(testRunner, { hasReferences, offset: offsetOf(root) }));
  addTools(tree, root, tools);
  if (testRunner === 'jest') skipBuildScripts(tree, ['@parcel/watcher', 'unrs-resolver']);
  setTarget(tree, root, ['test'], cachedTask(tree, command));
}

/** Gives a project a `lint` task, where no generator has. */
export function addLint(tree: Tree, { root }: Place, { linter }: Habits): void {
  const isConfig = (file: string): boolean =>
    /^(eslint\.config\.|\.eslintrc|\.oxlintrc)/.test(file);
  if (linter === 'none' || tree.children(root).some(isConfig)) return;
  const shared = tree.children('.').find(isConfig);
  if (linter === 'eslint' && !shared?.startsWith('.')) {
    const base = shared && offsetOf(root) + shared;
    tree.write(`${root}/eslint.config.mjs`, render('eslint', { base }));
    if (!base) addTools(tree, root, { eslint: '^9.8.0', 'typescript-eslint': '^8.58.0' });
  }
  if (!hasPlugin(tree, `@nx/${linter}`))
    setTarget(tree, root, ['lint'], cachedTask(tree, LINT_COMMANDS[linter], { dependsOn: [] }));
}

/** With references, Nx infers this task. */
export function addTypecheck(tree: Tree, { root }: Place, { hasReferences }: Habits): void {
  if (hasPlugin(tree, '@nx/js/typescript')) return;
  const { references = [] } = readJson<Tsconfig>(tree, `${root}/tsconfig.json`) ?? {};
  const command = hasReferences
    ? 'tsc --build'
    : references.map(({ path }) => `tsc --noEmit --project ${path}`).join(' && ');
  setTarget(tree, root, ['typecheck'], cachedTask(tree, command));
}

function hasPlugin(tree: Tree, name: string): boolean {
  const { plugins = [] } = readJson<NxJsonConfiguration>(tree, 'nx.json') ?? {};
  return plugins.some((entry) =>
    [name, `${name}/plugin`].includes(typeof entry === 'string' ? entry : entry.plugin),
  );
}
