import { describe } from 'vitest';

// One file, so that the frameworks are loaded once.
describe('Nest', () => import('./nest.ts'));
describe('Koa', () => import('./koa.ts'));
describe('Hono', () => import('./hono.ts'));
describe("servers' paths", () => import('./server-paths.ts'));
describe('generation', () => import('./scopes.ts'));
