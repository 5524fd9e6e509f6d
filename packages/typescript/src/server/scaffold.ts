import type { OutputFile, ProjectInfo } from '@gen/core';
import { userFile } from '../output/files.ts';
import { packageName, sortedVersions, TYPESCRIPT, type Packages } from '../output/manifest.ts';
import { render } from '../output/templates.ts';
import { plainLine } from '../syntax/literal.ts';
import type { ServerModel } from './model.ts';
import type { Framework } from './server.ts';

const TOOLS = {
  '@oxc-node/core': '^1.0.3',
  '@types/node': '^20.19.0',
  ...TYPESCRIPT,
  vitest: '^4.1.0',
};

/** The files that every server project has around its sources. */
export function projectFiles(
  model: ServerModel,
  project: ProjectInfo,
  packages: Packages,
  { compilerOptions, node = '>=20.19' }: Pick<Framework, 'compilerOptions' | 'node'>,
): OutputFile[] {
  const manifest = {
    node,
    name: packageName(project),
    dependencies: sortedVersions(packages.dependencies),
    devDependencies: sortedVersions({ ...TOOLS, ...packages.devDependencies }),
  };
  return [
    userFile('package.json', render('project/package', manifest)),
    userFile(
      'tsconfig.json',
      render('project/tsconfig', { options: Object.entries(compilerOptions) }),
    ),
    userFile('tsconfig.build.json', render('project/tsconfig-build', {})),
    userFile('.gitignore', render('project/gitignore', {})),
    userFile(
      'README.md',
      render('project/readme', {
        title: plainLine(model.api.title),
        spec: plainLine(project.spec),
        hasAuth: model.schemes.length > 0,
      }),
    ),
  ];
}
