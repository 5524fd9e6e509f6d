import { join } from 'node:path';
import { startCommand } from '@gen/harness';
import { afterAll } from 'vitest';
import { describeClients } from './clients.ts';
import { FIXTURES, installPython, PYTHON_ENVIRONMENT } from './programs.ts';

const server = await startCommand(
  `"${await installPython('fastapi')}" -m uvicorn app:app --host 127.0.0.1 --port 0`,
  join(FIXTURES, 'fastapi'),
  PYTHON_ENVIRONMENT,
  (output) => /running on (http:\S+)\s/.exec(output)?.[1],
);
afterAll(() => server.stop());

describeClients('fastapi', server.url, '/openapi.json');
