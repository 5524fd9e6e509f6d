import type { Tree } from '@nx/devkit';
import { addToList, addTools, offsetOf, setTarget, writeJson } from './config.ts';
import type { Habits } from './habits.ts';
import type { NxProjectKind, Place } from './kind.ts';
import { cachedTask } from './tasks.ts';
import { render } from './templates.ts';

/**
 * What `@nx/node` would write, for a workspace without it. Rolldown follows tsconfig paths, keeps
 * the metadata of decorators, and has no install script.
 */
export function writeApplication(
  tree: Tree,
  { root, name, packageName, tags }: Place,
  { hasDecorators }: NxProjectKind,
  { hasReferences, hasProjectJson, testRunner }: Habits,
): void {
  const offset = offsetOf(root);
  const isEsm = hasReferences && testRunner !== 'jest';
  const described = { ...(tags.length > 0 && { tags }), projectType: 'application' };
  writeJson(tree, `${root}/package.json`, {
    name: packageName,
    version: '0.0.1',
    private: true,
    ...(isEsm && { type: 'module' }),
    ...(!hasProjectJson && { nx: { ...(name !== packageName && { name }), ...described } }),
  });
  if (hasProjectJson)
    writeJson(tree, `${root}/project.json`, {
      name,
      $schema: `${offset}node_modules/nx/schemas/project-schema.json`,
      sourceRoot: `${root}/src`,
      ...described,
    });

  const base = `${offset}tsconfig.base.json`;
  writeJson(tree, `${root}/tsconfig.json`, {
    extends: base,
    files: [],
    include: [],
    references: [{ path: './tsconfig.app.json' }],
  });
  writeJson(tree, `${root}/tsconfig.app.json`, {
    extends: base,
    compilerOptions: {
      ...(hasReferences
        ? {
            rootDir: 'src',
            outDir: 'out-tsc/app',
            tsBuildInfoFile: 'out-tsc/app/tsconfig.tsbuildinfo',
          }
        : { outDir: `${offset}dist/out-tsc`, target: 'es2022' }),
      types: ['node'],
      ...(hasDecorators && { experimentalDecorators: true, emitDecoratorMetadata: true }),
    },
    include: ['src/**/*.ts'],
  });
  if (hasReferences) addToList(tree, 'tsconfig.json', 'references', { path: `./${root}` });

  const output = hasReferences ? 'dist' : `${offset}dist/${root}`;
  tree.write(
    `${root}/rolldown.config.mjs`,
    render('rolldown', { isEsm, output: JSON.stringify(output) }),
  );
  addTools(tree, root, { rolldown: '^1.5.1' });
  const outputs = [hasReferences ? '{projectRoot}/dist' : '{workspaceRoot}/dist/{projectRoot}'];
  setTarget(
    tree,
    root,
    ['build'],
    cachedTask(tree, 'rolldown --config rolldown.config.mjs', { outputs }),
  );
  setTarget(tree, root, ['serve'], {
    continuous: true,
    executor: '@nx/js:node',
    dependsOn: ['build'],
    options: { buildTarget: `${name}:build`, runBuildTargetDependencies: false },
  });
}
