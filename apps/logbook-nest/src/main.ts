import type { Server } from 'node:http';
import { env } from './env.js';
import { createApp } from './app.js';
import { checkEnv } from './generated/env.js';
import { untilStopped } from './generated/service.js';
import './memory.js';

checkEnv(env);
const app = await createApp({ validateResponses: process.argv.includes('--dev') });
await app.listen(process.env['PORT'] ?? 3000, process.env['HOST'] ?? '127.0.0.1');
console.log(`Listening on ${await app.getUrl()}`);

await untilStopped(app.getHttpServer() as Server, process);
await app.close();
process.exit();
