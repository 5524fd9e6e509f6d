import { runTarget } from '@gen/core/testing';
import { describe, expect, test } from 'vitest';
import { client } from '../client/target.ts';
import { server } from '../server/target.ts';

const DESCRIPTION = {
  openapi: '3.1.0',
  servers: [{ url: 'https://pets.example/v1' }],
  paths: { '/pets': { get: { responses: { 204: { description: 'Done' } } } } },
};
const goMod = (version) => `module example.com/shop\n\ngo ${version}\n`;

describe.each([server, client])('$name', (target) => {
  const notesOf = async (options, files = {}) =>
    (await runTarget(target, DESCRIPTION, { options, files })).notes.filter((note) =>
      note.includes('go.mod'),
    );
  const alone = { scaffold: false };

  test.each([
    [{}, {}],
    [{}, { 'go.mod': goMod('1.22') }],
    [alone, { 'go.mod': goMod('1.26') }],
    [alone, { 'project/go.mod': goMod('1.100.2') }],
    [{ ...alone, module: 'example.com/shop/project' }, { 'go.mod': goMod('1.27rc1') }],
    [{ ...alone, module: 'example.com/shop' }, {}],
  ])('has nothing to say of %j with %j', async (options, files) => {
    expect(await notesOf(options, files)).toEqual([]);
  });

  test.each([
    [alone, { 'go.mod': goMod('1.25.3') }, '../go.mod is for Go 1.25.3'],
    [{}, { 'project/go.mod': goMod('1.9') }, 'go mod edit -go=1.26'],
    [alone, { 'go.mod': 'module shop\n' }, 'names no version of Go'],
    [alone, {}, 'There is no go.mod'],
    [
      { ...alone, module: 'example.com/shop' },
      { 'go.mod': goMod('1.26') },
      'the import path "example.com/shop/project"',
    ],
    [{ module: 'old' }, { 'project/go.mod': goMod('1.26') }, 'takes it for "old"'],
  ])('tells why %j would not compile with %j', async (options, files, note) => {
    expect(await notesOf(options, files)).toEqual([expect.stringContaining(note)]);
  });
});

test.each(['internal/handlers', 'internal/service', 'cmd/server', 'cmd/mock/', 'dist/api'])(
  "%s is no folder for the package beside a server's scaffold",
  async (folder) => {
    const run = (target, scaffold) =>
      runTarget(target, DESCRIPTION, { options: { folder, scaffold } });

    expect((await run(server, true)).diagnostics).toMatchObject([{ code: 'invalid-option' }]);
    expect((await run(server, false)).ok).toBe(true);
    expect((await run(client, true)).ok).toBe(true);
  },
);

test("the client's README calls where the server's says that the API is", async () => {
  const readmeOf = async (target) => (await runTarget(target, DESCRIPTION)).files['README.md'];

  expect(await readmeOf(server)).toContain("The API's paths start with `/v1`.");
  expect(await readmeOf(client)).toContain('BaseURL: "http://127.0.0.1:3000/v1"');
});
