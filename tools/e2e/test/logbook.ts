import { gen, scratchFolder, send, startCommand } from '@gen/harness';
import { onTestFinished } from 'vitest';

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
export async function logbookServer() {
  const folder = scratchFolder('e2e', `logbook-${Math.random().toString(36).slice(2)}`);
  await gen(['koa:sample', folder]);
  const line = 'node --import @oxc-node/core/register src/main.ts';
  return keep(await startCommand(line, folder, { API_KEY: 'demo' }));
}
