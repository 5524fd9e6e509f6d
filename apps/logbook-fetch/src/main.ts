import { mkdirSync, statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { createClient, StatusError } from './generated/index.js';
import { Offsets } from './offsets.js';
import { ship } from './ship.js';

const [POLL_MS, LONGEST_WAIT_MS] = [200, 5000];

async function main(): Promise<never> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      url: { type: 'string', default: process.env['LOGBOOK_URL'] ?? 'http://127.0.0.1:3000' },
      state: { type: 'string', default: 'offsets.json' },
    },
  });
  if (positionals.length === 0) mkdirSync('logs', { recursive: true });
  const folders = positionals.length > 0 ? positionals : ['logs'];
  const missing = folders.find(
    (folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory(),
  );
  if (missing !== undefined) throw new Error(`There is no folder ${missing}.`);

  const api = createClient({
    baseUrl: new URL('api', `${values.url}/`.replace(/\/+$/, '/')).href,
    auth: { apiKey: process.env['API_KEY'] ?? 'unset' },
    timeout: 30_000,
  });
  const offsets = new Offsets(values.state);
  console.log(`Shipping ${folders.join(', ')} to ${values.url}`);

  for (let wait = POLL_MS; ; await setTimeout(wait)) {
    try {
      await ship(folders, offsets, api.entries);
      wait = POLL_MS;
    } catch (error) {
      if (error instanceof StatusError && error.status === 401)
        throw new Error('The server refuses API_KEY.', { cause: error });
      if (wait === POLL_MS) console.error(`${(error as Error).message} Trying again.`);
      wait = Math.min(wait * 2, LONGEST_WAIT_MS);
    }
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
