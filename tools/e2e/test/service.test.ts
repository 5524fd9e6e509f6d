import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { implementAccounts, SERVICE_SPEC } from '@gen/conformance';
import { generateProject, send } from '@gen/harness';
import { expect, test, vi } from 'vitest';
import { openPage } from './browser.ts';
import { buildImage } from './image.ts';
import { userFolder } from './user.ts';

test.each(['nest', 'koa', 'hono'])('a %s project can be shipped', async (plugin) => {
  const user = userFolder(`service-${plugin}`, {}, { nodeFolder: dirname(process.execPath) });
  cpSync(SERVICE_SPEC, join(user.folder, 'openapi.yaml'));
  await generateProject(
    `${plugin}:server`,
    join(user.folder, 'openapi.yaml'),
    join(user.folder, 'context'),
    ['--layout=hexagonal'],
  );
  user.write({
    'context/src/domain/accounts.ts': implementAccounts(
      user.read('context/src/domain/accounts.ts'),
    ),
  });
  await user.sh('npm install --package-lock-only', 'context');
  const { check, account, has, start } = await buildImage(
    user,
    'context',
    'Dockerfile',
    'npm run typecheck && npm test',
  );
  expect(account).toBe('node');
  expect(['typescript', 'vitest'].filter((name) => has(`node_modules/${name}`))).toEqual([]);

  const server = await start({ DATABASE_URL: 'none' });
  await user.sh(`PORT=${new URL(server.url).port} ${check}`);
  expect((await send(server.url, { path: '/v1/reports' })).status).toBe(501);
  expect(
    (
      await send(server.url, {
        method: 'POST',
        path: '/v1/accounts',
        headers: { 'x-api-key': 'any' },
      })
    ).status,
  ).toBe(401);

  const { page, faults } = await openPage(`${server.url}/docs`);
  await page.getByText('/wait/{ms}').click();
  await page.getByRole('button', { name: 'Try it out' }).click();
  await page.getByRole('button', { name: 'Execute' }).click();
  expect(await page.locator('.live-responses-table tbody .response-col_status').textContent()).toBe(
    '200',
  );
  expect(await page.locator('.request-url pre').textContent()).toBe(`${server.url}/v1/wait/5`);
  expect(await page.locator('.info .title').textContent()).toContain('Accounts <img src=x');
  expect(await page.locator('body').getAttribute('data-hit')).toBeNull();
  expect(faults).toEqual([]);

  const before = server.output().length;
  const slow = send(server.url, { path: '/v1/wait/1000' });
  await vi.waitFor(() => expect(server.output().slice(before)).toContain('Waiting'), {
    timeout: 20_000,
  });
  await server.stop('SIGTERM');
  expect(await slow).toMatchObject({ status: 200, json: 1000 });
});
