import type { OutputFile } from '@gen/core';
import { PLACES_MODULE } from '../data/places.ts';
import { GENERATED_FOLDER } from '../output/files.ts';
import { moduleAt, specifierOf } from './paths.ts';
import { redirect, statementsOf } from './statements.ts';

const API = `${GENERATED_FOLDER}/api`;
const DATA = [PLACES_MODULE, 'operations', 'schemas'].map((name) => `${GENERATED_FOLDER}/${name}`);
/** The notice and the imports. */
const HEAD = /^(\/\/.*\n+)((?:import [^;]*;\n)*)\n*/;

/** Moves the operations, the schemas and the models' places into `api.ts`, so that one file has the description as data. */
export function withDataInOneFile(files: readonly OutputFile[]): readonly OutputFile[] {
  const parts = [...DATA, API].flatMap(
    (name) => files.find(({ path }) => path === `${name}.ts`) ?? [],
  );
  const api = parts.at(-1);
  if (api?.path !== `${API}.ts` || parts.length === 1) return files;
  const heads = parts.map(({ content }) => HEAD.exec(content) as RegExpExecArray);
  const content = [
    `${heads[0]?.[1]}${heads
      .map(([, , imports]) => imports)
      .reverse()
      .join('')}`,
    ...heads.map((head) => head.input.slice(head[0].length)),
  ].join('\n');

  return files
    .filter((file) => file === api || !parts.includes(file))
    .map((file) => (file === api ? { ...file, content } : file))
    .map((file) => {
      const { path } = file;
      const statements = statementsOf(path.endsWith('.ts') ? file.content : '').filter(({ from }) =>
        [...DATA, API].includes(moduleAt(path, from)),
      );
      if (statements.length === 0) return file;
      const from = specifierOf(path, API);
      return {
        ...file,
        content: redirect(file.content, statements, (binding) =>
          path === api.path ? undefined : { ...binding, from },
        ),
      };
    });
}
