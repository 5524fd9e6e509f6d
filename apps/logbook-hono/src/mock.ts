import { serve } from '@hono/node-server';
import './env.js';
import { createApp } from './app.js';
import { mock } from './generated/mock.js';

// An unwritten authenticator accepts any credential here, so the mock listens on this machine only.
const app = createApp({ mock, validateResponses: true });
serve(
  {
    fetch: app.fetch,
    hostname: '127.0.0.1',
    port: Number(process.env['PORT'] ?? 3000),
    autoCleanupIncoming: false,
  },
  ({ port }) => console.log(`Mock listening on http://127.0.0.1:${port}`),
);
