import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { generateProject, mustRun, scratchFolder } from '@gen/harness';

export const API = join(import.meta.dirname, '../fixtures/api.ts');

/** Generates a server from Logbook's TypeScript, builds it, and gives its folder. */
export async function buildFromTypeScript(name) {
  const folder = scratchFolder('logbook-test', name);
  const project = join(folder, 'server');
  cpSync(API, join(folder, 'api.ts'));
  await generateProject('hono:server', join(folder, 'api.ts'), project);
  cpSync(join(API, '../handlers.ts'), join(project, 'src/handlers/entries.ts'));
  await mustRun('tsc', ['--project', 'tsconfig.build.json'], project);
  return project;
}
