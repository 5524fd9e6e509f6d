import type { Api, OutputFile, ProjectInfo } from '@gen/core';
import { userFile } from '../output/files.ts';
import {
  filledSections,
  memberManifest,
  packageName,
  TYPESCRIPT,
  type Packages,
  type Versions,
} from '../output/manifest.ts';
import type { OutputSettings } from '../output/settings.ts';
import { render } from '../output/templates.ts';
import { plainLine, stringLiteral } from '../syntax/literal.ts';
import { buildLayoutOf, inJson } from './build-layout.ts';

/** What sets one kind of generated library apart. */
export interface Library {
  /** The program that builds it. The default is `tsc`. */
  readonly compiler?: string;
  /** What the app that uses it must have. */
  readonly peerDependencies?: Versions;
  readonly devDependencies?: Versions;
  /** The folders of generated code that are entry points of their own. */
  readonly entries?: readonly string[];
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
  settings: OutputSettings,
): OutputFile[] {
  const { tooling } = settings;
  const {
    compiler = 'tsc',
    peerDependencies = {},
    devDependencies,
    entries = [],
    tsconfig = {},
    usage,
  } = library;
  const index = userFile('src/index.ts', render('library/index', {}));
  if (tooling === 'workspace')
    return [
      // Nx's lint rule counts all that the library's sources import, its test helpers too.
      memberManifest(project, { dependencies: { ...dependencies, ...ofTests }, peerDependencies }),
      index,
    ];

  const name = packageName(project);
  const { rootDir, output } = buildLayoutOf(settings, project);
  const sections = filledSections({
    dependencies,
    peerDependencies,
    devDependencies: { ...TYPESCRIPT, ...ofTests, ...devDependencies },
  });
  return [
    userFile(
      'package.json',
      render('library/package', {
        name,
        compiler,
        entries,
        // For a template that was ejected when this was the only further entry point.
        hasTesting: entries.includes('testing'),
        output: inJson(output),
        sections: jsonMembers(sections),
      }),
    ),
    userFile(
      'tsconfig.json',
      render('library/tsconfig', { rootDir, sections: jsonMembers(Object.entries(tsconfig)) }),
    ),
    userFile('.gitignore', render('library/gitignore', {})),
    userFile(
      'README.md',
      render('library/readme', {
        title: plainLine(api.title),
        spec: plainLine(project.spec),
        manager: project.workspace?.().packageManager ?? 'npm',
        usage: usage(name, stringLiteral(`http://127.0.0.1:3000${api.basePath}`)),
      }),
    ),
    index,
  ];
}

function jsonMembers(members: readonly (readonly [string, object])[]): string {
  return members
    .map(
      ([key, value]) => `,\n  "${key}": ${JSON.stringify(value, null, 2).replaceAll('\n', '\n  ')}`,
    )
    .join('');
}
