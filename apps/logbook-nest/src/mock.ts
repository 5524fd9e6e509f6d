import './env.js';
import { createApp } from './app.js';
import { mock } from './generated/mock.js';

// An unwritten authenticator accepts any credential here, so the mock listens on this machine only.
const app = await createApp({ mock, validateResponses: true });
await app.listen(process.env['PORT'] ?? 3000, '127.0.0.1');
console.log(`Mock listening on ${await app.getUrl()}`);
