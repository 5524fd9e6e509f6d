import { expect, vi } from 'vitest';
import { openPage } from './browser.ts';
import { entry, post } from './logbook.ts';

/** Uses the viewer at `url` as a person would, and ends by stopping the server. */
export async function expectViewer(url, server) {
  const { page, faults } = await openPage(url, { viewport: { width: 375, height: 700 } });
  const rows = (count) =>
    vi.waitFor(async () => expect(await page.locator('tbody tr').count()).toBe(count), {
      timeout: 20_000,
    });
  const focused = (text) =>
    vi.waitFor(async () => expect(await page.locator(':focus').textContent()).toContain(text), {
      timeout: 20_000,
    });
  const markup = `<img src=x onerror=alert(1)>${'long'.repeat(40)}`;
  await page.getByText('No entries match.').waitFor();

  await post(server, [
    ...Array.from({ length: 24 }, (_, index) => entry(index)),
    entry(30, { severity: 'error', message: markup, attributes: { user: 7 } }),
  ]);
  await rows(20);
  expect(await page.locator('main img').count()).toBe(0);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);

  await page.getByRole('button', { name: 'Older' }).press('Enter');
  await rows(5);
  await page.getByLabel('Severity').selectOption('error');
  await rows(1);
  await page.getByRole('button', { name: markup }).press('Enter');
  await focused('"user": 7');
  await page.keyboard.press('Escape');
  await page.getByRole('region', { name: 'Entry', exact: true }).waitFor({ state: 'detached' });
  await focused(markup);

  await page.getByLabel('Severity').selectOption('');
  await page.getByLabel('From (UTC)').fill('2020-01-01T09:22');
  await rows(3);
  await page.getByLabel('Text').fill('uploaded');
  await rows(0);
  await page.getByLabel('File').setInputFiles({
    name: 'a.log',
    mimeType: 'text/plain',
    buffer: Buffer.from('Uploaded one\nUploaded two\n'),
  });
  for (const [key, outcome] of [
    ['wrong', 'The credentials are not valid.'],
    ['demo', '2 stored, 0 already there, 0 skipped.'],
  ]) {
    await page.getByLabel('API key').fill(key);
    await page.getByLabel('API key').press('Enter');
    await page.getByText(outcome).waitFor();
  }
  await rows(2);

  await server.stop();
  await page.getByLabel('Text').fill('gone');
  await page.getByRole('alert').getByText('The server did not answer.').waitFor();
  expect(faults).toEqual([]);
}
