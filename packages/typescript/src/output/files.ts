import { GENERATED_NOTICE, type OutputFile } from '@gen/core';

export const GENERATED_FOLDER: string = 'src/generated';

/** A TypeScript file of Gen's. `path` is relative to the generated folder. */
export function generatedFile(path: string, code: string): OutputFile {
  return {
    path: `${GENERATED_FOLDER}/${path}`,
    content: `// ${GENERATED_NOTICE}\n\n${code}`,
    owner: 'gen',
  };
}

/** A file that is written once, and is then the user's. `path` is relative to the project. */
export function userFile(path: string, content: string): OutputFile {
  return { path, content, owner: 'user' };
}
