import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  generateProject,
  GO_ENVIRONMENT,
  goOrThrow,
  run,
  scratchFolder,
  send,
  startCommand,
} from '@gen/harness';
import { compare, rounded } from './compare.ts';
import { metered, SHOTS, SPEC } from './load.ts';
import { genJob, githubDescription } from './peers.ts';
import { compareServers } from './serving.ts';

/** The folder of each server in `fixtures/go`. The first is the one that the others are held against. */
const SERVERS = {
  ogen: 'ogen',
  Gen: 'gen',
  'oapi-codegen with its validator': 'oapi',
  'net/http, no validation': 'bare',
};

/** Gen's Go server beside its peers, on the routes and the load of the other serving benchmarks. */
export async function benchGoServing(): Promise<void> {
  const folder = await buildServers();
  // `wrk` needs a core of its own, and the Node servers have one thread too.
  const environment = { GOMAXPROCS: process.env['GOMAXPROCS'] ?? '1' };
  const servers = await Promise.all(
    Object.values(SERVERS).map(async (name) =>
      metered(await startCommand(`./bin/${name}`, folder, environment)),
    ),
  );
  for (const { url } of servers.slice(0, -1)) await requireValidation(url);
  await compareServers("Go: the share of ogen's throughput", Object.keys(SERVERS), servers);
}

export async function benchGoGeneration(): Promise<void> {
  const spec = await githubDescription();
  const targets = ['nest:server', 'go:server', 'go:client'];
  compare(
    "Generating from GitHub's description, against the Nest server",
    Object.fromEntries(targets.map((target) => [target, genJob(target, spec)])),
    7,
  );
}

/** With an empty build cache, so the standard library is compiled too. */
export async function benchGoBuild(): Promise<void> {
  const spec = await githubDescription();
  const rows: Record<string, object> = {};
  for (const [target, packages] of [
    ['go:server', './cmd/server'],
    ['go:client', './...'],
  ] as const) {
    const folder = scratchFolder('bench', 'go-build');
    await generateProject(target, spec, folder, ['--module', 'bench']);
    const { code, stderr } = await run(
      '/usr/bin/time',
      ['-f', 'COST %e %U %S %M', 'go', 'build', packages],
      folder,
      { ...GO_ENVIRONMENT, GOCACHE: scratchFolder('bench', 'go-cache') },
    );
    const cost = /^COST (.*)$/m.exec(stderr)?.[1];
    if (code !== 0 || !cost) throw new Error(`This benchmark needs Go and GNU time.\n${stderr}`);
    const [seconds = 0, user = 0, system = 0, kilobytes = 0] = cost.split(' ').map(Number);
    rows[target] = {
      'wall (s)': seconds,
      'CPU (s)': rounded(user + system, 1),
      'peak of one process (MB)': Math.round((kilobytes * 1024) / 1e6),
    };
  }
  console.log("go build of GitHub's description, from an empty cache:");
  console.table(rows);
}

async function buildServers(): Promise<string> {
  const folder = scratchFolder('bench', 'serving-go');
  await generateProject('go:server', SPEC, folder, ['--module', 'bench']);
  cpSync(join(SPEC, '../go'), folder, { recursive: true });
  mkdirSync(join(folder, 'oapi/api'));
  // With `-mod=mod`, Go works out the indirect requirements from the pinned ones.
  const environment = { GOFLAGS: `${GO_ENVIRONMENT['GOFLAGS']} -mod=mod` };
  for (const line of [
    'run github.com/ogen-go/ogen/cmd/ogen --config ogen/ogen.yaml --target ogen/api',
    'run github.com/oapi-codegen/oapi-codegen/v2/cmd/oapi-codegen -generate types,std-http,strict-server,spec -package api -o oapi/api/api.go',
  ])
    await goOrThrow([...line.split(' '), SPEC], folder, environment);
  const packages = Object.values(SERVERS).map((name) => `./${name}`);
  await goOrThrow(['build', '-o', 'bin/', ...packages], folder, environment);
  return folder;
}

/** A server that skipped its checks would look faster than it is. */
async function requireValidation(url: string): Promise<void> {
  const { GET, POST } = SHOTS;
  const headers = { 'x-tenant': 'blue', 'content-type': 'application/json' };
  for (const shot of [
    { ...GET, path: GET.path.replace('limit=10', 'limit=101') },
    { ...POST, body: POST.body.replace('A-1042', '1042') },
  ]) {
    const { status } = await send(url, { ...shot, headers });
    if (status !== 400) throw new Error(`${url} answers an invalid ${shot.method} with ${status}.`);
  }
}
