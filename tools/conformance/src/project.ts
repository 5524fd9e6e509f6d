import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  gen,
  installNode,
  ROOT,
  run,
  scratchFolder,
  startCommand,
  type RunningServer,
} from '@gen/harness';
import { makeCommonJs } from './commonjs.ts';
import { buildGoProject } from './go-project.ts';
import { prepareJest, type Transformer } from './jest.ts';
import { installNest, linkPackages } from './packages.ts';
import { FIXTURES, GO, type ServerUnderTest } from './servers.ts';
import { startWorkerd } from './workerd.ts';

export const SPEC: string = join(import.meta.dirname, '../openapi.yaml');

export interface ConformanceServer extends RunningServer {
  /** Its folder for temporary files. */
  readonly temporary: string;
}

export interface ConformanceProject {
  readonly folder: string;
  /** With `mounted`, the API is under `/mounted` in an app with routes of its own, and with or without a body parser. */
  start(mounted?: 'parser' | 'plain'): Promise<ConformanceServer>;
}

/** Generates the description three times over into one project, adds the handlers, and compiles it. */
export async function buildProject(
  server: ServerUnderTest,
  purpose: string,
): Promise<ConformanceProject> {
  if (server.target === GO.target) return buildGoProject(SPEC, purpose);
  const folder = scratchFolder('conformance', purpose, server.name);
  const variants = [
    [folder, '--testing'],
    [join(folder, 'src/exact'), '--scaffold=false', '--int64=bigint', '--webhooks=none'],
    [join(folder, 'src/receiver'), '--scaffold=false', '--webhooks=receive'],
  ];
  const isCommonJs = server.nest !== undefined || server.jest !== undefined;
  const common = [...server.flags, ...(isCommonJs ? ['--importEnding=none'] : [])];
  const cwd = process.env['INIT_CWD'] ?? ROOT;
  for (const { code, stderr } of await Promise.all(
    variants.map((flags) => gen([server.target, SPEC, ...common, '--directory', ...flags], cwd)),
  ))
    if (code !== 0) throw new Error(stderr);

  mkdirSync(join(folder, 'src/conformance'));
  // The suite's servers start in the place of main.ts, which has these lines.
  copyFileSync(
    join(ROOT, 'packages/typescript/templates/scaffold/memory.eta'),
    join(folder, 'src/memory.ts'),
  );
  for (const file of [
    ...['state', 'handlers', 'options'].map((name) => join(FIXTURES, `${name}.ts`)),
    ...server.sources,
  ])
    copyFileSync(file, join(folder, 'src/conformance', basename(file)));
  for (const [name, replacement] of Object.entries(server.aliases ?? {}))
    linkPackages(folder, { [name]: join(ROOT, 'node_modules', replacement) });
  if (server.nest) linkPackages(folder, await installNest(server.nest));
  if (isCommonJs) makeCommonJs(folder, 'src/conformance/*.ts');
  // The stubs would give the principals another type than the suite's handlers do.
  const config = {
    extends: './tsconfig.json',
    include: ['src/conformance', 'src/generated'],
    compilerOptions: server.compilerOptions,
  };
  writeFileSync(join(folder, 'tsconfig.conformance.json'), JSON.stringify(config));
  const { code, stdout } = await run('tsc --project tsconfig.conformance.json', undefined, folder);
  if (code !== 0) throw new Error(`${server.name} does not compile:\n${stdout}`);

  const main = basename(server.sources[0], '.ts');
  const entry = server.jest
    ? await insideJest(folder, main, server.jest)
    : `dist/conformance/${main}.js`;
  return {
    folder,
    async start(mounted) {
      const temporary = join(folder, `temporary-${mounted ?? 'alone'}`);
      mkdirSync(temporary, { recursive: true });
      const environment = { TMPDIR: temporary, ...(mounted && { MOUNTED: mounted }) };
      return {
        ...(await (server.platform
          ? startWorkerd(folder, entry)
          : startCommand(`"${await nodeOf(server)}" ${entry}`, folder, environment))),
        temporary,
      };
    },
  };
}

/** A test that starts the server, and lasts until it is killed. */
function insideJest(folder: string, main: string, transformer: Transformer): Promise<string> {
  const testFile = 'src/conformance/serve.test.ts';
  writeFileSync(
    join(folder, testFile),
    `import './${main}';\ntest('serves', () => new Promise(() => {}), 600_000);`,
  );
  return prepareJest(folder, { transformer, testFile });
}

async function nodeOf({ node }: ServerUnderTest): Promise<string> {
  return node === undefined ? process.execPath : installNode(node);
}
