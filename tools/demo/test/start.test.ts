import { join } from 'node:path';
import { ROOT, run, scratchFolder, startCommand, writeFiles } from '@gen/harness';
import { expect, onTestFinished, test } from 'vitest';

const MAIN = join(ROOT, 'tools/demo/src/main.ts');

/** Starts the demo, and sends the request that it suggests. */
async function trySuggestion(args, cwd) {
  const demo = await startCommand(`node "${MAIN}" ${args}`, cwd, { INIT_CWD: cwd });
  onTestFinished(() => demo.stop('SIGTERM'));
  const line = /curl .*/.exec(demo.output())[0];
  const quoted = (flag) =>
    [...line.matchAll(new RegExp(`${flag} '([^']*)'`, 'g'))].map((match) => match[1]);
  return fetch(/'(http:[^']*)'/.exec(line)[1], {
    method: quoted('-X')[0] ?? 'GET',
    headers: quoted('-H').map((header) => header.split(': ')),
    body: quoted('-d')[0],
  });
}

test("serves Logbook's description", async () => {
  const response = await trySuggestion('', ROOT);

  expect(response.status).toBe(200);
  expect(await response.json()).toMatchObject({
    entries: expect.arrayContaining([expect.objectContaining({ message: 'Payment accepted' })]),
  });
});

test("suggests a valid request for the user's description", async () => {
  const folder = scratchFolder('demo-test', 'own');
  writeFiles(folder, {
    'my.yaml': `
openapi: 3.0.3
servers: [{ url: /v2 }]
security: [{ token: [] }]
components: { securitySchemes: { token: { type: http, scheme: bearer } } }
paths:
  /bells/{id}:
    put:
      parameters:
        - { name: id, in: path, required: true, schema: { type: string, format: uuid } }
        - { name: pitch, in: query, required: true, schema: { type: integer, minimum: 400 } }
      requestBody:
        required: true
        content: { application/json: { schema: { type: object, required: [on], properties: { on: { type: boolean } } } } }
      responses: { 204: { description: Done } }`,
  });

  expect((await trySuggestion('my.yaml', folder)).status).toBe(204);
});

test('says what is wrong with a description, and exits with 2', async () => {
  const { code, stderr } = await run(process.execPath, [MAIN, 'missing.yaml'], ROOT);

  expect(code).toBe(2);
  expect(stderr).toContain('there is no such file');
});
