import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { generateProject, scratchFolder } from '@gen/harness';
import { build } from 'esbuild';

export const SHOP = join(import.meta.dirname, 'shop.yaml');
export const EVERY_OPTION = ['--query', '--msw', '--schemas', '--dates=date'];

export async function generated(name, target, spec, flags) {
  const folder = scratchFolder('front-end', `${name}-${target.split(':')[0]}`);
  await generateProject(target, spec, folder, flags);
  return folder;
}

/** What `code` needs of a project, as one module. Packages stay outside. */
export async function bundled(folder, code, options = {}) {
  const { outputFiles } = await build({
    stdin: { contents: code, resolveDir: folder, loader: 'ts' },
    bundle: true,
    format: 'esm',
    packages: 'external',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    write: false,
    ...options,
  });
  return outputFiles?.[0];
}

/** Generates a project, and gives the exports of all its entry points. */
export async function loaded(name, target, spec, flags) {
  const folder = await generated(name, target, spec, flags);
  const code = [
    'index',
    'service',
    ...['query', 'msw', 'schemas', 'testing'].map((one) => `${one}/index`),
  ]
    .map((entry) => `./src/generated/${entry}.ts`)
    .filter((path) => existsSync(join(folder, path)))
    .map((path) => `export * from '${path}';`);
  const outfile = join(folder, 'all.mjs');
  await bundled(folder, code.join('\n'), { outfile, write: true });
  return import(outfile);
}
