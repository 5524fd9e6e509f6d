import { join } from 'node:path';
import type { Transformer } from './jest.ts';
import { NEST_11 } from './packages.ts';

/** A server under test. */
export interface ServerUnderTest {
  readonly name: string;
  /** As `gen` takes it. */
  readonly target: string;
  readonly flags: readonly string[];
  /** Copied into `src/conformance/`. The first is started. */
  readonly sources: readonly [string, ...string[]];
  readonly platform?: 'workerd';
  /** The version of Node to run it on. The default is the workspace's. */
  readonly node?: string;
  /** A version of Nest 11. The project is then CommonJS. */
  readonly nest?: string;
  /** The server lives inside a jest test, whose globals are not Node's own. The project is then CommonJS. */
  readonly jest?: Transformer;
  /** Laid over those of the project's `tsconfig.json`. */
  readonly compilerOptions?: object;
  /** Packages to take in the place of others, such as an older major. */
  readonly aliases?: Readonly<Record<string, string>>;
}

export const FIXTURES: string = join(import.meta.dirname, '../fixtures');

const source = (name: string): string => join(FIXTURES, 'servers', `${name}.ts`);
const nest = (platform: string): ServerUnderTest => ({
  name: `nest-${platform}`,
  target: 'nest:server',
  flags: ['--platform', platform],
  sources: [source(`nest-${platform}`), source('nest-app')],
});
const koa: ServerUnderTest = {
  name: 'koa',
  target: 'koa:server',
  flags: [],
  sources: [source('koa')],
};
const hono: ServerUnderTest = {
  name: 'hono',
  target: 'hono:server',
  flags: [],
  sources: [source('hono'), source('hono-app')],
};

/** The servers of `npm test`. */
export const NODE_SERVERS: readonly ServerUnderTest[] = [
  nest('express'),
  nest('fastify'),
  koa,
  hono,
];

/** The same servers on the oldest Node that their projects allow. */
export const OLDEST_NODE_SERVERS: readonly ServerUnderTest[] = NODE_SERVERS.map((server) => ({
  ...server,
  name: `${server.name}-oldest`,
  node: server === hono ? '22.12.0' : '20.19.0',
}));

/** Its project is the module in which its source lies. */
export const GO: ServerUnderTest = {
  name: 'go',
  target: 'go:server',
  flags: [],
  sources: [join(FIXTURES, 'go/server/main.go')],
};

const OTHER_SERVERS: readonly ServerUnderTest[] = [
  GO,
  // The Fastify of the oldest Nest needs another option for long path values. See docs/nest.md.
  ...OLDEST_NODE_SERVERS.map((server) =>
    server.target === 'nest:server'
      ? { ...server, nest: server.flags.includes('fastify') ? NEST_11.newest : NEST_11.oldest }
      : server,
  ),
  { ...nest('express'), name: 'nest-11-express', nest: NEST_11.newest, jest: 'ts-jest' },
  { ...nest('fastify'), name: 'nest-11-fastify', nest: NEST_11.newest, jest: 'swc-jest' },
  { ...koa, name: 'koa-jest', jest: 'swc-jest' },
  // As in a project of the first release.
  { ...koa, name: 'koa-modules', flags: ['--compact=false'] },
  // Class fields, private members and generators all become other code. The suite's own sources need more.
  { ...nest('express'), name: 'nest-es2017', compilerOptions: { target: 'es2017', noCheck: true } },
  { ...hono, name: 'hono-4', aliases: { hono: 'hono4' } },
  {
    ...hono,
    name: 'workerd',
    platform: 'workerd',
    compilerOptions: { lib: ['es2023', 'webworker'], types: [] },
    sources: [source('worker'), source('hono-app')],
  },
];

/** Those that `CONFORMANCE_SERVERS` lists, as JSON, by name or in full. The default is the Node servers. */
export function chosenServers(): readonly ServerUnderTest[] {
  const listed = process.env['CONFORMANCE_SERVERS'];
  if (listed === undefined) return NODE_SERVERS;
  return (JSON.parse(listed) as (string | ServerUnderTest)[]).map((entry) => {
    const server =
      typeof entry === 'string'
        ? [...NODE_SERVERS, ...OTHER_SERVERS].find(({ name }) => name === entry)
        : entry;
    if (!server) throw new Error(`The suite knows no server called ${JSON.stringify(entry)}.`);
    return server;
  });
}
