import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { implementAccounts, SERVICE_SPEC } from '@gen/conformance';
import { generateProject, send, startCommand } from '@gen/harness';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openPage } from './browser.ts';
import { userFolder } from './user.ts';

/** There is no container engine to build the image with, so its stages are folders. */
async function buildImage(user) {
  const stages = user
    .read('context/Dockerfile')
    .split(/^FROM .*$/m)
    .slice(1);
  for (const [index, stage] of ['build', 'image'].entries()) {
    mkdirSync(join(user.folder, stage));
    for (const line of stages[index].split('\n')) {
      const [, from, source, destination] =
        /^COPY (--from=build \/app\/)?(\S+) (\S+)$/.exec(line) ?? [];
      if (line.startsWith('RUN ')) await user.sh(line.slice('RUN '.length), stage);
      else if (source)
        await user.sh(`cp -R ../${from ? 'build' : 'context'}/${source} ${destination}`, stage);
      // With all of its packages there, it is also checked as its owner would.
      if (line === 'RUN npm run build') await user.sh('npm run typecheck && npm test', stage);
    }
  }
  const lineOf = (word) => new RegExp(`^${word} (.*)$`, 'm').exec(stages[1])[1];
  return {
    command: JSON.parse(lineOf('CMD')).join(' '),
    check: lineOf('HEALTHCHECK CMD'),
    account: lineOf('USER'),
  };
}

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
  const { command, check, account } = await buildImage(user);
  expect(account).toBe('node');
  expect(
    ['typescript', 'vitest'].filter((name) =>
      existsSync(join(user.folder, 'image/node_modules', name)),
    ),
  ).toEqual([]);

  const server = await startCommand(command, join(user.folder, 'image'), { DATABASE_URL: 'none' });
  onTestFinished(() => server.stop());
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
