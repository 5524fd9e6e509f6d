import type { DeclaredCode, OutputFile, ProjectInfo } from '@gen/core';
import { buildLayoutOf, inJson, inShell } from '../link/build-layout.ts';
import { userFile } from '../output/files.ts';
import {
  memberManifest,
  packageName,
  sortedVersions,
  TYPESCRIPT,
  type Packages,
} from '../output/manifest.ts';
import { render } from '../output/templates.ts';
import { composeFiles, dockerFiles } from '../service/docker.ts';
import { exampleFile, keyVariableOf, type Variable } from '../service/environment.ts';
import { servicePackages } from '../service/features.ts';
import { plainLine } from '../syntax/literal.ts';
import type { ServerModel } from './model.ts';
import type { Framework } from './server.ts';
import { NODE_FOR_SQLITE } from './storage.ts';

const TOOLS = {
  '@oxc-node/core': '^1.0.3',
  '@types/node': '^20.19.0',
};

const RUNNERS = {
  vitest: { vitest: '^4.1.0' },
  jest: { '@types/jest': '^30.0.0', jest: '^30.3.0', 'ts-jest': '^29.4.7' },
};

/** The files that every server project has around its sources. */
export function projectFiles(
  model: ServerModel,
  project: ProjectInfo,
  packages: Packages,
  { compilerOptions, node = '>=20.19' }: Pick<Framework, 'compilerOptions' | 'node'>,
  variables: readonly Variable[],
): OutputFile[] {
  const { settings, schemes } = model;
  const { code } = model.catalog;
  const own = [
    { name: 'HOST', fallback: '127.0.0.1' },
    { name: 'PORT', fallback: 3000 },
    ...(settings.cors ? [{ name: 'CORS_ORIGINS', fallback: '' }] : []),
    ...schemes
      .filter(({ credential }) => credential === 'ApiKeyCredential')
      .map(({ name }) => ({ name: keyVariableOf(name), fallback: '' })),
  ].filter(({ name }) => !variables.some((other) => other.name === name));
  const dependencies = { ...packages.dependencies, ...servicePackages(settings).scaffold };
  const devDependencies = { ...TOOLS, ...packages.devDependencies };
  const layout = buildLayoutOf(settings, project, code?.files);
  const anywhere = [
    exampleFile([...own, ...variables]),
    ...(settings.docker ? dockerFiles(project, layout) : []),
    ...(settings.docker ? composeFiles(project, layout, settings, model.tables !== undefined) : []),
  ];
  if (settings.tooling === 'workspace')
    return [memberManifest(project, { dependencies, devDependencies }), ...anywhere];

  const hasTests = settings.tests !== false;
  const { testRunner = 'vitest' } = settings;
  const hasJest = hasTests && testRunner === 'jest';
  const manifest = {
    node: settings.database === 'sqlite' ? NODE_FOR_SQLITE : node,
    main: inJson(inShell(`${layout.output}/main.js`)),
    hasTests,
    isJest: hasJest,
    hasDocs: settings.docs,
    name: packageName(project),
    dependencies: sortedVersions(dependencies),
    devDependencies: sortedVersions({
      ...TYPESCRIPT,
      ...(hasTests && RUNNERS[testRunner]),
      ...devDependencies,
    }),
  };
  return [
    userFile('package.json', render('project/package', manifest)),
    userFile(
      'tsconfig.json',
      render('project/tsconfig', {
        hasJest,
        rootDir: layout.rootDir,
        declared: code && declaredConfig(code),
        options: Object.entries(compilerOptions),
      }),
    ),
    userFile('tsconfig.build.json', render('project/tsconfig-build', { hasJest })),
    ...(hasJest ? [userFile('tsconfig.test.json', render('project/tsconfig-test', {}))] : []),
    ...anywhere,
    userFile('.gitignore', render('project/gitignore', {})),
    userFile(
      'README.md',
      render('project/readme', {
        title: plainLine(model.api.title),
        spec: plainLine(project.spec),
        manager: project.workspace?.().packageManager ?? 'npm',
        hasAuth: schemes.length > 0,
        hasTables: model.tables !== undefined,
        hasTests,
        isHexagonal: settings.layout === 'hexagonal',
      }),
    ),
  ];
}

/** The user's types are compiled with the project, and were written for another config. */
function declaredConfig({ aliases, files }: DeclaredCode): object {
  const paths = Object.entries(aliases).map(([pattern, all]) => [
    pattern,
    all.map((path) => (path.startsWith('..') ? path : `./${path}`)),
  ]);
  return {
    paths: paths.length > 0 && JSON.stringify(Object.fromEntries(paths)),
    globals: files
      .filter((file) => file.endsWith('.d.ts') && !file.startsWith('src/'))
      .map((file) => `, ${JSON.stringify(file)}`)
      .join(''),
  };
}
