import { kebabCase, type OutputFile, type ProjectInfo, type UserFiles } from '@gen/core';
import { GENERATED_FOLDER } from '../syntax/module.ts';
import { render } from '../templates.ts';

const PACKAGES = {
  'elm/bytes': '1.0.8',
  'elm/core': '1.0.5',
  'elm/file': '1.0.5',
  'elm/http': '2.0.0',
  'elm/json': '1.1.3',
  'elm/url': '1.0.0',
};

/** The user's files of a new project. */
export function projectFiles(prefix: string, project: ProjectInfo): OutputFile[] {
  const manifest = {
    type: 'application',
    'source-directories': ['src', GENERATED_FOLDER],
    'elm-version': '0.19.1',
    dependencies: { direct: PACKAGES, indirect: { 'elm/time': '1.0.0' } },
    'test-dependencies': { direct: {}, indirect: {} },
  };
  const view = {
    prefix,
    name: kebabCase(project.name).replace(/[^a-z\d-]|^-+/g, '') || 'api',
    modules: `${GENERATED_FOLDER}/${prefix.replaceAll('.', '/')}/*.elm`,
  };
  return Object.entries({
    'elm.json': `${JSON.stringify(manifest, null, 4)}\n`,
    'package.json': render('project/package', view),
    '.gitignore': render('project/gitignore', view),
    // The compiler refuses a source folder that is not there.
    'src/.gitkeep': '',
    'README.md': render('project/readme', view),
  }).map(([path, content]) => ({ path, content, owner: 'user', isIncidental: true }));
}

interface Manifest {
  readonly 'source-directories'?: readonly string[];
  readonly dependencies?: { readonly direct?: object };
}

/** What an app's own `elm.json` lacks for the generated modules. */
export function manifestNotes(user: UserFiles): string[] {
  let manifest: Manifest;
  try {
    manifest = (JSON.parse(user.read('elm.json') ?? '{}') as Manifest | null) ?? {};
  } catch {
    return ['elm.json is no valid JSON, so its packages were not checked.'];
  }
  const installed = manifest.dependencies?.direct ?? manifest.dependencies ?? {};
  const missing = Object.keys(PACKAGES).filter((name) => !(name in installed));
  const isListed = manifest['source-directories']?.some(
    (folder) => folder.replace(/^\.\/|\/$/g, '') === GENERATED_FOLDER,
  );
  return [
    ...(missing.length > 0
      ? [
          `The generated modules need more packages:\n${missing.map((name) => `  elm install ${name}`).join('\n')}`,
        ]
      : []),
    ...(isListed ? [] : [`Add "${GENERATED_FOLDER}" to "source-directories" in elm.json.`]),
  ];
}
