import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, scratchFolder, startCommand } from '@gen/harness';
import { expect, test, vi } from 'vitest';
import { openPage, serveWithApi } from './browser.ts';
import { entry, keep, post, testWithServers } from './logbook.ts';

const APP = join(ROOT, 'apps/logbook-react');
const PATIENT = { timeout: 20_000 };

const rows = (page, count) =>
  vi.waitFor(async () => expect(await page.locator('tbody tr').count()).toBe(count), PATIENT);
const scrollToEnd = (page) => page.locator('tbody tr').last().scrollIntoViewIfNeeded();

async function build() {
  const built = scratchFolder('e2e', 'react');
  expect(
    await run(`NODE_ENV=production vite build --emptyOutDir --outDir ${built}`, undefined, APP),
  ).toMatchObject({
    code: 0,
  });
  const scripts = readdirSync(built, { recursive: true }).filter((path) => path.endsWith('.js'));
  expect(scripts).toHaveLength(1);
  expect(readFileSync(join(built, scripts[0]), 'utf8')).not.toMatch(/faker|uploadLog/);
  return built;
}

testWithServers(
  'the React viewer ships nothing of its mocks, and works',
  build,
  async (built, server) => {
    const { page, faults } = await openPage(await serveWithApi(built, server.url), {
      viewport: { width: 1100, height: 600 },
      timezoneId: 'Asia/Tokyo',
      locale: 'en-GB',
    });
    await page.getByText('No entries match.').waitFor();
    const markup = '<img src=x onerror=alert(1)>';
    await post(server, [
      ...Array.from({ length: 69 }, (_, index) => entry(index)),
      entry(70, { severity: 'error', message: markup, attributes: { user: 7 } }),
    ]);
    await rows(page, 30);
    for (const count of [60, 70]) {
      await scrollToEnd(page);
      await rows(page, count);
    }
    await page.getByText('There are no older entries.').waitFor();

    await page.getByLabel('Only').selectOption('error');
    await rows(page, 1);
    await page.getByRole('button', { name: markup }).press('Enter');
    await page.getByText('01/01/2020, 19:10:00').waitFor();
    await page.keyboard.press('Escape');
    expect(await page.locator(':focus').textContent()).toBe(markup);
    expect(await page.locator('main img').count()).toBe(0);

    const form = page.getByRole('region', { name: 'Write an entry' });
    await form.getByLabel('Message').fill('x'.repeat(10_001));
    await form.getByText('This must not have more than 10000 characters.').waitFor();
    await form.getByLabel('Message').fill('Written here');
    await form.getByLabel('Severity').selectOption('error');
    await form.getByLabel('Time (UTC)').fill('2020-01-01T08:00');
    for (const [key, outcome] of [
      ['wrong', 'The credentials are not valid.'],
      ['demo', 'Stored.'],
    ]) {
      await form.getByLabel('API key').fill(key);
      await form.getByRole('button', { name: 'Store' }).click();
      await form.getByText(outcome).waitFor();
    }
    await rows(page, 2);
    expect(await page.locator('tbody tr').last().textContent()).toBe(
      '2020-01-01 08:00:00errorWritten here',
    );

    await page.setViewportSize({ width: 375, height: 700 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
    await server.stop();
    await page.getByLabel('Text').fill('gone');
    await page.getByRole('alert').getByText('The server did not answer.').waitFor();
    expect(faults).toEqual([]);
  },
);

test('and with no server, against the MSW handlers in a service worker', async () => {
  const address = (output) => /http:\/\/127[\d.:]+/.exec(output)?.[0];
  const environment = { PORT: '0', NO_COLOR: '1' };
  const { url } = keep(await startCommand('vite --mode mock', APP, environment, address));
  const { page, faults } = await openPage(url, { viewport: { width: 1100, height: 600 } });

  await rows(page, 30);
  await scrollToEnd(page);
  await rows(page, 60);
  await page.locator('tbody button').first().click();
  await page.getByRole('region', { name: 'Entry', exact: true }).getByText('checkout').waitFor();
  expect(faults).toEqual([]);
});
