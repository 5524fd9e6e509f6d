import { serve } from '@hono/node-server';
import { createApp } from './app.js';
import { mock } from './generated/mock.js';

// The mock accepts any credential, so it listens on this machine only.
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
