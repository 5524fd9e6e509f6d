import type { Api, OutputFile, ProjectInfo } from '@gen/core';
import { plainLine, stringLiteral } from '../syntax/literal.ts';
import { userFile } from './files.ts';
import {
  packageName,
  sortedVersions,
  TYPESCRIPT,
  type Packages,
  type Versions,
} from './manifest.ts';
import { render } from './templates.ts';

/** What sets one kind of generated library apart. */
export interface Library {
  /** The program that builds it. The default is `tsc`. */
  readonly compiler?: string;
  /** What the app that uses it must have. */
  readonly peerDependencies?: Versions;
  readonly devDependencies?: Versions;
  /** Further sections of `tsconfig.json`. */
  readonly tsconfig?: Readonly<Record<string, object>>;
  /** Markdown that shows how to use it. `baseUrl` is that of a local server, as a string literal. */
  readonly usage: (packageName: string, baseUrl: string) => string;
}

/** The files that a library has around its generated folder. */
export function libraryFiles(
  api: Api,
  project: ProjectInfo,
  library: Library,
  { dependencies, devDependencies: ofTests }: Packages,
  hasTesting: boolean = false,
): OutputFile[] {
  const {
    compiler = 'tsc',
    peerDependencies = {},
    devDependencies,
    tsconfig = {},
    usage,
  } = library;
  const name = packageName(project);
  const sections = Object.entries({
    dependencies,
    peerDependencies,
    devDependencies: { ...TYPESCRIPT, ...ofTests, ...devDependencies },
  })
    .map(([section, versions]) => [section, Object.fromEntries(sortedVersions(versions))] as const)
    .filter(([, versions]) => Object.keys(versions).length > 0);
  return [
    userFile(
      'package.json',
      render('library/package', { name, compiler, hasTesting, sections: jsonMembers(sections) }),
    ),
    userFile(
      'tsconfig.json',
      render('library/tsconfig', { sections: jsonMembers(Object.entries(tsconfig)) }),
    ),
    userFile('.gitignore', render('library/gitignore', {})),
    userFile(
      'README.md',
      render('library/readme', {
        title: plainLine(api.title),
        spec: plainLine(project.spec),
        usage: usage(name, stringLiteral(`http://127.0.0.1:3000${api.basePath}`)),
      }),
    ),
    userFile('src/index.ts', render('library/index', {})),
  ];
}

function jsonMembers(members: readonly (readonly [string, object])[]): string {
  return members
    .map(
      ([key, value]) => `,\n  "${key}": ${JSON.stringify(value, null, 2).replaceAll('\n', '\n  ')}`,
    )
    .join('');
}
