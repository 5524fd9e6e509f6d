import type { AddressInfo } from 'node:net';
import './env.js';
import { createApp } from './app.js';
import { mock } from './generated/mock.js';

// An unwritten authenticator accepts any credential here, so the mock listens on this machine only.
const app = createApp({ mock, validateResponses: true });
const server = app.listen(Number(process.env['PORT'] ?? 3000), '127.0.0.1', () => {
  console.log(`Mock listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
