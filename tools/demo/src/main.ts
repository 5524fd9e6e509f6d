import { createHash } from 'node:crypto';
import { createServer } from 'node:net';
import { basename, join, relative, resolve } from 'node:path';
import { readApi } from '@gen/core';
import { gen, ROOT, startServer } from '@gen/harness';
import { suggestRequest } from './suggestion.ts';

const USUAL_PORT = 3000;

function isFree(port: number): Promise<boolean> {
  return new Promise((done) => {
    const probe = createServer().once('error', () => done(false));
    probe.listen(port, '127.0.0.1', () => probe.close(() => done(true)));
  });
}

function fail(message: string): never {
  console.error(message.trimEnd());
  process.exit(2);
}

// npm runs scripts in the workspace's root, but a path is meant from where the user is.
process.chdir(process.env['INIT_CWD'] ?? '.');
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(0));

const [given, ...extra] = process.argv.slice(2);
if (extra.length > 0 || given?.startsWith('-')) fail('Usage: npm start [-- DESCRIPTION]');
const spec =
  given === undefined
    ? join(ROOT, 'apps/logbook/openapi.yaml')
    : /^https?:/.test(given)
      ? given
      : resolve(given);

const { api } = await readApi(spec);
// The stubs are the user's and outlive a run, so a folder is only used again for the same operations.
const outline = api?.operations.map(({ group, name, security }) => [group, name, security]);
const stamp = createHash('sha256')
  .update(JSON.stringify([spec, outline]))
  .digest('hex')
  .slice(0, 6);
const project = join(
  ROOT,
  'tmp/demo',
  `${basename(spec)
    .replace(/\.\w+$/, '')
    .replace(/\W+/g, '-')}-${stamp}`,
);

const generated = await gen(['nest:server', spec, '--directory', project], process.cwd());
if (!api || generated.code !== 0) fail(generated.stderr);
process.stderr.write(generated.stderr);
console.log(`Generated a NestJS server in ${relative('.', project)}.`);

const port = process.env['PORT'] ?? String((await isFree(USUAL_PORT)) ? USUAL_PORT : 0);
const server = await startServer(project, 'mock', { PORT: port }).catch((error: Error) =>
  fail(error.message),
);
const request = suggestRequest(api, server.url);
console.log(
  [
    `Its mock is listening on ${server.url} until you press Ctrl+C.`,
    request === undefined ? 'The description has no operation to call.' : `Try:\n\n  ${request}\n`,
  ].join('\n'),
);
await server.ended;
fail(server.output());
