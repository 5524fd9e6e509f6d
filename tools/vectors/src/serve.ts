import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runTarget } from '@gen/core/testing';
import { scratchFolder, writeFiles } from '@gen/harness';
import { targets } from '@gen/hono';

/** Whether a server accepts a JSON text as a body. */
export type Accepts = (json: string) => Promise<boolean>;

interface Generated {
  createApi(options: object): { request(path: string, init: RequestInit): Promise<Response> };
}

const RUNTIME = 'src/generated/runtime';
const scratch = scratchFolder('vectors');
let count = 0;

/** Generates a server whose one operation takes the schema as its body. Nothing, if Gen refuses the schema. */
export async function serve(openapi: string, schema: unknown): Promise<Accepts | undefined> {
  // In a file of its own, the schema is what its `#` refers to.
  const requestBody = {
    required: true,
    content: { 'application/json': { schema: { $ref: 'schema.json' } } },
  };
  const { ok, files } = await runTarget(
    targets.server,
    {
      openapi,
      paths: { '/': { post: { operationId: 'check', requestBody, responses: { 204: {} } } } },
    },
    {
      files: { 'schema.json': JSON.stringify(schema) },
      options: { scaffold: false, compact: false, allowRemoteRefs: true },
    },
  );
  if (!ok) return undefined;

  // All of these servers have the same runtime, so it is written and loaded once.
  const folder = join(scratch, String(count));
  const isFirst = count++ === 0;
  writeFiles(
    folder,
    Object.fromEntries(
      Object.entries(files).filter(([path]) => isFirst || !path.startsWith(RUNTIME)),
    ),
  );
  if (!isFirst) symlinkSync(join(scratch, '0', RUNTIME), join(folder, RUNTIME), 'junction');
  const generated = (await import(
    pathToFileURL(join(folder, 'src/generated/routes.ts')).href
  )) as Generated;
  const app = generated.createApi({ handlers: { root: { check: () => ({ status: 204 }) } } });

  return async (body) => {
    const { status } = await app.request('/', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    if (status !== 204 && status !== 400)
      throw new Error(`${JSON.stringify(schema)} gave ${status} for ${body}.`);
    return status === 204;
  };
}
