import type { OptionValues } from '@gen/core';
import type { Tree } from '@nx/devkit';
import { addLint, addTests, addTypecheck } from './checks.ts';
import { addToList, setTarget, targetsOf } from './config.ts';
import type { Habits } from './habits.ts';
import type { NxProjectKind, Place } from './kind.ts';
import { writeApplication } from './plain-application.ts';
import { isInstalled, runGenerator } from './plugins.ts';
import { runAfterGenerate } from './tasks.ts';

/** The scaffold's tests share this file, which is no part of the app. */
const TEST_SUPPORT = 'src/test-operation.ts';

/** Writes all of a server but its sources. `common` are the options that every Nx generator takes. */
export async function addApplication(
  tree: Tree,
  place: Place,
  kind: NxProjectKind,
  habits: Habits,
  common: OptionValues,
): Promise<void> {
  const { root } = place;
  const { plugin, testRunner } = habits;
  const bundler = bundlerFor(habits);
  if (plugin === undefined || isBeyondDryRun(tree, plugin, bundler))
    writeApplication(tree, place, kind, habits);
  else {
    // Both plugins bring jest along.
    const hasRunner = testRunner === 'jest' || isInstalled(tree, `@nx/${testRunner}`);
    await runGenerator(tree, plugin, 'application', {
      ...common,
      ...(plugin === '@nx/node' && { bundler, framework: 'none', docker: false, js: false }),
      unitTestRunner: hasRunner ? testRunner : 'none',
      e2eTestRunner: 'none',
    });
    dropAssets(tree, root);
  }
  await addTests(tree, place, habits);
  if (testRunner !== 'none') {
    addToList(tree, `${root}/tsconfig.app.json`, 'exclude', TEST_SUPPORT);
    addToList(tree, `${root}/tsconfig.spec.json`, 'include', TEST_SUPPORT);
  }
  addLint(tree, place, habits);
  addTypecheck(tree, place, habits);
  runAfterGenerate(tree, root, bundler === 'tsc' ? ['build'] : []);
  addServing(tree, root);
  ignoreSecrets(tree, root);
}

function bundlerFor({ plugin, bundler, hasReferences }: Habits): string | undefined {
  if (plugin !== '@nx/node') return plugin && 'webpack';
  return bundler ?? (hasReferences ? 'tsc' : 'rolldown');
}

/** Nx's generators fetch the plugin of a bundler as they run, and refuse to in a dry run. */
function isBeyondDryRun(tree: Tree, plugin: string, bundler: string | undefined): boolean {
  const isDry = (process.env['NX_DRY_RUN'] ?? 'false') !== 'false';
  if (!isDry || !/^(webpack|rolldown)$/.test(bundler ?? '') || isInstalled(tree, `@nx/${bundler}`))
    return false;
  console.warn(
    `${plugin} has no dry run without @nx/${bundler}, so the real run's configs will differ.`,
  );
  return true;
}

function dropAssets(tree: Tree, root: string): void {
  const path = `${root}/webpack.config.js`;
  const config = tree.read(path, 'utf-8');
  if (config !== null) tree.write(path, config.replace(/^ *assets: \[.*\],\r?\n/m, ''));
  if ((targetsOf(tree, root)['build']?.options as { assets?: unknown } | undefined)?.assets)
    setTarget(tree, root, ['build', 'options', 'assets'], undefined);
}

function addServing(tree: Tree, root: string): void {
  const { executor, dependsOn = [], configurations } = targetsOf(tree, root)['serve'] ?? {};
  // With --dev, the server checks its responses too.
  const development = configurations ? ['configurations', 'development'] : ['options'];
  setTarget(tree, root, ['serve', ...development, 'args'], ['--dev']);
  setTarget(tree, root, ['serve', 'readyWhen'], { logMatches: 'Listening on' });
  if (executor === undefined)
    setTarget(tree, root, ['serve', 'dependsOn'], [...dependsOn, 'generate']);
  setTarget(tree, root, ['mock'], {
    continuous: true,
    command: 'node --import @oxc-node/core/register src/mock.ts',
    options: { cwd: '{projectRoot}', env: { OXC_TSCONFIG_PATH: 'tsconfig.app.json' } },
    dependsOn: ['^build', 'generate'],
    readyWhen: { logMatches: 'Mock listening on' },
  });
}

/** The app's `.env.example` asks for a `.env`, which Nx's presets would let into git. */
function ignoreSecrets(tree: Tree, root: string): void {
  const text = tree.read('.gitignore', 'utf-8') ?? '';
  if (/^(\*\*\/)?\*?\.env\*?\s*$/m.test(text)) return;
  const end = text.includes('\r\n') ? '\r\n' : '\n';
  tree.write('.gitignore', `${text}${/(^|\n)$/.test(text) ? '' : end}/${root}/.env${end}`);
}
