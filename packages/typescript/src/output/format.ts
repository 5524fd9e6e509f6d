import type { OutputFile } from '@gen/core';
import { format } from 'oxfmt';

/** Formats the TypeScript among the files, the same way on every machine. */
export function formatFiles(files: readonly OutputFile[]): Promise<OutputFile[]> {
  return Promise.all(
    files.map(async (file) => {
      if (!file.path.endsWith('.ts')) return file;
      const { code, errors } = await format(file.path, file.content, {
        singleQuote: true,
        printWidth: 100,
      });
      const [error] = errors;
      if (error)
        throw new Error(
          `Gen made invalid TypeScript in ${file.path}: ${error.message}\n${error.codeframe ?? ''}`,
        );
      return { ...file, content: code };
    }),
  );
}
