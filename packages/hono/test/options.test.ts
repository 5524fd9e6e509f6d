import { join } from 'node:path';
import { generateProject, scratchFolder } from '@gen/harness';
import { beforeAll, expect, test } from 'vitest';

const project = scratchFolder('hono-test', 'options');
const load = (path) => import(join(project, 'src', path));
const FOR_CSV = {
  method: 'PUT',
  headers: { accept: 'text/*', 'content-type': 'image/png' },
  body: 'png',
};
let testing;

beforeAll(async () => {
  const flags = ['--testing', '--int64=bigint', '--layout=hexagonal'];
  await generateProject('hono:server', join(import.meta.dirname, 'ferries.yaml'), project, flags);
  testing = await load('generated/testing/index.ts');
});

test("a service gets the server's variables, and a sample's bytes", async () => {
  const { TimetableAdapter } = await load('handlers/timetable.ts');
  const adapter = new TimetableAdapter({
    putTimetable: async ({ server, body }) => [server.coast, await new Response(body).text()],
  });
  const request = testing.samplePutTimetableRequest({ server: { coast: 'west' } });

  expect((await adapter.putTimetable(request)).body).toEqual(['west', 'samp']);
});

test('a sample 204 under a range has no body', () => {
  expect(testing.samplePutTimetableResponse({ status: 204 })).toEqual({ status: 204 });
});

test('the test server follows Accept', async () => {
  await using api = await testing.createTestServer({ listen: false });
  api.expect.putTimetable();

  expect(await (await api.fetch(`${api.url}/timetable`, FOR_CSV)).text()).toBe('pier,7');
});

test("the app's mock has the example of each media type", async () => {
  const [{ createApp }, { mock }] = await Promise.all(['app.ts', 'generated/mock.ts'].map(load));
  const app = createApp({ mock, features: [] });

  expect(await (await app.request('/west/timetable', FOR_CSV)).text()).toBe('pier,7');
});
