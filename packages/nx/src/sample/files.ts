import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

export type Files = Record<string, string>;

const NOT_SOURCE =
  /^(node_modules|dist|elm-stuff|logs|offsets\.json|\.env|\.angular|\.venv|__pycache__)$/;

/** A plugin's sample app as a project that stands alone. A tarball has it ready, and a checkout makes it from `apps/`. */
export function sampleFiles(manifest: URL): Files {
  const home = dirname(fileURLToPath(manifest));
  const packed = join(home, 'sample.json');
  if (existsSync(packed)) return JSON.parse(readFileSync(packed, 'utf8')) as Files;
  const apps = join(home, '../../apps');
  return standAlone(
    filesIn(join(apps, `logbook-${basename(home)}`)),
    filesIn(join(apps, 'logbook')),
  );
}

/** Takes in what an app uses of the shared folder, and drops what belongs to the workspace. */
function standAlone(app: Files, shared: Files): Files {
  // npm leaves every `.gitignore` out of an install from git.
  const files: Files = {
    '.gitignore': 'node_modules/\ndist/\nelm-stuff/\n__pycache__/\n.venv/\n.env\n',
  };
  const takeModule = (name: string): void => {
    const path = `src/logbook/${name}.ts`;
    if (path in files) return;
    files[path] = (shared[`src/${name}.ts`] as string).replaceAll(
      "'./generated/",
      "'../generated/",
    );
    for (const [, other = ''] of files[path].matchAll(/ from '\.\/([\w-]+)\.js'/g))
      takeModule(other);
  };
  for (const [path, text] of Object.entries(app)) {
    files[path] = text
      .replace(/\.\.\/logbook\/([\w-]+\.\w+)/g, (_, name: string) => {
        files[name] = shared[name] as string;
        return `./${name}`;
      })
      .replace(/ from '@gen\/logbook(?:\/(\w+))?'/g, (_, name: string = 'index') => {
        takeModule(name);
        return ` from '${posix.relative(posix.dirname(path), `src/logbook/${name}.js`).replace(/^(?!\.)/, './')}'`;
      });
  }
  delete files['project.json'];
  if (!('package.json' in files)) return files;
  const { nx: _nx, ...manifest } = JSON.parse(files['package.json']) as Record<
    string,
    Files | undefined
  >;
  delete manifest['dependencies']?.['@gen/logbook'];
  delete manifest['scripts']?.['lint'];
  return { ...files, 'package.json': `${JSON.stringify(manifest, null, 2)}\n` };
}

function filesIn(folder: string, prefix: string = ''): Files {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(
    ({ name }) => !NOT_SOURCE.test(name),
  );
  return Object.fromEntries(
    entries.flatMap((entry) => {
      const [path, key] = [join(folder, entry.name), prefix + entry.name];
      return entry.isDirectory()
        ? Object.entries(filesIn(path, `${key}/`))
        : [[key, readFileSync(path, 'utf8')]];
    }),
  );
}
