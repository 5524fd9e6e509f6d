import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, globSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { mustRun } from './commands.ts';
import { install } from './install.ts';
import { startCommand, type RunningServer } from './server.ts';

/** A server of the test's own, on loopback. It can be stopped, and started again at the same address with its data. */
export interface Service {
  readonly url: string;
  stop(): Promise<void>;
  start(): Promise<void>;
  /** Stops it, and deletes its data. */
  remove(): Promise<void>;
}

export interface DatabaseService extends Service {
  /** Runs statements, and gives what they print. */
  execute(statements: string, database?: string): Promise<string>;
}

/** It has characters that a URL must escape. */
export const DATABASE_PASSWORD: string = 's3cret@/word';

const onPath = (name: string): string | undefined =>
  (process.env['PATH'] ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));

const INITDB = onPath('initdb') ?? globSync('/usr/lib/postgresql/*/bin/initdb').sort().at(-1);

export const hasPostgres: boolean = INITDB !== undefined;
export const WITHOUT_POSTGRES: string = hasPostgres
  ? ''
  : ' (skipped: PostgreSQL is not installed)';
export const hasRedis: boolean = onPath('redis-server') !== undefined;
export const WITHOUT_REDIS: string = hasRedis ? '' : ' (skipped: redis-server is not installed)';

export async function startPostgres(): Promise<DatabaseService> {
  const [folder, port, bin] = [dataFolder(), await freePort(), dirname(realpathSync(INITDB ?? ''))];
  // PostgreSQL refuses to run as root.
  const asUser =
    process.getuid?.() === 0 ? 'setpriv --reuid=65534 --regid=65534 --clear-groups ' : '';
  const setUp = `echo '${DATABASE_PASSWORD}' > secret && ${asUser}${bin}/initdb -D data -U gen --pwfile=secret -A scram-sha-256 -E UTF8 --locale=C --no-sync`;
  await mustRun('sh', ['-c', setUp], folder);
  // A zone and a style of dates that nothing may depend on.
  const settings =
    "-c fsync=off -c unix_socket_directories= -c timezone=Asia/Kathmandu -c datestyle='SQL, DMY' -c lc_monetary=C";
  const line = `${asUser}${bin}/postgres -D data -h 127.0.0.1 -p ${port} ${settings}`;
  const urlOf = (database: string): string =>
    `postgres://gen:${encodeURIComponent(DATABASE_PASSWORD)}@127.0.0.1:${port}/${database}`;
  return {
    ...(await serviceOf(line, folder, /ready to accept connections/, 'SIGINT')),
    url: urlOf('postgres'),
    execute: (input, database = 'postgres') =>
      Promise.resolve().then(() =>
        execFileSync(join(bin, 'psql'), ['-XqAt', '-v', 'ON_ERROR_STOP=1', urlOf(database)], {
          input,
          encoding: 'utf8',
          stdio: 'pipe',
        }),
      ),
  };
}

/** ClickHouse's own engine, as its makers' `chdb` has it, behind a small HTTP front. */
export async function startClickHouse(): Promise<DatabaseService> {
  const [engine, folder, port] = [await install('chdb', '3.4.0'), dataFolder(), await freePort()];
  const front = join(import.meta.dirname, '../fixtures/clickhouse-front.js');
  const origin = `http://127.0.0.1:${port}`;
  return {
    ...(await serviceOf(
      `env TZ=Asia/Kathmandu node "${front}" "${engine}" ${port}`,
      folder,
      /listening/,
      'SIGTERM',
    )),
    url: `http://default:${encodeURIComponent(DATABASE_PASSWORD)}@127.0.0.1:${port}/shop`,
    async execute(body) {
      const response = await fetch(`${origin}/execute`, { method: 'POST', body });
      if (!response.ok) throw new Error(await response.text());
      return response.text();
    },
  };
}

export async function startRedis(): Promise<Service> {
  const [folder, port] = [dataFolder(), await freePort()];
  const line = `redis-server --bind 127.0.0.1 --port ${port} --save '' --appendonly no`;
  return {
    ...(await serviceOf(line, folder, /Ready to accept/i, 'SIGTERM')),
    url: `redis://127.0.0.1:${port}`,
  };
}

async function serviceOf(
  line: string,
  folder: string,
  ready: RegExp,
  signal: NodeJS.Signals,
): Promise<Omit<Service, 'url'>> {
  let running: RunningServer | undefined;
  const start = async (): Promise<void> => {
    running ??= await startCommand(line, folder, {}, (output) => ready.exec(output)?.[0]);
  };
  const stop = async (): Promise<void> => {
    await running?.stop(signal);
    running = undefined;
  };
  await start();
  return {
    start,
    stop,
    remove: () => stop().then(() => rmSync(folder, { recursive: true, force: true })),
  };
}

/** Outside the checkout, which another user may not be let into. */
function dataFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'gen-database-'));
  chmodSync(folder, 0o777);
  return folder;
}

async function freePort(): Promise<number> {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}
