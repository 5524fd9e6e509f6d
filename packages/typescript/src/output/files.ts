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

/** A JSON file of Gen's, which has the notice as its first member. */
export function generatedJson(path: string, value: object): OutputFile {
  const content = `${JSON.stringify({ $comment: GENERATED_NOTICE, ...value }, null, 2)}\n`;
  return { path, content, owner: 'gen' };
}

/** A file that is written once, and is then the user's. `path` is relative to the project. */
export function userFile(path: string, content: string): OutputFile {
  return { path, content, owner: 'user' };
}
