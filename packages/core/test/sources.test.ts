import { expect, test } from 'vitest';
import { defineTarget, generate, GENERATED_NOTICE, readApi } from '../src/index.ts';
import { inMemory } from '../src/testing.ts';

/** Makes an operation of each line of a text file. */
function lines(address, { host }) {
  const names = new TextDecoder().decode(host.read(address)).split('\n');
  const paths = names.map((name) => [
    `/${name}`,
    { get: { operationId: name, responses: { '2xx': {} } } },
  ]);
  return {
    document: { openapi: '3.1.0', paths: Object.fromEntries(paths) },
    inputs: [`${address}.more`],
  };
}

const files = inMemory('', {
  'api.txt': 'bells\nropes',
  'rename.yaml':
    'overlay: 1.0.0\ninfo: { title: a, version: "1" }\nactions: [{ target: "$.paths[\'/bells\'].get", update: { operationId: ring } }]',
});

test("a source's document is overlaid, filtered and read as a file's is", async () => {
  const { api, inputs, diagnostics } = await readApi('api.txt', {
    ...files,
    source: lines,
    overlays: ['rename.yaml'],
    exclude: ['path:/ropes'],
  });

  expect(api.operations.map(({ name }) => name)).toEqual(['ring']);
  expect(inputs.map((path) => path.split(/[\\/]/).at(-1))).toEqual([
    'api.txt',
    'api.txt.more',
    'rename.yaml',
  ]);
  // A line of the document would be no line of the user's file.
  expect(diagnostics.find(({ place }) => place.pointer.endsWith('2xx'))).toMatchObject({
    place: { file: 'api.txt' },
  });
  expect(diagnostics.filter(({ position }) => position)).toEqual([]);
});

test('generate takes a source, and stops at its error', async () => {
  const target = defineTarget({
    name: 'names:list',
    schema: { properties: {} },
    generatedFolder: 'out',
    generate: ({ operations }) => ({
      files: operations.map(({ name }) => ({
        path: `out/${name}`,
        content: GENERATED_NOTICE,
        owner: 'gen',
      })),
    }),
  });
  const request = { ...files, target, spec: 'api.txt', directory: 'api' };
  const fault = { severity: 'error', code: 'no-route', message: 'It has no route.', hint: '' };

  expect((await generate({ ...request, source: lines })).changes).toContainEqual(
    expect.objectContaining({ path: 'out/ropes' }),
  );
  expect(await generate({ ...request, source: () => ({ diagnostics: [fault] }) })).toMatchObject({
    ok: false,
    diagnostics: [fault],
    changes: [],
  });
});
