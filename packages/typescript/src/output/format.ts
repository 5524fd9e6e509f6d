import type { OutputFile } from '@gen/core';
import { format } from 'oxfmt';
import { LINE_WIDTH } from '../syntax/value.ts';

/** Formats TypeScript, the same way on every machine. `path` is for the error message. */
export async function formatCode(path: string, source: string): Promise<string> {
  const { code, errors } = await format(path, source, {
    singleQuote: true,
    printWidth: LINE_WIDTH,
  });
  const [error] = errors;
  if (error)
    throw new Error(
      `Gen made invalid TypeScript in ${path}: ${error.message}\n${error.codeframe ?? ''}`,
    );
  return code;
}

/** A few at a time: all at once is no faster, and takes several times the memory. */
export async function formatFiles(files: readonly OutputFile[]): Promise<OutputFile[]> {
  const sources = files.filter(({ path }) => path.endsWith('.ts'));
  const codes = new Map<OutputFile, string>();
  const queue = sources.values();
  const work = async (): Promise<void> => {
    for (const file of queue) codes.set(file, await formatCode(file.path, file.content));
  };
  await Promise.all([work(), work(), work()]);
  return files.map((file) => ({ ...file, content: codes.get(file) ?? file.content }));
}

/** A line of code that is too long, or that has brackets within it. */
const NEEDS_LAYOUT = new RegExp(
  `(?:^|\\n)(?! */?\\*)(?:[^\\n]{${LINE_WIDTH + 1}}|[^\\n({&]*(?:[(&]|\\{[^\\n]))`,
);
const SEPARATOR = '// ---\n';

/**
 * Formats declarations that are already indented. Most need nothing more, and leaving those out
 * saves the formatter most of its time and memory on a large API.
 */
export async function formatDeclarations(
  path: string,
  declarations: readonly string[],
): Promise<string[]> {
  const isRough = declarations.map((declaration) => NEEDS_LAYOUT.test(declaration));
  const rough = declarations.filter((_, index) => isRough[index]);
  const formatted =
    rough.length === 0
      ? []
      : (await formatCode(path, rough.join(SEPARATOR))).split(new RegExp(`^${SEPARATOR}`, 'm'));
  let next = 0;
  return declarations.map((declaration, index) =>
    isRough[index] ? (formatted[next++] as string) : declaration,
  );
}
