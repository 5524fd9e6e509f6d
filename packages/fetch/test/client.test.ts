import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  generateProject,
  readFiles,
  ROOT,
  runScript,
  scratchFolder,
  writeFiles,
} from '@gen/harness';
import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';

const SPEC = `
openapi: 3.1.0
info: { title: Shop, version: '1' }
servers: [{ url: 'https://shop.example/v1' }]
security: [{ key: [] }, { token: [] }]
paths:
  /pets:
    get:
      operationId: listPets
      parameters: [{ name: limit, in: query, schema: { type: integer } }]
      responses:
        200:
          description: OK
          headers: { X-Next: { schema: { type: string } } }
          content: { application/json: { schema: { type: array, items: &pet { $ref: '#/components/schemas/Pet' } } } }
    post:
      operationId: addPet
      requestBody: { required: true, content: { application/json: { schema: *pet } } }
      responses: { default: { description: Any } }
  /pets/{id}:
    get:
      operationId: getPet
      parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
      responses:
        200: { description: OK, content: { application/xml: { schema: *pet }, application/json: { schema: *pet } } }
        404: { description: None, content: { application/json: { schema: { type: object, required: [why], properties: { why: { type: string } } } } } }
  /files:
    servers: [{ url: 'https://files.shop.example' }]
    get: { operationId: listFiles, responses: { 204: { description: None } } }
components:
  securitySchemes: { key: { type: apiKey, in: header, name: X-Key }, token: { type: http, scheme: bearer } }
  schemas:
    Pet: { type: object, required: [name], properties: { id: { type: integer, format: int64 }, name: { type: string } } }
`;

const folder = scratchFolder('fetch-test', 'shop');
beforeAll(async () => {
  writeFiles(folder, { 'openapi.yaml': SPEC });
  await generateProject('fetch:client', join(folder, 'openapi.yaml'), folder);
});

test('a small group is under 4 kB, has no other group in it, and needs no package', async () => {
  const stdin = {
    contents: "export { createPetsClient, unwrap } from './src/index.ts'",
    resolveDir: folder,
  };
  const {
    outputFiles: [bundle],
    metafile,
  } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    absWorkingDir: ROOT,
  });

  expect(gzipSync(bundle.contents).length).toBeLessThan(4000);
  expect(bundle.text).not.toContain('listFiles');
  expect(Object.keys(metafile.inputs).filter((path) => path.includes('node_modules'))).toEqual([]);
  expect(JSON.parse(readFiles(folder)['package.json']).dependencies).toBeUndefined();
});

test("an operation's own server is its default, and the user's choice replaces it", async () => {
  const { createClient } = await import(join(folder, 'src/index.ts'));
  const urls = [];
  const fetch = ({ url }) => (urls.push(url), new Response(null, { status: 204 }));

  await createClient({ fetch }).files.listFiles();
  await createClient({ fetch, baseUrl: 'http://test/' }).files.listFiles();
  await createClient({ fetch }).pets.addPet({ body: { name: 'Rex' } });

  expect(urls).toEqual([
    'https://files.shop.example/files',
    'http://test/files',
    'https://shop.example/v1/pets',
  ]);
});

test('the types narrow by status, and refuse what the description does', async () => {
  writeFiles(folder, {
    'src/use.ts': `
      import { createClient, isStatusError, unwrap, type Pet, type PetsClient } from './index.js';
      const { pets } = createClient({ auth: { key: async () => 'k' } });
      const result = await pets.getPet({ path: { id: 1 } });
      export const text: string = result.status === 200 ? result.body.name : result.body.why;
      export const all: Pet[] = await unwrap(pets.listPets());
      export const why = (error: unknown) => isStatusError(error, 'getPet') && error.body.why;
      export const fake: Pick<PetsClient, 'getPet'> = { getPet: async () => ({ ok: true, status: 200, body: { name: 'Rex' }, response: new Response() }) };
      // @ts-expect-error The path is required.
      await pets.getPet();
      // @ts-expect-error A 404 has no pet.
      void result.body.name;
      // @ts-expect-error There is no such status.
      void (result.status === 500);
      // @ts-expect-error There is no such scheme.
      createClient({ auth: { other: 'k' } });
    `,
  });

  expect(await runScript(folder, 'build')).toMatchObject({ code: 0, stdout: '' });
});
