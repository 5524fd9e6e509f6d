import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import {
  gen,
  generateProject,
  runScript,
  scratchFolder,
  send,
  startServer,
  writeFiles,
} from '@gen/harness';
import { expect } from 'vitest';

/** A file, which is away while it has another name. */
export function startSqlite(name) {
  const url = join(scratchFolder('tables-test', `${name}-data`), 'shop.db');
  return {
    url,
    stop: async () => renameSync(url, `${url}.away`),
    start: async () => existsSync(`${url}.away`) && renameSync(`${url}.away`, url),
    remove: async () => {},
    async execute(statements) {
      const database = new DatabaseSync(url);
      database.exec(statements);
      database.close();
    },
  };
}

/** Pulls a database, and builds and starts a server of it, in a zone that nothing may depend on. */
export async function serve(
  name,
  plugin,
  url,
  { pull = [], flags = [], files = {}, environment = {} } = {},
) {
  const folder = scratchFolder('tables-test', name);
  const pulled = await gen(['pull', url, '--out=openapi.yaml', ...pull], folder);
  expect(pulled.code, pulled.stderr).toBe(0);
  expect((await gen(['validate', 'openapi.yaml'], folder)).stdout).toBe('openapi.yaml is valid.\n');
  const project = join(folder, 'api');
  writeFiles(folder, files);
  const isOwn = ([path]) => path.startsWith('api/');
  await generateProject(`${plugin}:server`, join(folder, 'openapi.yaml'), project, [
    '--force',
    ...flags.map((flag) => flag.replace('FOLDER', folder)),
  ]);
  writeFiles(folder, Object.fromEntries(Object.entries(files).filter(isOwn)));
  expect(await runScript(project, 'build')).toEqual({ code: 0, stdout: '', stderr: '' });
  const server = await startServer(project, 'start', {
    DATABASE_URL: url,
    TZ: 'Pacific/Chatham',
    ...environment,
  });
  const get = (path, headers) => send(server.url, { path: `/api/v1/${path}`, headers });
  return {
    ...server,
    folder,
    project,
    pulled,
    get,
    /** The rows of all pages. `between` runs after each. */
    async all(path, between) {
      const rows = [];
      for (let token = ''; token !== undefined; await between?.()) {
        const { status, json, text } = await get(`${path}${token && `&page_token=${token}`}`);
        expect(
          status,
          `${path} ${text} ${status === 500 ? server.output().slice(-1500) : ''}`,
        ).toBe(200);
        rows.push(...json.items);
        token = json.next_page_token;
        expect(rows.length).toBeLessThan(20_000);
      }
      return rows;
    },
  };
}
