import type { AddressInfo } from 'node:net';
import { env } from './env.js';
import { createApp } from './app.js';
import { checkEnv } from './generated/env.js';
import { untilStopped } from './generated/service.js';
import './memory.js';

checkEnv(env);
const app = createApp({ validateResponses: process.argv.includes('--dev') });
const host = process.env['HOST'] ?? '127.0.0.1';
const server = app.listen(Number(process.env['PORT'] ?? 3000), host, () => {
  console.log(`Listening on http://${host}:${(server.address() as AddressInfo).port}`);
});

await untilStopped(server, process);
// Close what else is open here, such as a database.
process.exit();
