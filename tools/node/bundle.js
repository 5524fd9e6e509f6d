// Node takes about a millisecond to load a module, which is more than a small description takes to
// generate from. So after `tsc`, the packages that are made of many modules are joined into a few.
import {
  readFileSync,
  readdirSync,
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';

const PACKAGES = resolve(import.meta.dirname, '../../packages');

/** The modules of `dist` that others import. `dist/joined` gets a file for each. */
const ENTRIES = {
  core: ['index', 'data', 'testing'],
  typescript: ['index', 'plugin', 'data/api'],
  elm: ['index', 'plugin'],
  go: ['index', 'plugin'],
  python: ['index', 'plugin'],
  'code-first': ['index'],
  cli: ['main'],
};

const JOINED_PACKAGES = /^@gen\/runtime\//;

/** @param {string} name A folder in `packages/`. */
async function bundle(name) {
  const dist = join(PACKAGES, name, 'dist');
  const outdir = join(dist, 'joined');
  const { outputFiles } = await build({
    entryPoints: ENTRIES[name].map((entry) => ({
      in: join(dist, `${entry}.js`),
      out: basename(entry),
    })),
    absWorkingDir: dist,
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    write: false,
    plugins: [
      {
        name: 'gen',
        setup(bundler) {
          // Importing one of Node's own modules would load all that its getters lead to.
          bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'builtin' }));
          bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
            contents: `module.exports = process.getBuiltinModule('${path}');`,
          }));
          bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
            kind === 'entry-point' || JOINED_PACKAGES.test(path) ? undefined : { external: true },
          );
          // A module finds its templates and schemas from where it was.
          bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
            const original = JSON.stringify(relative(outdir, path).split(sep).join('/'));
            return {
              contents: readFileSync(path, 'utf8').replaceAll(
                'import.meta.url',
                `new URL(${original}, import.meta.url).href`,
              ),
            };
          });
        },
      },
    ],
  });

  // Other tasks may be running these files, so none is touched without need, or is ever half there.
  mkdirSync(outdir, { recursive: true });
  for (const { path, text } of outputFiles) {
    if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
    const draft = join(dirname(outdir), `${process.pid}.draft`);
    writeFileSync(draft, text);
    renameSync(draft, path);
  }
  for (const file of readdirSync(outdir))
    if (!outputFiles.some(({ path }) => basename(path) === file)) rmSync(join(outdir, file));
}

const asked = process.argv.slice(2);
await Promise.all((asked.length > 0 ? asked : Object.keys(ENTRIES)).map(bundle));
