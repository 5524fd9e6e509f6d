import { join } from 'node:path';
import { ROOT, send, startServer } from '@gen/harness';

export const KEY = 'test-key';
export const app = (name) => join(ROOT, 'apps', `logbook-${name}`);

export const start = (name, environment = {}) =>
  startServer(app(name), 'start', { API_KEY: KEY, ...environment });

export const idOf = (number) => `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`;

export const post = ({ url }, json, key = KEY) =>
  send(url, { method: 'POST', path: '/api/entries', headers: { 'x-api-key': key }, json });

/** Every entry that matches, through all of its pages. */
export async function listAll({ url }, query) {
  const entries = [];
  for (let cursor = ''; ;) {
    const { json } = await send(url, { path: `/api/entries?${query}${cursor}` });
    entries.push(...json.entries);
    if (!json.next) return entries;
    cursor = `&cursor=${json.next}`;
  }
}
