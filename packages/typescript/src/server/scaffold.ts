import type { OutputFile, ProjectInfo } from '@gen/core';
import { userFile } from '../output/files.ts';
import { packageName, sortedVersions, TYPESCRIPT, type Packages } from '../output/manifest.ts';
import { render } from '../output/templates.ts';
import { exampleFile, keyVariableOf, type Variable } from '../service/environment.ts';
import { servicePackages } from '../service/features.ts';
import { plainLine } from '../syntax/literal.ts';
import type { ServerModel } from './model.ts';
import type { Framework } from './server.ts';

const TOOLS = {
  '@oxc-node/core': '^1.0.3',
  '@types/node': '^20.19.0',
  ...TYPESCRIPT,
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
  const hasTests = settings.tests !== false;
  const own = [
    { name: 'HOST', fallback: '127.0.0.1' },
    { name: 'PORT', fallback: 3000 },
    ...(settings.cors ? [{ name: 'CORS_ORIGINS', fallback: '' }] : []),
    ...schemes
      .filter(({ credential }) => credential === 'ApiKeyCredential')
      .map(({ name }) => ({ name: keyVariableOf(name), fallback: '' })),
  ].filter(({ name }) => !variables.some((other) => other.name === name));
  const manifest = {
    node,
    hasTests,
    hasDocs: settings.docs,
    name: packageName(project),
    dependencies: sortedVersions({
      ...packages.dependencies,
      ...servicePackages(settings).scaffold,
    }),
    devDependencies: sortedVersions({
      ...TOOLS,
      ...(hasTests && { vitest: '^4.1.0' }),
      ...packages.devDependencies,
    }),
  };
  return [
    userFile('package.json', render('project/package', manifest)),
    userFile(
      'tsconfig.json',
      render('project/tsconfig', { options: Object.entries(compilerOptions) }),
    ),
    userFile('tsconfig.build.json', render('project/tsconfig-build', {})),
    exampleFile([...own, ...variables]),
    ...(settings.docker
      ? ['Dockerfile', '.dockerignore'].map((path) => ({
          ...userFile(path, render(`project/${path.replace('.', '').toLowerCase()}`, {})),
          isIncidental: true,
        }))
      : []),
    userFile('.gitignore', render('project/gitignore', {})),
    userFile(
      'README.md',
      render('project/readme', {
        title: plainLine(model.api.title),
        spec: plainLine(project.spec),
        hasAuth: schemes.length > 0,
        hasTests,
        isHexagonal: settings.layout === 'hexagonal',
      }),
    ),
  ];
}
