import { join } from 'node:path';
import { generateProject, ROOT, run, runScript, scratchFolder, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';

test("works in Nest's testing module, where a group's token can be overridden", async () => {
  const project = scratchFolder('nest-test', 'testing-module');
  await generateProject('nest:server', join(ROOT, 'tools/harness/library.yaml'), project, [
    '--platform=fastify',
  ]);
  writeFiles(project, {
    'src/try.ts': `import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { Test } from '@nestjs/testing';
import { AppAuthenticators } from './auth.js';
import { ApiModule, BooksApi } from './generated/index.js';
import { BooksService } from './handlers/books.js';

const module = await Test.createTestingModule({ imports: [ApiModule.register({ handlers: { books: BooksService }, authenticators: AppAuthenticators })] })
  .overrideProvider(BooksApi)
  .useValue({ listBooks: async () => ({ status: 200, body: ['fake'] }) })
  .compile();
const app = await module.createNestApplication<NestFastifyApplication>(new FastifyAdapter()).init();
console.log((await app.inject({ url: '/books' })).body, (await app.inject({ url: '/books?limit=0' })).statusCode);
await app.close();`,
  });

  expect(await runScript(project, 'build')).toMatchObject({ code: 0 });
  expect(await run('node dist/try.js', undefined, project)).toMatchObject({
    stdout: '["fake"] 400\n',
  });
});
