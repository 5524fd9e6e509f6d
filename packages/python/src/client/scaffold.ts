import type { OutputFile, ProjectInfo, UserFiles } from '@gen/core';
import type { PythonModel } from '../model.ts';
import { render } from '../templates.ts';
import { folderOf, packageOf, type PythonSettings } from './settings.ts';

const DEPENDENCIES: Readonly<Record<string, string>> = {
  anyio: '>=4.10,<5',
  httpx2: '>=2.18,<3',
  pydantic: '>=2.14,<3',
  'typing-extensions': '>=4.16,<5',
};

/** What makes a distribution of the generated package. */
export function scaffoldFiles(
  { api, groups, schemes }: PythonModel,
  settings: PythonSettings,
  project: ProjectInfo,
): OutputFile[] {
  const name = packageOf(settings);
  const calls = groups.flatMap(({ attribute, operations }) =>
    operations.map(({ method, operation: { method: verb, parameters, body, security } }) => {
      const isBare =
        !body &&
        Object.values(parameters)
          .flat()
          .every(({ required }) => !required);
      return {
        security,
        isSimple: isBare && verb === 'GET',
        code: `${attribute}.${method}(${isBare ? '' : '...'})`,
      };
    }),
  );
  const call = calls.find(({ isSimple }) => isSimple) ?? calls[0];
  const asked = (call?.security ?? []).map((all) =>
    all.flatMap(({ scheme }) => schemes.get(scheme) ?? []),
  );
  // A call that asks for nothing still shows where a credential goes.
  const credentials = (
    asked.find((all) => all.length > 0) ?? [...schemes.values()].slice(0, 1)
  ).map(({ name, scheme }) => ({
    name,
    isLogin: scheme.kind === 'http' && scheme.scheme === 'basic',
  }));
  const view = {
    name,
    folder: folderOf(settings),
    title: project.name,
    distribution: name.replace(/_+/g, '-').replace(/-$/, ''),
    // A JSON string is one of TOML too.
    description: JSON.stringify(
      `A client of ${api.title.replace(/[\s\p{C}]+/gu, ' ').trim() || 'an API'}.`,
    ),
    dependencies: Object.entries(DEPENDENCIES).map((one) => one.join('')),
    credentials,
    baseUrl: /^https?:/.test(api.servers[0]?.url ?? '')
      ? undefined
      : `https://api.example${encodeURI(api.basePath)}`,
    call: call?.code,
  };
  return Object.entries({
    'pyproject.toml': render('scaffold/pyproject', view),
    'README.md': render('scaffold/readme', view),
    '.gitignore': render('scaffold/gitignore', view),
  }).map(([path, content]) => ({ path, content, owner: 'user' }));
}

/** Tells of dependencies that a project lacks, and of a manifest that still builds another folder. */
export function adviceFor(settings: PythonSettings, user: UserFiles): string[] {
  const manifest = user.read('pyproject.toml') ?? '';
  const listed = `${manifest}\n${user.read('requirements.txt') ?? ''}`.replaceAll('_', '-');
  const missing = Object.entries(DEPENDENCIES)
    .filter(([name]) => !new RegExp(`(^|["'])${name}(?![\\w-])`, 'im').test(listed))
    .map((one) => `"${one.join('')}"`);
  const folder = folderOf(settings);
  const built = /^packages = \["([^"]*)"\]/m.exec(manifest)?.[1];
  return [
    ...(missing.length > 0
      ? [`Add these to the project's dependencies: ${missing.join(' ')}`]
      : []),
    ...(settings.scaffold && built !== undefined && built !== folder
      ? [
          `pyproject.toml builds ${built}, but the package is now in ${folder}. Change "packages" there.`,
        ]
      : []),
  ];
}
