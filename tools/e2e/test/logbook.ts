import { gen, goOrThrow, hasGo, scratchFolder, send, startCommand, WITHOUT_GO } from '@gen/harness';
import { onTestFinished, test } from 'vitest';

export const entry = (number, more = {}) => ({
  id: `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`,
  timestamp: new Date(Date.UTC(2020, 0, 1, 9, number)).toISOString(),
  severity: 'info',
  message: `Line ${number}`,
  ...more,
});
export const post = ({ url }, json) =>
  send(url, { method: 'POST', path: '/api/entries', headers: { 'x-api-key': 'demo' }, json });
export const keep = (running) => (onTestFinished(() => running.stop()), running);

/** A sample's server, from the checkout, where it needs no install. */
async function logbookServer(plugin) {
  const folder = scratchFolder('e2e', `logbook-${Math.random().toString(36).slice(2)}`);
  await gen([`${plugin}:sample`, folder]);
  if (plugin === 'go') await goOrThrow(['build', '-o', 'dist/', './cmd/server'], folder);
  const line =
    plugin === 'go' ? 'dist/server' : 'node --import @oxc-node/core/register src/main.ts';
  return keep(await startCommand(line, folder, { API_KEY: 'demo' }));
}

/** A test for a server in each language. `prepare` runs once, and its result goes to `check`. */
export function testWithServers(title, prepare, check) {
  let prepared;
  const against = (plugin) => async (context) =>
    check(await (prepared ??= prepare()), await logbookServer(plugin), context);
  test(`${title} against Koa`, against('koa'));
  test.skipIf(!hasGo)(`${title} against Go${WITHOUT_GO}`, against('go'));
}
