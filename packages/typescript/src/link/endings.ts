import type { OutputFile } from '@gen/core';
import { GENERATED_FOLDER } from '../output/files.ts';
import type { ImportEnding } from '../output/settings.ts';
import { moduleAt } from './paths.ts';

/** The relative path of a statement. Text of a description never starts a line. */
const STATIC = /(?<=^(?:(?:import|export|\})(?: [^\n'"]*)? from|import) ')(\.[^'\n]*)\.js(?=';$)/gm;
const DYNAMIC = /(?<=\bimport\(')(\.[^'\n]*)\.js(?='\))/g;

export function withEnding(specifier: string, ending: ImportEnding = 'js'): string {
  return specifier.replace(/\.js$/, ending === 'none' ? '' : `.${ending}`);
}

/** Templates end relative imports with `.js`. A path that the user gave in an option stays as it is. */
export function withImportEnding(
  files: readonly OutputFile[],
  ending: ImportEnding = 'js',
): OutputFile[] {
  if (ending === 'js') return [...files];
  const paths = new Set(files.map(({ path }) => path));
  return files.map((file) => {
    const { path } = file;
    if (!path.endsWith('.ts')) return file;
    const change = (whole: string): string =>
      paths.has(`${moduleAt(path, whole)}.ts`) ? withEnding(whole, ending) : whole;
    const content = file.content.replace(STATIC, change);
    // These have no text of the description, which might look like such a call.
    const mayLoadLate = file.owner === 'user' || path === `${GENERATED_FOLDER}/service.ts`;
    return { ...file, content: mayLoadLate ? content.replace(DYNAMIC, change) : content };
  });
}
