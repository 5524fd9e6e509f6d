import { readFile } from 'node:fs/promises';
import Koa from 'koa';
import { openLogbook } from '@gen/logbook';
import { destination, pino } from 'pino';
import prometheus from 'prom-client';
import { authenticators } from './auth.js';
import { createApi, refuseBadTargets, type ApiOptions } from './generated/index.js';
import { env } from './env.js';
import { batched, cors, docs, health, logs, metrics, requestId } from './generated/service.js';
import { entriesHandlers } from './handlers/entries.js';

export function createApp(options: Partial<ApiOptions> = {}): Koa {
  const api = createApi({
    handlers: {
      entries: entriesHandlers(openLogbook(process.env['DATABASE'], env.MAX_ENTRIES)),
    },
    authenticators,
    features: [
      requestId(),
      logs(pino({}, batched(destination({ sync: true }), process)), {
        bodies: false,
        mask: [],
        skip: ['/health', '/metrics'],
      }),
      metrics(prometheus),
      cors({ origins: process.env['CORS_ORIGINS']?.split(',') }),
      health(),
      docs(readFile),
    ],
    timeout: 30_000,
    limits: { uploadBytes: 64 * 1024 * 1024 },
    refuseUnknownPaths: true,
    ...options,
  });

  const app = new Koa();
  app.use(refuseBadTargets);
  app.use(api);
  return app;
}
