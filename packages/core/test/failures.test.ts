import { pathToFileURL } from 'node:url';
import { scratchFolder, writeFiles } from '@gen/harness';
import { expect, onTestFinished, test, vi } from 'vitest';
import { defineTarget, explainFailure, templatesIn } from '../src/index.ts';
import { runTarget } from '../src/testing.ts';

const injected = vi.hoisted(() => ({ stage: undefined, error: undefined }));
const failingIn = vi.hoisted(() => (stage, name) => async (original) => {
  const real = await original();
  const fail = (...args) => {
    if (injected.stage === stage) throw injected.error;
    return real[name](...args);
  };
  return { ...real, [name]: fail };
});
vi.mock('../src/read/schema/bounds.ts', failingIn('reading a schema', 'readBounds'));
vi.mock('../src/read/operations/responses.ts', failingIn('reading an operation', 'readResponses'));
vi.mock('../src/read/lower/array.ts', failingIn('lowering', 'lowerArray'));

const SPEC = `openapi: 3.1.0
paths:
  /bells:
    get: {}
components:
  schemas:
    Bell:
      properties:
        pitch: { type: number, minimum: 1 }
        ropes: { type: array }
    Tower: { type: string }
`;

const targetOf = (generate) =>
  defineTarget({
    name: '@gen/test:any',
    schema: { properties: {} },
    generatedFolder: 'out',
    generate,
  });
const failureOf = (generate, options) =>
  runTarget(targetOf(generate), SPEC, options).then(() => undefined, explainFailure);

test.each([
  ['reading a schema', '9:9 (#/components/schemas/Bell/properties/pitch)'],
  ['reading an operation', '4:5 (#/paths/~1bells/get)'],
  ['lowering', '10:9 (#/components/schemas/Bell/properties/ropes)'],
])('a fault in %s is thrown as it is, and knows its place', async (stage, place) => {
  const error = new RangeError('Too far.\nSecond line');
  Object.assign(injected, { stage, error });
  onTestFinished(() => void (injected.stage = undefined));

  await expect(
    runTarget(
      targetOf(() => ({ files: [] })),
      SPEC,
    ),
  ).rejects.toBe(error);

  expect(explainFailure(error)).toEqual({
    isOwn: true,
    message: `A fault in Gen itself, near openapi.yaml:${place}: RangeError: Too far.`,
  });
});

test('a fault in a target is placed by what the target read last', async () => {
  const { message } = await failureOf(({ types }) => {
    for (const { type } of types)
      for (const { name } of type.properties ?? []) if (name === 'pitch') break;
    for (const { type } of types) if (type.kind === 'scalar') throw new Error('No scalars');
  });

  expect(message).toContain(
    'near openapi.yaml:11:5 (#/components/schemas/Tower): Error: No scalars',
  );
});

test('a fault after a wait gets no place, rather than a wrong one', async () => {
  const { message } = await failureOf(async ({ operations }) => {
    const { name } = operations[0];
    await new Promise((resolve) => setTimeout(resolve, 20));
    throw new Error(`After ${name}`);
  });

  expect(message).toBe('A fault in Gen itself: Error: After getBells.');
});

test("a user's template is blamed only if the target works without it", async () => {
  const folder = scratchFolder('core-test', 'failures');
  writeFiles(folder, { 'note.eta': 'ours' });
  const render = templatesIn(pathToFileURL(folder));
  const settings = { options: { templates: 'own' }, files: { 'own/note.eta': 'theirs' } };
  const refusing = (pattern) => () => {
    if (pattern.test(render('note', {}))) throw new Error('Refused');
    return { files: [] };
  };

  expect(
    (await runTarget(targetOf(refusing(/theirs/)), SPEC, settings)).diagnostics,
  ).toContainEqual(expect.objectContaining({ code: 'broken-template' }));
  expect(await failureOf(refusing(/./), settings)).toMatchObject({ isOwn: true });
});
