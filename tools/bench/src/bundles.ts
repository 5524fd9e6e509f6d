import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { generateProject, ROOT, scratchFolder } from '@gen/harness';
import { build } from 'esbuild';
import { measure } from './measure.ts';
import { peer } from './peers.ts';

/** A plain GET, a JSON body, a list with typed response headers, and an upload. */
const CALLS = [
  'repoGet',
  'repoCreatePullRequest',
  'repoGetAllCommits',
  'repoCreateReleaseAttachment',
];

const GITEA = process.env['GITEA_SPEC'] ?? join(ROOT, '../shared/corpus/real/gitea.yaml');

/** Generates a client. It gives the folder, and the exports that one call of an operation needs. */
type Contender = () => Promise<{ folder: string; entry: (operation: string) => string }>;

const gen =
  (target: string, entry: (operation: string) => string, flags: string[] = []): Contender =>
  async () => {
    const folder = scratchFolder('bench', 'bundles');
    await generateProject(target, GITEA, folder, flags);
    return { folder: join(folder, 'src/generated'), entry };
  };

const other =
  (
    name: Parameters<typeof peer>[0],
    flags: (output: string) => string[],
    entry: (operation: string) => string,
  ): Contender =>
  async () => {
    const { bin, output } = await peer(name);
    rmSync(output, { recursive: true, force: true });
    measure([bin, ...flags(output)]);
    return { folder: output, entry };
  };

const heyApi = (client: string): Contender =>
  other(
    '@hey-api/openapi-ts',
    (output) => ['--input', GITEA, '--output', output, '--client', client, '--no-log-file'],
    (name) => `export { ${name} } from './index.ts';`,
  );

const orval = (client: string, entry: (operation: string) => string): Contender =>
  other(
    'orval',
    (output) => [
      '--input',
      GITEA,
      '--output',
      join(output, 'api.ts'),
      '--client',
      client,
      '--mode',
      'tags',
    ],
    entry,
  );

const CONTENDERS: Record<string, Contender> = {
  'Gen, fetch': gen('fetch:client', (name) => `export { ${name} } from './index.ts';`),
  'hey-api, fetch': heyApi('@hey-api/client-fetch'),
  'orval, fetch': orval('fetch', (name) => `export { ${name} } from './repository.ts';`),
  'Gen, Angular': gen(
    'angular:client',
    (name) => `export { ${name}, injectApi, provideApi } from './index.ts';`,
  ),
  'hey-api, Angular': heyApi('@hey-api/client-angular'),
  'orval, Angular': orval('angular', () => `export { RepositoryService } from './repository.ts';`),
};

async function sizeOf(folder: string, contents: string): Promise<number> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    packages: 'external',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    write: false,
  });
  return gzipSync(outputFiles[0]?.contents as Uint8Array).length;
}

/** What one call of Gitea's API adds to a bundle, in bytes after minifying and gzip. */
export async function benchBundles(): Promise<void> {
  if (!existsSync(GITEA))
    return console.log(`Skipped bundles: there is no ${GITEA}. Set GITEA_SPEC.`);
  const rows: Record<string, Record<string, number>> = {};
  for (const [contender, make] of Object.entries(CONTENDERS)) {
    const { folder, entry } = await make();
    const row: Record<string, number> = (rows[contender] = {});
    for (const name of CALLS) row[name] = await sizeOf(folder, entry(name));
  }
  console.log("One call of Gitea's API, in bytes after minifying and gzip:");
  console.table(rows);

  const exporting = (name: string): string => `export { ${name} } from './schemas/index.ts';`;
  const { folder, entry } = await gen('fetch:client', exporting, ['--schemas'])();
  const size = await sizeOf(folder, entry('CreateIssueOptionSchema'));
  console.log(`One form schema, with its validator: ${size}`);
}
