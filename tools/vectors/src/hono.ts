import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runTarget } from '@gen/core/testing';
import { scratchFolder, writeFiles } from '@gen/harness';
import { targets } from '@gen/hono';
import { operationOn, type Judge, type Trial } from './judge.ts';

interface Generated {
  createApi(options: object): { request(path: string, init: RequestInit): Promise<Response> };
}

const RUNTIME = 'src/generated/runtime';

/** Generates a Hono server for each trial. */
export const judgeOnHono: Judge = async (trials) => {
  const scratch = scratchFolder('vectors', 'hono');
  let count = 0;

  // All of these servers have the same runtime, so it is written and loaded once.
  function write(files: Readonly<Record<string, string>>): string {
    const folder = join(scratch, String(count));
    const isFirst = count++ === 0;
    const own = Object.entries(files).filter(([path]) => isFirst || !path.startsWith(RUNTIME));
    writeFiles(folder, Object.fromEntries(own));
    if (!isFirst) symlinkSync(join(scratch, '0', RUNTIME), join(folder, RUNTIME), 'junction');
    return folder;
  }

  const results: (number[] | undefined)[] = [];
  for (const trial of trials) {
    const files = await generate(trial);
    results.push(files && (await statusesOf(write(files), trial.bodies)));
  }
  return results;
};

async function generate({
  openapi,
  schema,
}: Trial): Promise<Readonly<Record<string, string>> | undefined> {
  const { ok, files } = await runTarget(
    targets.server,
    { openapi, paths: { '/': { post: operationOn('schema.json', 'check') } } },
    {
      files: { 'schema.json': JSON.stringify(schema) },
      options: { scaffold: false, compact: false, allowRemoteRefs: true },
    },
  );
  return ok ? files : undefined;
}

async function statusesOf(folder: string, bodies: readonly string[]): Promise<number[]> {
  const generated = (await import(
    pathToFileURL(join(folder, 'src/generated/routes.ts')).href
  )) as Generated;
  const app = generated.createApi({ handlers: { root: { check: () => ({ status: 204 }) } } });
  const headers = { 'content-type': 'application/json' };
  return Promise.all(
    bodies.map(async (body) => (await app.request('/', { method: 'POST', headers, body })).status),
  );
}
