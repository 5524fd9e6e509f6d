import { join } from 'node:path';
import {
  generateProject,
  readFiles,
  ROOT,
  runScript,
  scratchFolder,
  writeFiles,
} from '@gen/harness';
import { expect, test } from 'vitest';

test('the library builds for Angular, with types that narrow by status', async () => {
  const folder = scratchFolder('angular-test', 'shelf');
  await generateProject('angular:client', join(ROOT, 'tools/harness/library.yaml'), folder);
  writeFiles(folder, {
    'src/use.ts': `
      import { inject, signal } from '@angular/core';
      import type { Observable } from 'rxjs';
      import { BooksService, isStatusError, provideApi, type Book } from './index.js';
      export const providers = [provideApi({ auth: { apiKey: signal('k') } }), provideApi(() => ({})), provideApi(signal({ baseUrl: '' }))];
      const books = inject(BooksService);
      export const all: Observable<Book[]> = books.listBooks();
      export const one: Book | undefined = books.getBookResource(() => ({ path: { bookId: 1 } })).value();
      export const status = (error: unknown): 404 | false => isStatusError(error, 'getBook') && error.status;
      books.getBookResult({ path: { bookId: 1 } }).subscribe((result) => result.status === 200 && result.body.title);
      // @ts-expect-error The path is required.
      books.getBook();
      // @ts-expect-error Only a GET has a resource.
      void books.addBookResource;
    `,
  });

  expect(await runScript(folder, 'build')).toMatchObject({ code: 0, stderr: '' });
  expect(readFiles(folder)['dist/generated/books.js']).toContain('ngDeclareInjectable');
});
