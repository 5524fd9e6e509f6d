import { readFile } from 'node:fs/promises';
import { Module, type INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { openLogbook } from '@gen/logbook';
import { destination, pino } from 'pino';
import prometheus from 'prom-client';
import { AppAuthenticators } from './auth.js';
import { ApiModule, type ApiModuleOptions } from './generated/index.js';
import { env } from './env.js';
import { batched, cors, docs, health, logs, metrics, requestId } from './generated/service.js';
import { EntriesService, LOGBOOK } from './handlers/entries.js';

@Module({})
class AppModule {}

export function createApp(options: Partial<ApiModuleOptions> = {}): Promise<INestApplication> {
  const api = ApiModule.register({
    handlers: {
      entries: EntriesService,
    },
    authenticators: AppAuthenticators,
    providers: [
      { provide: LOGBOOK, useFactory: () => openLogbook(process.env['DATABASE'], env.MAX_ENTRIES) },
    ],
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
  // The API reads each body itself, after the caller is authenticated and within its limits.
  return NestFactory.create({ module: AppModule, imports: [api] }, { bodyParser: false });
}
