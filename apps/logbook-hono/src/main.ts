import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { serve } from '@hono/node-server';
import { env } from './env.js';
import { createApp } from './app.js';
import { checkEnv } from './generated/env.js';
import { diskSpool } from './generated/index.js';
import { untilStopped } from './generated/service.js';
import './memory.js';

checkEnv(env);
const app = createApp({
  spool: diskSpool(fs, tmpdir()),
  validateResponses: process.argv.includes('--dev'),
});
const hostname = process.env['HOST'] ?? '127.0.0.1';
// The API itself takes in the rest of a refused body, for as long as a client needs to read the refusal.
const server = serve(
  {
    fetch: app.fetch,
    hostname,
    port: Number(process.env['PORT'] ?? 3000),
    autoCleanupIncoming: false,
  },
  ({ port }) => console.log(`Listening on http://${hostname}:${port}`),
);

await untilStopped(server, process);
// Close what else is open here, such as a database.
process.exit();
