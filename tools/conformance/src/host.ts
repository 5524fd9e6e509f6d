import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import {
  gen,
  generateProject,
  scratchFolder,
  startCommand,
  writeFiles,
  type RunningServer,
} from '@gen/harness';
import { build } from 'esbuild';
import { FIXTURES, type ServerUnderTest } from './servers.ts';

/** Descriptions that each stand for a kind of fault. */
export const REPORTS: string = join(import.meta.dirname, '../reports');

export interface HostedApi {
  readonly spec: string;
  readonly flags?: readonly string[];
  /** All the options that its stored config names, in the place of those of a new project. */
  readonly options?: object;
  /**
   * A file whose default export is the API's options, with its handlers. It is copied beside the
   * `generated` folder. Without one, the mock answers.
   */
  readonly setup?: string;
  /** Serves it where its description says, and not under its name. */
  readonly keepsAddresses?: boolean;
}

export interface Host {
  readonly folder: string;
  start(environment?: Readonly<Record<string, string>>): Promise<RunningServer>;
}

const MOCKED = `import { mock } from './generated/mock.js';
export default { mock, validateResponses: true };`;

/** One app that serves each API under its name. Its types are not checked, which keeps it quick. */
export async function buildHost(
  server: ServerUnderTest,
  purpose: string,
  apis: Readonly<Record<string, HostedApi>>,
): Promise<Host> {
  const folder = scratchFolder('hosts', purpose, server.name);
  await generateAll(server.target, ['--scaffold=false', '--mock', ...server.flags], folder, apis);
  for (const [name, { setup }] of Object.entries(apis)) {
    if (setup) copyFileSync(setup, join(folder, name, 'src/setup.ts'));
    else writeFileSync(join(folder, name, 'src/setup.ts'), MOCKED);
  }
  const entries = Object.entries(apis).map(
    ([name, { keepsAddresses }]) => `{
      generated: await import('./${name}/src/generated/index.js'),
      api: (await import('./${name}/src/generated/api.js')).api,
      options: {
        ${keepsAddresses ? '' : `prefix: '/${name}',`}
        ...(await import('./${name}/src/setup.js')).default,
      },
    }`,
  );
  writeFileSync(join(folder, 'apis.ts'), `export const apis = [${entries.join()}];`);
  const framework = server.target.split(':')[0] as string;
  copyFileSync(join(FIXTURES, 'hosts', `${framework}.ts`), join(folder, 'main.ts'));
  await build({
    entryPoints: [join(folder, 'main.ts')],
    outfile: join(folder, 'main.mjs'),
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  });
  return {
    folder,
    start: (environment) =>
      startCommand(`"${process.execPath}" main.mjs ${server.name}`, folder, environment),
  };
}

/** Starting `gen` costs more than generating, so the APIs without flags share one `gen sync`. */
export async function generateAll(
  target: string,
  commonFlags: readonly string[],
  folder: string,
  apis: Readonly<Record<string, HostedApi>>,
): Promise<void> {
  const entries = Object.entries(apis);
  const model = entries.find(([, { flags, options }]) => !flags && !options);
  const direct = entries.filter((entry) => entry === model || entry[1].flags);
  await Promise.all(
    direct.map(([name, { spec, flags = [] }]) =>
      generateProject(target, spec, join(folder, name), [...commonFlags, ...flags]),
    ),
  );
  const [configured] = model ?? direct[0] ?? [];
  if (configured === undefined || direct.length === entries.length) return;
  const config = JSON.parse(
    readFileSync(join(folder, configured, 'gen.config.json'), 'utf8'),
  ) as object;
  for (const [name, { spec, options }] of entries.filter((entry) => !direct.includes(entry)))
    writeFiles(join(folder, name), {
      'gen.config.json': JSON.stringify({
        ...config,
        spec: relative(join(folder, name), spec),
        ...(options && { options: { scaffold: false, ...options } }),
      }),
    });
  const { code, stderr } = await gen(['sync', folder]);
  if (code !== 0) throw new Error(`Generating failed:\n${stderr}`);
}
