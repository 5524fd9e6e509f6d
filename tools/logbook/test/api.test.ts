import { describe } from 'vitest';
import { testApi } from './api.ts';
import { start } from './support.ts';

describe.each(
  ['nest', 'koa', 'hono'].flatMap((name) => [
    [name, 'memory'],
    [name, 'SQLite'],
  ]),
)('%s, in %s', (name, store) => testApi(name, store, (environment) => start(name, environment)));
